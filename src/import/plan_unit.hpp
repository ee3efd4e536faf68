#pragma once

#include "import/notes.hpp"
#include "import/plan.hpp"

namespace ochlos::import {

/// Round the ground, or without one round all that has a role. Throws InputError if nothing has.
Box extent_of(const Plan& plan);

/// The plan in metres. Throws InputError if that gives it an absurd size.
Plan in_metres(Plan plan, std::optional<double> unit, Notes& notes);

} // namespace ochlos::import
