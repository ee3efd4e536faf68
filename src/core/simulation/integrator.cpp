#include "simulation/integrator.hpp"

namespace ochlos {
namespace {

Vec2f turned(const Person& person, bool steady, float rate)
{
    constexpr float still = 0.25F; // m/s
    const float squared_speed = length_squared(person.velocity);
    if (!steady) {
        return squared_speed > 1e-12F ? unit(person.velocity) : person.heading;
    }
    if (person.activity == Activity::staying && squared_speed < still * still) {
        return person.heading;
    }
    // Someone who is jostled keeps facing the way to go.
    const Vec2f wish = person.velocity + person.way * (2 * still);
    const float sideways = cross(person.heading, wish);
    const float turn =
        dot(wish, person.heading) < 0 ? std::copysign(1.0F, sideways) : std::clamp(sideways, -1.0F, 1.0F);
    const float eagerness = std::min(1.0F, 0.4F + squared_speed);
    const Vec2f heading = person.heading + left_of(person.heading) * (turn * rate * eagerness);
    // One step of Newton's method keeps the length at 1, since the turn is small.
    return heading * (1.5F - 0.5F * length_squared(heading));
}

} // namespace

Vec2f steered_velocity(const Person& person, Vec2f steering, ModelInfo::Drive drive, float dt)
{
    const Vec2f velocity = drive == ModelInfo::Drive::acceleration ? person.velocity + steering * dt : steering;
    const float most = person.desired_speed + 1;
    const float squared = length_squared(velocity);
    if (squared <= most * most) {
        return velocity;
    }
    return std::isfinite(squared) ? capped(velocity, most) : Vec2f{};
}

void integrate(const StepContext& context, std::span<Person> people, std::span<Journey> journeys,
               std::span<const Vec2f> steering, ModelInfo::Drive drive)
{
    constexpr float pace_memory = 1.5F; // seconds
    constexpr float turn_per_metre = 3; // radians
    const auto dt = static_cast<float>(context.dt);
    const Region& space = context.world.graph.space();
    for (const Journey& journey : journeys) {
        space.prefetch(journey.trapezoid);
    }
    for (std::size_t i = 0; i < people.size(); ++i) {
        Person& person = people[i];
        const Vec2 from = person.position;
        const bool stands_fast = journeys[i].halt == Journey::Halt::delay;
        person.velocity = stands_fast ? Vec2f{} : steered_velocity(person, steering[i], drive, dt);
        person.position = from + widen(person.velocity) * context.dt;
        if (!context.world.wall_grid.clear(from)) {
            Region::CellIndex& trapezoid = journeys[i].trapezoid;
            person.position = space.relocate(from, trapezoid) ? space.slide(trapezoid, from, person.position) : from;
            person.velocity = narrow((person.position - from) / context.dt);
        }
        person.heading = turned(person, context.settings[person.zone].steady_heading != 0, turn_per_metre * dt);
        const float progress =
            person.activity == Activity::staying ? 1 : dot(person.velocity, person.way) / person.desired_speed;
        person.pace += (progress - person.pace) * (dt / pace_memory);
    }
}

} // namespace ochlos
