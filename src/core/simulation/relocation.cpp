#include "simulation/relocation.hpp"

#include <map>

#include "simulation/guidance.hpp"
#include "simulation/taken_places.hpp"

namespace ochlos {
namespace {

/// Goals that have stayed where they were.
Matching match_goals(const FormerWorld& former, const TownData* town)
{
    const auto key = [](Vec2 p) { return std::pair(std::llround(p.x * 10 + 0.123), std::llround(p.y * 10 + 0.123)); };
    std::map<decltype(key({})), std::uint32_t> by_place;
    for (std::uint32_t goal = 0; town != nullptr && goal < town->goals.size(); ++goal) {
        by_place.emplace(key(town->goals[goal].at), goal);
    }
    Matching result;
    for (std::size_t goal = 0; former.town != nullptr && goal < former.town->goals.size(); ++goal) {
        const auto found = by_place.find(key(former.town->goals[goal].at + former.shift));
        result.push_back(found != by_place.end() ? found->second : unmatched);
    }
    return result;
}

std::uint32_t matched(const Matching& matching, std::uint32_t index)
{
    return index < matching.size() ? matching[index] : Journey::nowhere;
}

/// The nearest place for a body that is not behind an older wall. One from which the journey can go on is worth a
/// few metres more.
Vec2 way_out(const StepContext& context, const FormerWorld& former, const Person& person, const Journey& journey)
{
    constexpr int directions = 32;
    constexpr double worth_a_detour = 3;
    const Region& space = context.world.graph.space();
    const Region& former_space = former.world.graph.space();
    const Vec2 from = person.position;
    const bool stood_free = former_space.contains(from - former.shift);
    const auto leads_on = [&](Vec2 p) {
        return journey.target == Journey::nowhere ||
               context.world.destinations[journey.target].fields.back().plan(p).exists();
    };
    std::optional<Vec2> nearest;
    double furthest = length(space.box().centre() - from) + length(space.box().size());
    double radius = 0.05;
    while (radius < furthest) {
        std::optional<Vec2> in_sight;
        for (int i = 0; i < directions; ++i) {
            const Vec2 p = from + direction_at(360.0 * i / directions) * radius;
            if (!space.contains(p) || (stood_free && !former_space.sees(from - former.shift, p - former.shift))) {
                continue;
            }
            if (leads_on(p)) {
                return p;
            }
            in_sight = in_sight.value_or(p);
        }
        if (in_sight && !nearest) {
            nearest = in_sight;
            // Nobody is carried through a thin door to its better side.
            furthest = radius < 1 ? 0 : radius + worth_a_detour;
        }
        radius += std::max(0.05, 0.05 * radius);
    }
    Random random(context.seed, Purpose("way out"), person.id);
    return nearest.value_or(space.sample(random));
}

} // namespace

FormerWorld::FormerWorld(const WorldData& former, const TownData* former_town, const WorldData& present)
    : world(former), town(former_town), shift(former.origin - present.origin)
{
    injectors = match(former.layout.injectors, present.layout.injectors, shift);
    targets = match(former.layout.targets, present.layout.targets, shift);
}

std::int64_t relocate(const StepContext& context, const FormerWorld& former, Crowd& crowd)
{
    const Matching goals = match_goals(former, context.town);
    std::int64_t gone = 0;
    for (std::size_t i = crowd.size(); i-- > 0;) {
        Person& person = crowd.people[i];
        Journey& journey = crowd.journeys[i];
        person.injector = former.injectors[person.injector];
        if (person.injector == unmatched) {
            crowd.remove(i);
            ++gone;
            continue;
        }
        person.position += former.shift;
        journey.stretch.aim += former.shift;
        for (std::uint32_t& goal : journey.goals) {
            goal = matched(goals, goal);
        }
        if (journey.goals[0] == Journey::nowhere) {
            journey.goals.fill(Journey::nowhere);
        }
        resume(context, person, journey, matched(former.targets, journey.target));
    }
    return gone;
}

void displace(const StepContext& context, const FormerWorld& former, Crowd& crowd, Crowd& displaced)
{
    constexpr double patience = 5; // seconds at the edge, after which one pushes in
    for (std::size_t i = crowd.size(); i-- > 0;) {
        if (!context.world.graph.space().contains(crowd.people[i].position)) {
            displaced.add(crowd, i);
            crowd.remove(i);
        }
    }
    context.workers.for_ranges(displaced.size(), 16, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            Person& person = displaced.people[i];
            Journey& journey = displaced.journeys[i];
            journey.stretch = {way_out(context, former, person, journey)};
            const double seconds = length(journey.stretch.aim - person.position) / std::max(person.desired_speed, 1.0F);
            journey.mark = context.index + context.steps_in(seconds + patience);
            journey.halt = Journey::Halt::none;
            person.activity = Activity::walking;
        }
    });
}

void step_out(const StepContext& context, Crowd& displaced, Crowd& crowd)
{
    if (displaced.size() == 0) {
        return;
    }
    const double spacing = 1.7 * context.world.layout.body_radius;
    Box exits;
    for (const Journey& journey : displaced.journeys) {
        exits.include(journey.stretch.aim);
    }
    TakenPlaces taken(spacing);
    for (const Person& person : crowd.people) {
        if (exits.grown(spacing).contains(person.position)) {
            taken.add(person.position);
        }
    }
    for (std::size_t i = displaced.size(); i-- > 0;) {
        Person& person = displaced.people[i];
        Journey& journey = displaced.journeys[i];
        const Vec2 exit = journey.stretch.aim;
        const bool has_room = taken.has_room(exit, spacing) || context.index > journey.mark;
        if (person.position == exit && has_room) {
            journey.mark = context.index;
            taken.add(exit);
            crowd.add(displaced, i);
            displaced.remove(i);
            continue;
        }
        const Vec2 left = exit - person.position;
        const double stride = std::max(person.desired_speed, 1.0F) * context.dt;
        const Vec2 move = capped(left, has_room ? stride : std::clamp(length(left) - spacing, 0.0, stride));
        person.position = move == left ? exit : person.position + move;
        person.velocity = narrow(move / context.dt);
        person.heading = length(left) > 0.3 ? narrow(unit(left)) : person.heading;
    }
}

} // namespace ochlos
