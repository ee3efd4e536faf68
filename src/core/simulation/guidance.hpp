// Where each person wants to go: legs of the route, stays, and the way to the current target.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// Sets a newborn on the first leg of the route. The stretch's aim holds the birthplace of the party's first member.
void set_out(const StepContext& context, Person& person, Journey& journey);

/// Updates each person's zone, desired speed and way. `retuned`: parameters have changed since the last step.
void choose_ways(const StepContext& context, std::span<Person> people, std::span<Journey> journeys, bool retuned);

/// Puts someone on the first leg of another of the injector's routes.
void take_route(const StepContext& context, Person& person, Journey& journey, std::uint32_t route);

/// Does what a model asks.
void carry_out(const StepContext& context, const Order& order, Crowd& crowd);

/// Notices who has just moved into their current target. Returns how many have ended their route.
std::int64_t notice_arrivals(const StepContext& context, std::span<Person> people, std::span<Journey> journeys);

/// Takes a journey up again in another world, in which its target is `target`, or nowhere if that has gone.
void resume(const StepContext& context, Person& person, Journey& journey, std::uint32_t target);

} // namespace ochlos
