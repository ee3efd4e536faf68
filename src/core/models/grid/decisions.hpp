#pragma once

#include "models/grid/direction_field.hpp"
#include "models/grid/situation.hpp"

namespace ochlos::grid {

/// What the direction field adds to the way of someone who has just reached a cell.
Vec2f lean_from(const DirectionField& field, const Situation& here);

/// Whether the people within a metre are dense enough for the congested rules.
bool crowded(const Situation& here);

/// What becomes of a wished velocity once the person has looked at the cells ahead (section 4.1.2).
Vec2f decide(const Situation& here, Vec2f wish, bool congested);

} // namespace ochlos::grid
