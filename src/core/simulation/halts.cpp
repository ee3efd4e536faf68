#include "simulation/halts.hpp"

#include "navigation/way_search.hpp"
#include "simulation/journey_rules.hpp"

namespace ochlos {
namespace {

bool is_red(const StepContext& context, const Person& person, const Roads::Crosswalk& crosswalk)
{
    return crosswalk.light && context.lights[*crosswalk.light] != Light::Go::people &&
           context.settings[person.zone].obey_lights != 0;
}

/// A crosswalk as seen from the side that a person is on.
struct Approach {
    Vec2 kerb;
    Vec2 across;
    double span;
    double half_width;

    Approach(const Roads::Crosswalk& crosswalk, Vec2 p)
        : span(length(crosswalk.axis.b - crosswalk.axis.a)), half_width(crosswalk.half_width)
    {
        const bool first_end = crosswalk.axis.foot(p) < 0.5;
        kerb = first_end ? crosswalk.axis.a : crosswalk.axis.b;
        across = unit(crosswalk.axis.at(0.5) - kerb);
    }

    [[nodiscard]] double past_kerb(Vec2 p) const { return dot(p - kerb, across); }
    [[nodiscard]] double aside(Vec2 p) const { return cross(across, p - kerb); }
    [[nodiscard]] double distance(Vec2 p) const
    {
        return length(Vec2{std::min(past_kerb(p), 0.0), std::max(std::abs(aside(p)) - half_width, 0.0)});
    }
    /// Whoever has set foot on it when the light changes goes on. Someone on the road beside it steps back.
    [[nodiscard]] bool committed(Vec2 p) const { return past_kerb(p) > (std::abs(aside(p)) < half_width ? 0.35 : 1.5); }
    /// The line down the middle of the road, and a little wider than the crosswalk.
    [[nodiscard]] Segment middle() const
    {
        const Vec2 side = left_of(across) * (half_width + 1);
        return {kerb + across * (span / 2) - side, kerb + across * (span / 2) + side};
    }
};

/// Within the first few stretches of the way.
bool leads_over(const Segment& line, const Person& person, Stretch stretch, const WayField* field)
{
    constexpr int stretches = 4;
    Vec2 from = person.position;
    for (int left = stretches; left > 0; --left) {
        if (Segment{from, stretch.aim}.crossing(line) <= 1) {
            return true;
        }
        if (field == nullptr || stretch.node == Stretch::direct) {
            break;
        }
        from = stretch.aim;
        stretch = field->onward(stretch.node);
    }
    return false;
}

/// People spread along the kerb, not far from where they come.
Vec2 place_to_wait(const StepContext& context, const Person& person, const Approach& approach)
{
    Random random(context.seed, Purpose("kerb"), party_of(person));
    const double room = std::max(approach.half_width - 0.3, 0.0);
    const double aside = std::clamp(approach.aside(person.position), -room, room);
    const double spread =
        std::lerp(aside, random.uniform(-room, room), approach.distance(person.position) > 1 ? 0.6 : 0);
    return approach.kerb + left_of(approach.across) * spread - approach.across * random.uniform(0.55, 0.8);
}

void halt(Person& person, Journey& journey, Journey::Halt cause, Vec2 place, Vec2 facing)
{
    person.activity = Activity::staying;
    journey.halt = cause;
    journey.stretch = {place};
    journey.facing = narrow(facing);
}

/// Stands behind whoever is in the way, but never on the road.
void settle(const Roads::Crosswalk& crosswalk, const Person& person, Journey& journey)
{
    const Vec2 to_place = journey.stretch.aim - person.position;
    const bool held_up = dot(widen(person.velocity), unit(to_place)) < 0.2 * std::min(length(to_place), 1.5);
    if (held_up && Approach(crosswalk, person.position).past_kerb(person.position) < -0.5) {
        journey.stretch.aim = person.position;
    }
}

} // namespace

void end_halt(const StepContext& context, Person& person, Journey& journey)
{
    person.activity = Activity::walking;
    journey.halt = Journey::Halt::none;
    journey.stretch = {person.position};
    journey.aims_at_spot = false;
    journey.best_cost = unmeasured;
    journey.mark = context.index;
}

bool keep_halting(const StepContext& context, Person& person, Journey& journey, bool turn)
{
    constexpr float turning = 4; // radians a second
    if (journey.halt == Journey::Halt::by_hand) {
        return true;
    }
    const bool at_light = journey.halt == Journey::Halt::red_light;
    if (at_light ? !is_red(context, person, context.world.roads.crosswalks[journey.halted_by])
                 : context.index >= journey.mark) {
        end_halt(context, person, journey);
        return false;
    }
    if (at_light && (context.index + person.id) % 4 == 0) {
        settle(context.world.roads.crosswalks[journey.halted_by], person, journey);
    }
    stay(context, person, journey, turn);
    if (length_squared(person.velocity) < 0.25F) {
        const float sideways = cross(person.heading, journey.facing);
        const float angle = dot(person.heading, journey.facing) < 0 ? std::copysign(1.0F, sideways) : sideways;
        person.heading =
            unit(person.heading + left_of(person.heading) * (angle * turning * static_cast<float>(context.dt)));
    }
    return true;
}

void heed_lights(const StepContext& context, Person& person, Journey& journey, const WayField* field)
{
    constexpr double stopping_distance = 3.5;
    constexpr float held_up = 0.3F;
    const RoadData& roads = context.world.roads;
    for (const std::uint32_t index : roads.near_crosswalks.near(person.position)) {
        if (!is_red(context, person, roads.crosswalks[index])) {
            continue;
        }
        const Approach approach(roads.crosswalks[index], person.position);
        const double distance = approach.distance(person.position);
        const bool due = distance < stopping_distance || (person.pace < held_up && distance < RoadData::longest_queue);
        if (!due || approach.committed(person.position) ||
            !leads_over(approach.middle(), person, journey.stretch, field)) {
            continue;
        }
        const Vec2 place = place_to_wait(context, person, approach);
        const bool reachable = distance < stopping_distance && context.world.graph.space().sees(person.position, place);
        if (reachable || distance < 1 || person.pace < held_up) {
            // Nobody stops in the middle of another crosswalk.
            if (context.town != nullptr && distance > 1 && !context.town->drawn_pavements.contains(person.position)) {
                continue;
            }
            halt(person, journey, Journey::Halt::red_light, reachable ? place : person.position, approach.across);
            journey.halted_by = index;
            stay(context, person, journey, false);
            return;
        }
    }
}

void wait_at_door(const StepContext& context, Person& person, Journey& journey)
{
    constexpr float held_up = 0.35F;
    constexpr double seconds = 20;
    journey.mark = context.index; // waiting is not being stuck
    if (person.pace < held_up) {
        halt(person, journey, Journey::Halt::shut_door, person.position, widen(person.way));
        journey.mark += context.steps_in(seconds);
        person.way = {};
    }
}

void begin_delay(const StepContext& context, Person& person, Journey& journey)
{
    const std::vector<double>& delay = context.world.layout.injectors[person.injector].delay;
    if (!delay.empty() && delay.back() > 0) {
        Random random(context.seed, Purpose("delay"), party_of(person));
        halt(person, journey, Journey::Halt::delay, person.position, widen(person.heading));
        journey.mark = context.index + context.steps_in(random.uniform(delay.front(), delay.back()));
        person.way = {};
    }
}

void begin_meeting(const StepContext& context, Person& person, Journey& journey, const Person& other, double seconds)
{
    const Vec2 facing = unit(other.position - person.position);
    const double apart = 2 * context.world.layout.body_radius + 0.5;
    halt(person, journey, Journey::Halt::meeting, (person.position + other.position - facing * apart) / 2, facing);
    journey.halted_by = other.id;
    journey.mark = context.index + context.steps_in(seconds);
}

void lead_by_hand(const StepContext& context, Person& person, Journey& journey, Vec2 to)
{
    constexpr double there = 1;
    constexpr std::int64_t plan_every = 4;
    const WayGraph& graph = context.world.graph;
    const bool fresh = std::exchange(journey.halt, Journey::Halt::by_hand) != Journey::Halt::by_hand;
    person.on_footway = false;
    person.bound_for = Journey::nowhere - person.id; // nobody else is, so no group waits
    person.activity = length(to - person.position) < there ? Activity::staying : Activity::walking;
    if (person.activity == Activity::staying) {
        journey.stretch = {to};
        stay(context, person, journey, false);
        return;
    }
    if (fresh || context.index % plan_every == 0) {
        journey.stretch = graph.space().contains(to) ? way_between(graph, person.position, to) : Stretch{};
        journey.stretch =
            journey.stretch.exists() ? journey.stretch : Stretch{to, static_cast<float>(length(to - person.position))};
        if (journey.stretch.node != Stretch::direct) {
            journey.stretch.aim = aim_past_corner(context, person, journey);
        }
        journey.beyond_aim = journey.stretch.cost - static_cast<float>(length(journey.stretch.aim - person.position));
    }
    face_aim(person, journey);
}

} // namespace ochlos
