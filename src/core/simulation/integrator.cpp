#include "simulation/integrator.hpp"

namespace ochlos {
namespace {

/// Only an end that a trace has confirmed is returned, so no wall is too thin and no speed too high.
Vec2 slide(const Region& space, Vec2 from, Vec2 wanted)
{
    constexpr double skin = 0.0005;
    constexpr int deflections = 4;
    const auto cell = space.locate(from);
    if (!cell) {
        return from;
    }
    const double longest = length(wanted - from) + 2 * skin;
    for (const double share : {1.0, 0.25}) {
        Vec2 to = from + (wanted - from) * share;
        for (int attempt = 0; attempt < deflections && length(to - from) <= longest; ++attempt) {
            const auto barrier = space.trace(*cell, from, to);
            if (!barrier) {
                return to;
            }
            to += barrier->inward * (skin - dot(to - barrier->point, barrier->inward));
        }
    }
    return from;
}

Vec2f turned(const Person& person, bool steady, float dt)
{
    constexpr float still = 0.25F;
    constexpr float turn_per_metre = 5;
    const float speed = length(person.velocity);
    if (!steady) {
        return speed > 1e-6F ? person.velocity / speed : person.heading;
    }
    // Someone who is jostled keeps facing the way to go.
    const Vec2f wish = person.velocity + person.way * (2 * still);
    if (speed < still && person.activity == Activity::staying) {
        return person.heading;
    }
    const float rate = std::min(1.0F, turn_per_metre * dt);
    const Vec2f turn = dot(wish, person.heading) < 0
                           ? left_of(person.heading) * std::copysign(rate, cross(person.heading, wish))
                           : wish * rate;
    return unit(person.heading + turn);
}

} // namespace

void move(const StepContext& context, Person& person, Vec2f velocity)
{
    const auto dt = static_cast<float>(context.dt);
    const Vec2 from = person.position;
    person.position = from + widen(velocity) * context.dt;
    person.velocity = velocity;
    if (!context.world.wall_grid.near(from).empty()) {
        person.position = slide(context.world.graph.space(), from, person.position);
        person.velocity = narrow((person.position - from) / context.dt);
    }
    person.heading = turned(person, context.settings[person.zone].steady_heading != 0, dt);

    constexpr float pace_memory = 1.5F; // seconds
    const float progress =
        person.activity == Activity::staying ? 1 : dot(person.velocity, person.way) / person.desired_speed;
    person.pace += (progress - person.pace) * (dt / pace_memory);
}

} // namespace ochlos
