#pragma once

#include "ochlos/scene.hpp"
#include "town/goal_draft.hpp"

namespace ochlos {

/// Links goals across the streets.
/// `open` and `paved` are the body space and the part of it on the pavements.
void add_crossings(GoalDraft& draft, const Region& open, const Region& paved, const Streets& streets);

} // namespace ochlos
