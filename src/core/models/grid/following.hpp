#pragma once

#include "models/grid/direction_field.hpp"
#include "models/grid/situation.hpp"

namespace ochlos::grid {

/// Turns the wished velocities of a batch by the directions that others have left (equation 2), unless that leads into
/// a wall.
void follow_field(const DirectionField& field, std::span<const Situation> situations, std::span<Vec2f> wishes);

} // namespace ochlos::grid
