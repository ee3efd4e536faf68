#include "simulation/integrator.hpp"

#include <bit>

#include "geometry/lanes.hpp"

namespace ochlos {
namespace {

using namespace lanes;

/// Someone who is jostled keeps facing the way to go.
Vectors turned(Vectors heading, Vectors velocity, Vectors way, Mask staying, float rate)
{
    constexpr float still = 0.25F; // m/s
    const Floats squared_speed = dot(velocity, velocity);
    const Vectors wish = velocity + way * all(2 * still);
    const Floats sideways = cross(heading, wish);
    const Floats fully = std::bit_cast<Mask>(sideways) < 0 ? all(-1) : all(1);
    const Floats turn = dot(wish, heading) < 0 ? fully : least(most(sideways, all(-1)), all(1));
    const Floats eagerness = least(all(1), 0.4F + squared_speed);
    const Vectors ahead = heading + left_of(heading) * (turn * rate * eagerness);
    // One step of Newton's method keeps the length at 1, since the turn is small.
    return choose(staying & (squared_speed < still * still), heading, ahead * (1.5F - 0.5F * dot(ahead, ahead)));
}

void turn_and_pace(const StepContext& context, std::span<Person> people, Batch batch)
{
    constexpr float pace_memory = 1.5F; // seconds
    constexpr float turn_per_metre = 3; // radians
    const auto dt = static_cast<float>(context.dt);
    const Vectors velocity = batch.vectors([&](std::size_t i) { return people[i].velocity; });
    const Vectors way = batch.vectors([&](std::size_t i) { return people[i].way; });
    const Mask staying = batch.floats([&](std::size_t i) { return static_cast<float>(people[i].activity); }) ==
                         static_cast<float>(Activity::staying);
    const Vectors heading = turned(batch.vectors([&](std::size_t i) { return people[i].heading; }), velocity, way,
                                   staying, turn_per_metre * dt);
    const Floats progress = dot(velocity, way) / batch.floats([&](std::size_t i) { return people[i].desired_speed; });
    Floats pace = batch.floats([&](std::size_t i) { return people[i].pace; });
    pace += ((staying ? all(1) : progress) - pace) * (dt / pace_memory);
    batch.each([&](std::size_t i, std::size_t lane) {
        Person& person = people[i];
        person.pace = pace[lane];
        if (context.settings[person.zone].steady_heading != 0) {
            person.heading = heading[lane];
        } else if (length_squared(person.velocity) > 1e-12F) {
            person.heading = unit(person.velocity);
        }
    });
}

inline Vec2f limited(const Person& person, Vec2f steering, ModelInfo::Drive drive, float dt)
{
    const Vec2f velocity = drive == ModelInfo::Drive::acceleration ? person.velocity + steering * dt : steering;
    const float most = person.desired_speed + 1;
    const float squared = length_squared(velocity);
    if (squared <= most * most) {
        return velocity;
    }
    return std::isfinite(squared) ? capped(velocity, most) : Vec2f{};
}

} // namespace

Vec2f steered_velocity(const Person& person, Vec2f steering, ModelInfo::Drive drive, float dt)
{
    return limited(person, steering, drive, dt);
}

void integrate(const StepContext& context, std::span<Person> people, std::span<Journey> journeys,
               std::span<const Vec2f> steering, ModelInfo::Drive drive)
{
    const auto dt = static_cast<float>(context.dt);
    const Region& space = context.world.graph.space();
    for (const Journey& journey : journeys) {
        if (journey.trapezoid != 0) { // else the person has never been near a wall
            space.prefetch(journey.trapezoid);
        }
    }
    for (std::size_t i = 0; i < people.size(); ++i) {
        Person& person = people[i];
        const Vec2 from = person.position;
        const bool stands_fast = journeys[i].halt == Journey::Halt::delay;
        person.velocity = stands_fast ? Vec2f{} : limited(person, steering[i], drive, dt);
        person.position = from + widen(person.velocity) * context.dt;
        if (!context.world.wall_grid.clear(from)) {
            Region::CellIndex& trapezoid = journeys[i].trapezoid;
            person.position = space.relocate(from, trapezoid) ? space.slide(trapezoid, from, person.position) : from;
            person.velocity = narrow((person.position - from) / context.dt);
        }
    }
    for (std::size_t first = 0; first < people.size(); first += lanes::count) {
        turn_and_pace(context, people, {first, people.size()});
    }
}

} // namespace ochlos
