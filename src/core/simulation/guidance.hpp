// Where each person wants to go: legs of the route, stays, and the way to the current target.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// Sets a newborn on the first leg of the route.
void set_out(const StepContext& context, Person& person, Journey& journey);

/// Updates a person's zone, desired speed and way. `retuned`: parameters have changed since the last step.
void choose_way(const StepContext& context, Person& person, Journey& journey, bool retuned);

/// Notices that the move from `before` entered the current target.
void notice_arrival(const StepContext& context, Person& person, Journey& journey, Vec2 before);

} // namespace ochlos
