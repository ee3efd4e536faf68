#include "models/direction_table/manners.hpp"

#include "ochlos/random.hpp"

namespace ochlos::direction_table {
namespace {

constexpr std::uint8_t most_hops = 12; // lets a claim die out once its holder has gone
constexpr float arms_length = 0.2F; // metres between two bodies
constexpr float crawling = 0.15F; // shares of the free speed
constexpr float slowed = 0.5F;
constexpr float pressing_on = 0.3F;
constexpr float stepping_back = 0.5F;

float now(const Encounter& here) { return static_cast<float>(static_cast<double>(here.step.index) * here.step.dt); }

void renew_claim(const Encounter& here)
{
    constexpr float last_of_all = 1e9;
    const Person& person = here.person;
    WalkerState& state = here.state;
    const bool staying = person.activity == Activity::staying;
    if (state.shown.claim.holder == 0 || state.bound_for != person.bound_for || staying) {
        state.bound_for = person.bound_for;
        state.set_out = now(here);
    }
    state.shown.claim = {person.id, person.bound_for, staying ? last_of_all : person.remaining, state.set_out};
    const auto dt = static_cast<float>(here.step.dt);
    const bool held = !staying && dot(person.velocity, person.way) < crawling * person.desired_speed;
    state.held_up =
        held ? state.held_up + dt : std::max(std::min(state.held_up, here.settings.patience + 1) - dt, 0.0F);
    state.shown.claim.pressed = here.settings.give_way != 0 && state.held_up > here.settings.patience;
    state.shown.intent = staying ? Vec2f{} : here.desired;
}

/// Back and to the side, or wherever else the walls allow.
Vec2f way_out(const Encounter& here, Vec2f away, Vec2f their_intent)
{
    const Vec2f across = left_of(away) * std::copysign(1.0F, cross(their_intent, away));
    for (const float turn : {0.6F, 0.0F, 1.5F, -0.6F, -1.5F, 4.0F, -4.0F}) {
        const Vec2f choice = unit(away + across * turn);
        if (here.surroundings.can_walk(here.person.position, here.person.position + widen(choice * arms_length),
                                       false)) {
            return choice;
        }
    }
    return away;
}

/// Steps back from those who ask for way with a better claim, and asks for way in turn.
Vec2f give_way(const Encounter& here, Vec2f velocity)
{
    Signals& shown = here.state.shown;
    const Neighbour* first = nullptr;
    for (const Neighbour& neighbour : here.neighbours) {
        const Signals& theirs = here.neighbourhood.signals(neighbour.slot);
        const float gap = neighbour.distance - here.body_width;
        // Beside a wall even someone abreast can block the way.
        if (!theirs.claim.pressed || gap > arms_length ||
            -dot(neighbour.offset, theirs.intent) < (gap < 0 ? -0.1F : 0.35F) * neighbour.distance) {
            continue;
        }
        Claim passed = theirs.claim;
        if (++passed.hops <= most_hops && goes_first(passed, shown.claim)) {
            shown.claim = passed;
            first = &neighbour;
        }
    }
    const float free_speed = here.person.desired_speed;
    if (first != nullptr) {
        const Vec2f shove = way_out(here, unit(-first->offset), here.neighbourhood.signals(first->slot).intent);
        // Someone who is getting nowhere gives up their own way altogether.
        velocity = velocity * std::clamp(2 - here.state.held_up, 0.0F, 1.0F);
        velocity += shove * std::max(stepping_back * free_speed - dot(velocity, shove), 0.0F);
        shown.intent = unit(velocity);
        return velocity;
    }
    const auto goes_before = [&](const Neighbour& neighbour) {
        const Claim& theirs = here.neighbourhood.signals(neighbour.slot).claim;
        return dot(neighbour.offset, here.desired) > 0 && theirs.holder != here.person.id &&
               goes_first(theirs, shown.claim);
    };
    if (shown.claim.pressed && std::ranges::none_of(here.neighbours, goes_before)) {
        // After a long wait the direction varies, which undoes what no order can.
        Random random(here.step.seed, Purpose("press on"), here.person.id, static_cast<std::uint64_t>(now(here)));
        const float swerve = std::clamp(here.state.held_up / 4 - 1, 0.0F, 1.5F);
        shown.intent =
            unit(here.desired + left_of(here.desired) * (swerve * static_cast<float>(random.uniform(-1, 1))));
        return shown.intent * (pressing_on * free_speed);
    }
    return velocity;
}

} // namespace

Vec2f mind_manners(const Encounter& here, Vec2f velocity)
{
    constexpr float passed_back = 0.8F; // of being opposed, to the next in a queue
    const Settings& s = here.settings;
    renew_claim(here);
    Vec2f elbows;
    float opposed = 0;
    bool asked = false;
    for (const Neighbour& neighbour : here.neighbours) {
        const float urge = std::clamp(1 - (neighbour.distance - here.body_width) / s.elbow_reach, 0.0F, 1.5F);
        elbows -= neighbour.offset * (urge / std::max(neighbour.distance, 1e-3F));
        const Signals& theirs = here.neighbourhood.signals(neighbour.slot);
        const bool ahead = dot(neighbour.offset, here.desired) > 0.5F * neighbour.distance;
        const bool oncoming =
            dot(theirs.intent, here.desired) < -0.5F && theirs.claim.bound_for != here.person.bound_for;
        opposed = std::max(opposed, !ahead ? 0 : oncoming ? 1 : theirs.opposed * passed_back);
        asked = asked || theirs.claim.pressed;
    }
    const bool hindered = here.person.pace < slowed && here.person.activity != Activity::staying;
    here.state.shown.opposed = hindered && opposed > 0.1F ? opposed : 0;
    velocity += elbows * s.elbow_room;
    velocity -= left_of(here.desired) *
                std::copysign(here.state.shown.opposed * s.make_way * here.person.desired_speed, s.keep_right);
    velocity = capped(velocity, 1.25F * here.person.desired_speed);
    return s.give_way != 0 && (asked || here.state.shown.claim.pressed) ? give_way(here, velocity) : velocity;
}

} // namespace ochlos::direction_table
