#pragma once

#include "models/grid/situation.hpp"

namespace ochlos::grid {

inline constexpr float crowd_radius = 1; // metres

/// Whether the neighbours, gathered within that radius, are dense enough for the congested rules.
bool crowded(const Situation& here);

/// Everyone's shortest way touches the same corner, which would leave the middle of a wide opening empty. So someone
/// who is crowded by those same neighbours turns to where they are fewer.
Vec2f leaning_to_room(const Situation& here, Vec2f wish);

/// Why the congested rules hold, if they do.
enum class Density : std::uint8_t { normal, predicted, crowded };

/// Turns the wished velocities of a batch into those decided on after a look at the cells ahead (section 4.1.2).
void decide(std::span<const Situation> situations, std::span<const Density> densities, std::span<Vec2f> velocities);

} // namespace ochlos::grid
