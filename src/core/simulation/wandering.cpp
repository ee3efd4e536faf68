#include "simulation/wandering.hpp"

#include "navigation/way_search.hpp"
#include "simulation/journey_rules.hpp"

namespace ochlos {
namespace {

constexpr std::uint32_t nowhere = Journey::nowhere;
/// Sets goals apart from targets in `Person::bound_for`.
constexpr std::uint32_t goal_mark = 1U << 31U;

const Region& space_at(const StepContext& context, Vec2 p)
{
    const Region& footways = context.town->footways.space();
    return footways.contains(p) ? footways : context.world.graph.space();
}

/// Each party keeps to a line of its own across the pavement.
Vec2 passing_place(const Town& town, const Journey& journey, std::uint32_t from, std::uint32_t to)
{
    const Town::Goal& goal = town.goals[to];
    const double across = (journey.margin_draw - 0.55) / 0.45;
    return from == nowhere ? goal.at : goal.at + left_of(unit(goal.at - town.goals[from].at)) * (across * goal.room);
}

Vec2 stopping_place(const StepContext& context, const Person& person, const Journey& journey)
{
    Random random(context.seed, Purpose("stopping place"), party_of(person), journey.leg);
    const Town::Goal& from = context.town->goals[journey.goals[1]];
    const Town::Goal& to = context.town->goals[journey.goals[0]];
    const double side = std::copysign(std::min(from.room, to.room), journey.margin_draw - 0.55);
    return Segment{from.at, to.at}.at(random.uniform(0.25, 0.75)) + left_of(unit(to.at - from.at)) * side;
}

/// Turns to the next goal once it is in sight from near the present one, which rounds the corner.
void pass_goal(const StepContext& context, const Person& person, Journey& journey)
{
    const TownData& town = *context.town;
    const std::uint32_t present = journey.goals[0];
    const double distance = length(town.goals[present].at - person.position);
    if (distance > town.goals[present].room + 0.8 || town.links_at[present].empty()) {
        return;
    }
    const CommonSettings& settings = context.settings[person.zone];
    Random random(context.seed, Purpose("next goal"), party_of(person), journey.leg);
    const std::uint32_t next =
        next_goal(town, settings.goal_memory != 0 ? journey.goals : std::array{present, nowhere, nowhere},
                  settings.space_syntax != 0 || settings.visual_integration != 0, random);
    const Region& space = space_at(context, person.position);
    const bool there = journey.stretch.node == Stretch::direct && near_aim(person, journey);
    if (!there && !space.sees(person.position, passing_place(town, journey, present, next))) {
        return;
    }
    const bool crossing = std::ranges::any_of(town.links_at[present], [&](std::uint32_t link) {
        return town.links[link].crossing && town.links[link].other(present) == next;
    });
    journey.goals = {next, present, journey.goals[1]};
    ++journey.leg;
    journey.aims_at_spot = !crossing && random.uniform() < settings.stop_chance;
    journey.stretch = {person.position};
    journey.best_cost = unmeasured;
}

/// Nothing draws a wanderer enough to wait long for it.
void turn_back_if_blocked(const StepContext& context, const Person& person, Journey& journey)
{
    constexpr double least_patience = 10; // seconds
    const double waited = static_cast<double>(context.index - journey.mark) * context.dt;
    if (waited < least_patience || journey.goals[1] == nowhere || journey.best_cost == unmeasured) {
        return;
    }
    Random random(context.seed, Purpose("patience"), party_of(person), journey.leg);
    if (waited > least_patience * random.uniform(1, 2.5)) {
        std::swap(journey.goals[0], journey.goals[1]);
        ++journey.leg;
        journey.aims_at_spot = false;
        journey.stretch = {person.position};
        journey.best_cost = unmeasured;
    }
}

void head_for(const StepContext& context, Person& person, Journey& journey, Vec2 place)
{
    const bool was_on_footway = person.on_footway;
    for (const bool on_footway : {true, false}) {
        person.on_footway = on_footway;
        const WayGraph& graph = graph_under(context, person);
        const auto cell = graph.space().locate(person.position);
        if (!cell) {
            continue;
        }
        const auto in_sight = [&](Vec2 p) { return !graph.space().trace(*cell, person.position, p); };
        Stretch& stretch = journey.stretch;
        if (in_sight(place)) {
            stretch = {place, static_cast<float>(length(place - person.position))};
            return;
        }
        if (on_footway == was_on_footway && stretch.node != Stretch::direct && !near_aim(person, journey) &&
            in_sight(stretch.aim)) {
            stretch.cost = journey.beyond_aim + static_cast<float>(length(stretch.aim - person.position));
            return;
        }
        stretch = way_between(graph, person.position, place);
        if (stretch.exists()) {
            stretch.aim = stretch.node != Stretch::direct ? aim_past_corner(context, person, journey) : stretch.aim;
            return;
        }
    }
    journey.stretch = {place, static_cast<float>(length(place - person.position))};
}

/// The walk that the paper's goals replace: straight on, and a random turn at each obstacle.
void roam(const StepContext& context, Person& person, Journey& journey)
{
    constexpr double look_ahead = 2;
    constexpr int tries = 40;
    const Region& space = space_at(context, person.position);
    Vec2 direction = widen(person.way);
    if (direction == Vec2{} || !space.sees(person.position, person.position + direction * look_ahead)) {
        Random random(context.seed, Purpose("roam"), party_of(person), ++journey.leg);
        for (int left = tries; left > 0; --left) {
            direction = direction_at(random.uniform(0, 360));
            if (space.sees(person.position, person.position + direction * (look_ahead * left / tries + 0.1))) {
                break;
            }
        }
    }
    constexpr float stretch = 20;
    person.on_footway = &space != &context.world.graph.space();
    journey.stretch = {person.position + direction * stretch, stretch};
    journey.goals.fill(nowhere);
    journey.aims_at_spot = false;
    journey.best_cost = person.pace > 0.1F ? unmeasured : journey.best_cost;
}

void begin_stop(const StepContext& context, Person& person, Journey& journey)
{
    Random random(context.seed, Purpose("stop"), party_of(person), journey.leg);
    person.activity = Activity::staying;
    journey.stretch = {person.position};
    journey.mark = context.index + context.steps_in(context.settings[person.zone].stop_time * random.uniform(0.5, 1.5));
}

void look(const StepContext& context, Person& person, Journey& journey)
{
    const bool has_goal = context.settings[person.zone].follow_goals != 0 &&
                          (journey.goals[0] != nowhere || adopt_goal(context, person, journey, person.position));
    if (!has_goal) {
        roam(context, person, journey);
    } else if (journey.aims_at_spot) {
        const Vec2 place = stopping_place(context, person, journey);
        journey.aims_at_spot = space_at(context, person.position).sees(person.position, place);
        head_for(context, person, journey, journey.aims_at_spot ? place : person.position);
        if (journey.aims_at_spot && journey.stretch.cost < 1) {
            begin_stop(context, person, journey);
            return;
        }
    }
    if (has_goal && !journey.aims_at_spot) {
        head_for(context, person, journey, passing_place(*context.town, journey, journey.goals[1], journey.goals[0]));
    }
    person.bound_for = has_goal ? goal_mark | journey.goals[0] : nowhere;
    note_progress(context, person, journey);
}

} // namespace

std::uint32_t next_goal(const TownData& town, const std::array<std::uint32_t, 3>& recent, bool space_syntax,
                        Random& random)
{
    std::uint32_t chosen = nowhere;
    double total = 0;
    std::ptrdiff_t oldest = 0;
    const bool shunned = town.goals[recent[0]].weight == 0;
    for (const std::uint32_t link : town.links_at[recent[0]]) {
        const std::uint32_t neighbour = town.links[link].other(recent[0]);
        const std::ptrdiff_t age = std::ranges::find(recent, neighbour) - recent.begin();
        if (age < std::ssize(recent)) {
            oldest = std::max(oldest, age);
            continue;
        }
        // The way out of a place that nobody chooses may lead through others.
        const double weight = appeal(town.goals[neighbour], space_syntax) + (shunned ? 1e-6 : 0);
        total += weight;
        chosen = random.uniform() * total < weight ? neighbour : chosen;
    }
    return chosen != nowhere ? chosen : recent.at(static_cast<std::size_t>(oldest));
}

bool adopt_goal(const StepContext& context, const Person& person, Journey& journey, Vec2 place)
{
    if (context.town == nullptr) {
        return false;
    }
    const TownData& town = *context.town;
    std::span<const std::int32_t> in_sight = town.goals_on_footways.from(town.footways.space(), place);
    if (in_sight.empty()) {
        in_sight = town.goals_in_the_open.from(context.world.graph.space(), place);
    }
    // The nearest on a random side, so that people set out in both directions all along a pavement.
    Random random(context.seed, Purpose("first goal"), party_of(person), journey.leg);
    const Vec2 side = direction_at(random.uniform(0, 360));
    const auto nearest = std::ranges::min_element(in_sight, {}, [&](std::int32_t index) {
        const auto goal = static_cast<std::uint32_t>(index);
        const Vec2 offset = town.goals[goal].at - place;
        return std::tuple(town.links_at[goal].empty(), dot(offset, side) < 0, length(offset), goal);
    });
    if (nearest != in_sight.end()) {
        journey.goals = {static_cast<std::uint32_t>(*nearest), nowhere, nowhere};
        journey.best_cost = unmeasured;
    }
    return nearest != in_sight.end();
}

void wander(const StepContext& context, Person& person, Journey& journey, bool turn)
{
    const bool may = context.town != nullptr && context.settings[person.zone].wander != 0;
    if (!may && journey.mark != for_ever) {
        person.activity = Activity::staying;
        journey.stretch = {person.position};
        journey.mark = for_ever;
    }
    if (person.activity == Activity::staying) {
        if (!may || (journey.mark != for_ever && context.index < journey.mark)) {
            stay(context, person, journey, turn);
            return;
        }
        journey.aims_at_spot = false;
        journey.best_cost = unmeasured;
    }
    if (journey.goals[0] != nowhere && !journey.aims_at_spot && (turn || person.remaining < 2)) {
        pass_goal(context, person, journey);
    }
    if (turn) {
        turn_back_if_blocked(context, person, journey);
    }
    const bool roaming = journey.goals[0] == nowhere && (context.index + person.id) % 4 == 0;
    if (turn || roaming || journey.best_cost == unmeasured || near_aim(person, journey)) {
        look(context, person, journey);
    }
    face_aim(person, journey);
}

} // namespace ochlos
