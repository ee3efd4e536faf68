// What people with a route and wanderers have in common.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// As `Journey::best_cost`: the way has yet to be looked at.
inline constexpr float unmeasured = std::numeric_limits<float>::infinity();
/// As `Journey::mark`: the stay has no end.
inline constexpr std::int64_t for_ever = std::numeric_limits<std::int64_t>::max();

/// Members of a group draw the same numbers.
inline std::uint32_t party_of(const Person& person) { return person.group != 0 ? person.group : person.id; }

/// The graph that the person's present stretch belongs to.
inline const WayGraph& graph_under(const StepContext& context, const Person& person)
{
    return person.on_footway ? context.town->footways : context.world.graph;
}

inline bool near_aim(const Person& person, const Journey& journey)
{
    constexpr double close = 0.6;
    return length_squared(journey.stretch.aim - person.position) < close * close;
}

inline void face_aim(Person& person, const Journey& journey)
{
    const Vec2f to_aim = narrow(journey.stretch.aim - person.position);
    person.way = unit(to_aim);
    person.remaining = dot(to_aim, person.way) + journey.beyond_aim;
}

/// From where the way is planned. Someone who has strayed onto the road takes up the footways again, and does not
/// cut across.
Vec2 footing(const StepContext& context, const Person& person);

/// Aims beside the corner, by an angle small enough that each step still brings the corner nearer.
Vec2 aim_past_corner(const StepContext& context, const Person& person, const Journey& journey);

/// To be called after each look at the way. Decides whether the person is stuck.
void note_progress(const StepContext& context, Person& person, Journey& journey);

/// The pull to the spot fades as a spring's does, so a person comes to rest there and returns after a shove.
void stay(const StepContext& context, Person& person, Journey& journey, bool turn);

} // namespace ochlos
