#pragma once

#include "ochlos/sight.hpp"
#include "simulation/world_data.hpp"

namespace ochlos {

/// `ground` without the layout's tall buildings and shut doors, in local coordinates.
Shape sight_space(const Scene& layout, const Shape& ground);

VisibilityMaps analyse_visibility(const WorldData& world, std::optional<double> cell,
                                  const std::function<void(double)>& progress);

/// Gives each goal the visual integration of its place, relative to the mean over the goals.
void weigh_goals_by_sight(const WorldData& world, Town& town);

} // namespace ochlos
