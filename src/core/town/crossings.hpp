#pragma once

#include "ochlos/scene.hpp"
#include "town/goal_draft.hpp"

namespace ochlos {

/// Links goals across the streets, until every pavement is joined to all those that a body can walk to.
/// `open` and `paved` are the body space and the part of it on the pavements.
void add_crossings(GoalDraft& draft, const Region& open, const Region& paved, const Streets& streets);

} // namespace ochlos
