#include "simulation/guidance.hpp"

#include <utility>

#include "geometry/lanes.hpp"
#include "ochlos/limits.hpp"
#include "simulation/halts.hpp"
#include "simulation/journey_rules.hpp"
#include "simulation/wandering.hpp"

namespace ochlos {
namespace {

// Looking at the way is dearer than walking it, so people take turns, by id.
constexpr std::int64_t follow_every = 16; // a power of two
constexpr std::int64_t plan_every = 128;

const std::vector<std::uint32_t>& route_of(const StepContext& context, const Person& person, const Journey& journey)
{
    static const std::vector<std::uint32_t> none;
    const auto& routes = context.world.entrances[person.injector].routes;
    return routes.empty() ? none : routes[journey.route];
}

bool on_last_leg(const StepContext& context, const Person& person, const Journey& journey)
{
    return journey.leg + 1 == route_of(context, person, journey).size();
}

/// Where in the target a person will stay, so that those who stay spread over it.
std::optional<Vec2> spot_to_stay(const StepContext& context, const Person& person, const Journey& journey)
{
    if (!context.world.layout.targets[journey.target].stay || on_last_leg(context, person, journey)) {
        return std::nullopt;
    }
    Random random(context.seed, Purpose("spot"), party_of(person), journey.leg);
    const Region& room = context.world.destinations[journey.target].standing_room;
    return room.empty() ? std::nullopt : std::optional(room.sample(random));
}

void begin_leg(const StepContext& context, Person& person, Journey& journey, std::uint32_t leg)
{
    const std::vector<std::uint32_t>& route = route_of(context, person, journey);
    journey.leg = leg;
    journey.target = route.empty() ? Journey::nowhere : route[leg];
    journey.stretch = {person.position};
    journey.aims_at_spot = false;
    journey.best_cost = unmeasured;
    journey.mark = route.empty() ? for_ever : context.index;
    person.bound_for = journey.target;
    person.activity = route.empty() ? Activity::staying : Activity::walking;
}

float free_speed(const StepContext& context, const Person& person, const Journey& journey)
{
    const CommonSettings& settings = context.settings[person.zone];
    const Spread spread =
        context.world.layout.injectors[person.injector].speed.value_or(Spread{settings.speed_mean, settings.speed_sd});
    const double drawn = std::max(spread.mean + spread.sd * journey.speed_draw, spread.mean / 4);
    return static_cast<float>(std::min(drawn * settings.speed_factor * journey.haste, limits::speed));
}

Stretch straight_to(const Destination& destination, Vec2 from)
{
    Stretch best;
    for (const Segment& edge : destination.boundary) {
        const Vec2 aim = edge.nearest(from);
        if (const auto cost = static_cast<float>(length(aim - from)); cost < best.cost) {
            best = {aim + unit(aim - from), cost};
        }
    }
    return best;
}

/// Heads for the spot if nothing is in the way. The way's cost is then the distance to it.
bool aim_at_spot(const StepContext& context, Person& person, Journey& journey)
{
    const WayGraph& graph = context.world.graph;
    const std::optional<Vec2> spot = spot_to_stay(context, person, journey);
    if (!spot || !graph.space().sees(person.position, *spot) || graph.penalty({person.position, *spot}) > 0) {
        return false;
    }
    journey.stretch = {*spot, static_cast<float>(length(*spot - person.position))};
    person.on_footway = false;
    return true;
}

const WayField& field_for(const StepContext& context, const Person& person, const Journey& journey)
{
    const std::vector<WayField>& fields =
        person.on_footway ? context.town->fields[journey.target] : context.world.destinations[journey.target].fields;
    return context.settings[person.zone].avoid_zones != 0 ? fields.front() : fields.back();
}

/// Keeps to the footways whenever they lead from here to the target.
Stretch next_stretch(const StepContext& context, Person& person, const Journey& journey, bool afresh)
{
    const bool was_on_footway = person.on_footway;
    const auto along = [&](bool on_footway, Vec2 from) {
        person.on_footway = on_footway;
        const WayField& field = field_for(context, person, journey);
        return afresh || on_footway != was_on_footway ? field.plan(from) : field.follow(from, journey.stretch);
    };
    if (context.town != nullptr && context.town->streets && !context.town->fields[journey.target].empty()) {
        if (const Stretch paved = along(true, footing(context, person)); paved.exists()) {
            return paved;
        }
    }
    return along(false, person.position);
}

void find_way(const StepContext& context, Person& person, Journey& journey, bool afresh)
{
    // Once chosen, the spot is kept: the shortest way to the target's edge may lead elsewhere.
    const bool had_spot = std::exchange(journey.aims_at_spot, false);
    if (had_spot && aim_at_spot(context, person, journey)) {
        journey.aims_at_spot = true;
        return;
    }
    const bool was_barred = std::exchange(journey.barred, false);
    journey.stretch = next_stretch(context, person, journey, afresh || had_spot || was_barred);
    if (const auto& open = context.world.with_doors_open; open && !journey.stretch.exists()) {
        const Stretch through_door = open->destinations[journey.target].fields.back().plan(person.position);
        journey.barred = through_door.exists();
        journey.stretch = {journey.barred ? through_door.aim : person.position, through_door.cost};
    } else if (!journey.stretch.exists()) {
        journey.stretch.aim = person.position;
    } else if (journey.stretch.node != Stretch::direct) {
        journey.stretch.aim = aim_past_corner(context, person, journey);
    } else if (aim_at_spot(context, person, journey)) {
        journey.aims_at_spot = true;
        journey.best_cost = std::max(journey.best_cost, journey.stretch.cost);
    }
}

void look_at_way(const StepContext& context, Person& person, Journey& journey, bool afresh)
{
    if (context.settings[person.zone].way_finding == 0) {
        journey.stretch = straight_to(context.world.destinations[journey.target], person.position);
        person.on_footway = false;
    } else {
        find_way(context, person, journey, afresh);
    }
    note_progress(context, person, journey);
}

bool enters(const Destination& destination, const Person& person, double dt)
{
    const Segment move{person.position - widen(person.velocity) * dt, person.position};
    return destination.area.contains(move.b) ||
           std::ranges::any_of(destination.boundary, [&](const Segment& edge) { return move.crossing(edge) <= 1; });
}

/// Corners come into sight quickly. The last stretch changes slowly.
inline bool turn_to_look(const StepContext& context, const Person& person, const Journey& journey)
{
    constexpr float afar = 3; // metres
    const bool watchful = journey.stretch.node != Stretch::direct &&
                          (context.settings[person.zone].glance == 0 || person.remaining - journey.beyond_aim < afar);
    return ((context.index + person.id) & ((watchful ? follow_every / 4 : follow_every) - 1)) == 0;
}

/// Someone who gets on freely has hardly left the way that was planned.
bool turn_to_plan(const StepContext& context, const Person& person)
{
    constexpr float freely = 0.8F;
    const bool at_ease = context.settings[person.zone].glance != 0 && person.pace > freely;
    return (context.index + person.id) % (at_ease ? 4 * plan_every : plan_every) == 0;
}

/// Then `choose_way` would do no more than `face_aim`, unless the aim is near.
inline bool walks_on(const StepContext& context, const Person& person, const Journey& journey)
{
    return !turn_to_look(context, person, journey) && journey.target != Journey::nowhere && person.zone == 0 &&
           journey.halt == Journey::Halt::none && !journey.barred && person.activity != Activity::staying &&
           journey.best_cost != unmeasured;
}

void choose_way(const StepContext& context, Person& person, Journey& journey, bool retuned)
{
    const std::uint16_t zone = context.zone_at(person.position);
    if (retuned || zone != person.zone) {
        person.zone = zone;
        person.desired_speed = free_speed(context, person, journey);
    }
    const bool turn = turn_to_look(context, person, journey);
    if (journey.halt != Journey::Halt::none && keep_halting(context, person, journey, turn)) {
        return;
    }
    if (journey.target == Journey::nowhere) {
        wander(context, person, journey, turn || retuned);
        if (!context.lights.empty() && person.activity != Activity::staying) {
            heed_lights(context, person, journey, nullptr);
        }
        return;
    }
    if (person.activity == Activity::staying) {
        if (context.index < journey.mark) {
            stay(context, person, journey, turn);
            return;
        }
        begin_leg(context, person, journey, journey.leg + 1);
    }
    const bool new_leg = journey.best_cost == unmeasured;
    if (turn || retuned || new_leg || near_aim(person, journey)) {
        look_at_way(context, person, journey, retuned || turn_to_plan(context, person));
    }
    face_aim(person, journey);
    if (!context.lights.empty()) {
        heed_lights(context, person, journey, &field_for(context, person, journey));
    }
    if (journey.barred && journey.halt == Journey::Halt::none) {
        wait_at_door(context, person, journey);
    }
}

void follow(const StepContext& context, Person& person, Journey& journey, Person& leader, const Journey& lead)
{
    if (journey.target != lead.target || journey.halt == Journey::Halt::by_hand) {
        return;
    }
    leader.group = party_of(leader);
    person.group = leader.group;
    std::tie(journey.speed_draw, journey.margin_draw) = std::tie(lead.speed_draw, lead.margin_draw);
    const bool just_ahead = journey.leg == lead.leg + 1 && journey.goals[1] == lead.goals[0];
    if (journey.target == Journey::nowhere && journey.goals != lead.goals && !just_ahead) {
        std::tie(journey.goals, journey.leg) = std::tie(lead.goals, lead.leg);
        if (person.activity != Activity::staying) {
            journey.stretch = {person.position};
            journey.aims_at_spot = lead.aims_at_spot;
            journey.best_cost = unmeasured;
        }
    }
    person.desired_speed = free_speed(context, person, journey);
}

void arrive(const StepContext& context, Person& person, Journey& journey)
{
    if (on_last_leg(context, person, journey)) {
        person.activity = Activity::arrived;
    } else if (const auto spot = spot_to_stay(context, person, journey)) {
        const Spread stay = context.world.layout.targets[journey.target].stay.value_or(Spread{});
        Random random(context.seed, Purpose("stay"), party_of(person), journey.leg);
        person.activity = Activity::staying;
        journey.stretch.aim = *spot;
        journey.mark = context.index + 1 + context.steps_in(std::max(0.0, stay.mean + stay.sd * random.normal()));
    } else {
        begin_leg(context, person, journey, journey.leg + 1);
    }
}

} // namespace

void set_out(const StepContext& context, Person& person, Journey& journey)
{
    Random random(context.seed, Purpose("character"), party_of(person));
    journey.speed_draw = static_cast<float>(random.normal());
    journey.margin_draw = static_cast<float>(random.uniform(0.1, 1));
    const Vec2 meeting_place = journey.stretch.aim;
    begin_leg(context, person, journey, 0);
    if (journey.target == Journey::nowhere) {
        adopt_goal(context, person, journey, meeting_place);
    }
    choose_way(context, person, journey, true);
    person.heading = person.way != Vec2f{} ? person.way : narrow(direction_at(random.uniform(0, 360)));
    begin_delay(context, person, journey);
}

void take_route(const StepContext& context, Person& person, Journey& journey, std::uint32_t route)
{
    journey.route = route;
    begin_leg(context, person, journey, 0);
}

void resume(const StepContext& context, Person& person, Journey& journey, std::uint32_t target)
{
    const auto& routes = context.world.entrances[person.injector].routes;
    journey.route = journey.route < routes.size() ? journey.route : 0;
    const std::vector<std::uint32_t>& route = route_of(context, person, journey);
    const bool wandered = journey.target == Journey::nowhere;
    const auto last = static_cast<std::uint32_t>(std::max<std::size_t>(route.size(), 1) - 1);
    std::uint32_t leg = route.empty() ? journey.leg : wandered ? 0 : std::min(journey.leg, last);
    if (const auto found = std::ranges::find(route, target); found != route.end() && route[leg] != target) {
        leg = static_cast<std::uint32_t>(found - route.begin());
    }
    const bool same_aim = route.empty() ? wandered : route[leg] == target && leg != last;
    const bool talks = journey.halt == Journey::Halt::meeting;
    const bool delayed = journey.halt == Journey::Halt::delay;
    const bool stays =
        same_aim && person.activity == Activity::staying && (talks || journey.halt == Journey::Halt::none);
    const Journey before = journey;
    person.zone = context.zone_at(person.position);
    person.on_footway = false;
    journey.barred = false;
    journey.halt = Journey::Halt::none;
    begin_leg(context, person, journey, leg);
    if (stays || delayed) {
        person.activity = Activity::staying;
        std::tie(journey.halt, journey.mark) = std::tie(before.halt, before.mark);
        journey.stretch = {before.stretch.aim};
    }
}

void choose_ways(const StepContext& context, std::span<Person> people, std::span<Journey> journeys, bool retuned)
{
    if (retuned || !context.lights.empty() || !context.tuned_zones.empty()) {
        for (std::size_t i = 0; i < people.size(); ++i) {
            choose_way(context, people[i], journeys[i], retuned);
        }
        return;
    }
    // Most people just walk on towards their aims.
    for (std::size_t first = 0; first < people.size(); first += lanes::count) {
        const lanes::Batch batch(first, people.size());
        const lanes::Vectors to_aim =
            batch.vectors([&](std::size_t i) { return narrow(journeys[i].stretch.aim - people[i].position); });
        const lanes::Vectors way = lanes::unit(to_aim);
        const lanes::Floats distance = dot(to_aim, way);
        batch.each([&](std::size_t i, std::size_t lane) {
            if (distance[lane] > 1 && walks_on(context, people[i], journeys[i])) {
                people[i].way = way[lane];
                people[i].remaining = distance[lane] + journeys[i].beyond_aim;
            } else {
                choose_way(context, people[i], journeys[i], false);
            }
        });
    }
}

void carry_out(const StepContext& context, const Order& order, Crowd& crowd)
{
    Person& person = crowd.people.at(order.person);
    Journey& journey = crowd.journeys.at(order.person);
    switch (order.kind) {
    case Order::Kind::hasten:
        journey.haste = order.value > 0.01F ? order.value : 0.01F;
        person.desired_speed = free_speed(context, person, journey);
        break;
    case Order::Kind::meet:
        if (journey.halt == Journey::Halt::none && person.activity != Activity::staying) {
            begin_meeting(context, person, journey, crowd.people.at(order.other), order.value);
        }
        break;
    case Order::Kind::follow:
        follow(context, person, journey, crowd.people.at(order.other), crowd.journeys.at(order.other));
        break;
    }
}

std::int64_t notice_arrivals(const StepContext& context, std::span<Person> people, std::span<Journey> journeys)
{
    std::int64_t ended = 0;
    for (std::size_t i = 0; i < people.size(); ++i) {
        Person& person = people[i];
        if (person.activity == Activity::staying || journeys[i].target == Journey::nowhere ||
            journeys[i].halt != Journey::Halt::none) {
            continue;
        }
        const Destination& destination = context.world.destinations[journeys[i].target];
        // One branch, since which side of the target someone is on cannot be predicted.
        const Vec2 below = destination.vicinity.low - person.position;
        const Vec2 above = person.position - destination.vicinity.high;
        if (std::max(std::max(below.x, below.y), std::max(above.x, above.y)) <= 0 &&
            enters(destination, person, context.dt)) {
            arrive(context, person, journeys[i]);
            ended += person.activity == Activity::arrived ? 1 : 0;
        }
    }
    return ended;
}

} // namespace ochlos
