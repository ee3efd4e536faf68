// Sources, targets and the ways between them, for every format that has such.
#pragma once

#include <set>
#include <span>

#include "import/notes.hpp"
#include "import/pieces.hpp"

namespace ochlos::import {

/// `wish`, or that with a number. It is then taken.
std::string claim_name(std::set<std::string>& taken, const std::string& wish);

/// With the number, rate and speed that its fields or the drawing's parameters give.
Injector injector_of(const Piece& piece, const Labels& parameters, Notes& notes);

/// Routes injectors along the journeys that begin in them, and the others to the nearest exit.
void route_injectors(Scene& scene, std::span<const Line> journeys, const std::set<std::string>& exits, Notes& notes);

/// Moves injectors that cannot run to a layer that is off. Throws InputError if the scene cannot run without them.
void set_aside_faulty_injectors(Scene& scene, Notes& notes);

} // namespace ochlos::import
