// The choice among an injector's routes by the way to their first targets, such as a room's exits.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// Routes of weight 0 are never taken.
std::size_t nearest_route(const WorldData& world, std::size_t injector, Vec2 from);

/// Now and then, people on their first leg change to a route that has become clearly nearer or quicker.
void reconsider_routes(const StepContext& context, Crowd& crowd);

} // namespace ochlos
