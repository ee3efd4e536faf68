// People without a route go from goal to goal (Loscos, Marchal and Meyer, section 4.1.1), under any model.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// How much a goal draws people, to their choice and to the density that is predicted there.
inline double appeal(const Town::Goal& goal, bool space_syntax)
{
    return goal.weight * (space_syntax ? goal.integration * goal.integration : 1);
}

/// A random neighbour of `recent[0]` that is not among `recent`, or failing that the one that was visited first.
std::uint32_t next_goal(const TownData& town, const std::array<std::uint32_t, 3>& recent, bool space_syntax,
                        Random& random);

/// Starts from a goal that is near `place` and in sight of it. False if there is none.
bool adopt_goal(const StepContext& context, const Person& person, Journey& journey, Vec2 place);

/// Sets the way of someone without a route. `turn`: it is time for a look at it.
void wander(const StepContext& context, Person& person, Journey& journey, bool turn);

} // namespace ochlos
