#pragma once

#include "models/grid/direction_field.hpp"
#include "models/grid/situation.hpp"

namespace ochlos::grid {

/// Starts to load the cells that `follow_field` will read, which in a large town are far apart in memory.
void prefetch_field(const DirectionField& field, const Situation& here);

/// Turns a wished velocity by the directions that others have left (equation 2), unless that leads into a wall.
Vec2f follow_field(const DirectionField& field, const Situation& here, Vec2f wish);

inline constexpr float crowd_radius = 1; // metres

/// Whether the neighbours, gathered within that radius, are dense enough for the congested rules.
bool crowded(const Situation& here);

/// Why the congested rules hold, if they do.
enum class Density : std::uint8_t { normal, predicted, crowded };

/// What becomes of a wished velocity once the person has looked at the cells ahead (section 4.1.2).
Vec2f decide(const Situation& here, Vec2f wish, Density density);

} // namespace ochlos::grid
