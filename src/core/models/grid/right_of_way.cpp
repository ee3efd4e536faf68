#include "models/grid/right_of_way.hpp"

#include "ochlos/random.hpp"

namespace ochlos::grid {
namespace {

constexpr std::uint8_t most_hops = 12; // lets a claim die out once its holder has gone
constexpr float arms_length = 0.2F; // beyond the least distance
constexpr float touching = 0.04F;
constexpr float stepping_back = 0.6F; // shares of the free speed
constexpr float edging = 0.25F;

/// Someone who has waited long edges on in a direction that changes, which undoes what no order can.
Vec2f edge_on(const Situation& here, Vec2f velocity)
{
    const auto second = static_cast<std::uint64_t>(static_cast<double>(here.step.index) * here.step.dt);
    Random random(here.step.seed, Purpose("edge on"), here.person.id, second);
    const Vec2f way = here.person.way;
    const Vec2f direction = unit(way + left_of(way) * static_cast<float>(random.uniform(-2, 2)));
    return direction * std::max(length(velocity), edging * here.person.desired_speed);
}

/// Back and to the side, or wherever else the walls allow.
Vec2f way_out(const Situation& here, Vec2f away, Vec2f aside)
{
    const Vec2f across = left_of(away) * std::copysign(1.0F, dot(left_of(away), aside));
    for (const Vec2f choice :
         {away + aside * 0.6F, away, away + across, away - across, away + across * 4, away - across * 4}) {
        if (here.open_ahead(unit(choice), arms_length / here.cell_size())) {
            return unit(choice);
        }
    }
    return away;
}

bool first_here(const Situation& here)
{
    for (std::size_t i = 0; i < here.neighbours.count; ++i) {
        const Occupant other = here.other(i);
        if (length_squared(here.neighbours.offset(i)) < 0.5F && goes_first(other.shown.claim, here.shown.claim) &&
            other.shown.claim.holder != here.person.id && dot(here.neighbours.offset(i), here.person.way) > 0 &&
            here.sees(i)) {
            return false;
        }
    }
    return true;
}

} // namespace

void renew_claim(const Situation& here)
{
    constexpr float last_of_all = 1e9;
    constexpr float crawling = 0.2F;
    const Person& person = here.person;
    WalkerState& state = here.state;
    const double now = static_cast<double>(here.step.index) * here.step.dt;
    const bool staying = person.activity == Activity::staying;
    if (here.shown.claim.holder == 0 || state.bound_for != person.bound_for || staying) {
        state.bound_for = person.bound_for;
        state.set_out = static_cast<float>(now);
    }
    here.shown.claim = {person.id, person.bound_for, staying ? last_of_all : person.remaining, state.set_out};
    if (state.locked() && here.shown.opposed > 0.3F) {
        // Three people with two targets can each go before the next. A new draw every few seconds breaks the ring.
        constexpr double draw_every = 8;
        Random random(here.step.seed, Purpose("turn"), person.id, static_cast<std::uint64_t>(now / draw_every));
        here.shown.claim.bound_for = ~person.id;
        here.shown.claim.set_out -= static_cast<float>(random.uniform(0, 3));
    }
    const bool held = !staying && dot(person.velocity, person.way) < crawling * person.desired_speed;
    state.held_up = held ? state.held_up + state.since_decision
                         : std::max(std::min(state.held_up, here.settings.patience + 1) - state.since_decision, 0.0F);
}

float give_way_reach(const Situation& here)
{
    return std::max(here.least_distance() + arms_length, 2 * here.cell_size());
}

Vec2f give_way(const Situation& here, Vec2f velocity)
{
    constexpr float long_wait = 6;
    const Person& person = here.person;
    WalkerState& state = here.state;
    Vec2f shove;
    Claim best = here.shown.claim;
    for (std::size_t i = 0; i < here.neighbours.count; ++i) {
        const Vec2f offset = here.neighbours.offset(i);
        if (!here.other(i).shown.claim.pressed) {
            continue;
        }
        const Occupant other = here.other(i);
        const Vec2f away = unit(-offset);
        // Beside a wall even someone abreast can block the way.
        const float gap = length(offset) - here.least_distance();
        const bool in_the_way =
            (gap < arms_length && dot(away, other.shown.intent) > (gap < touching ? -0.4F : 0.2F)) ||
            other.shown.wanted == tag_of(here.cell);
        Claim passed = other.shown.claim;
        ++passed.hops;
        if (in_the_way && passed.hops <= most_hops && goes_first(passed, best) && here.sees(i)) {
            best = passed;
            shove =
                way_out(here, away, left_of(other.shown.intent) * std::copysign(1.0F, cross(other.shown.intent, away)));
        }
    }
    here.shown.claim = best;
    if (best.hops == 0) {
        here.shown.intent = unit(person.way);
        here.shown.claim.pressed = state.held_up > here.settings.patience;
        if (state.held_up > here.settings.patience + long_wait && first_here(here)) {
            velocity = edge_on(here, velocity);
            here.shown.intent = unit(velocity);
        }
        return velocity;
    }
    // Someone who is getting nowhere gives up their own way altogether.
    velocity = velocity * std::clamp(2 - state.held_up, 0.0F, 1.0F);
    const float lacking = stepping_back * person.desired_speed - dot(velocity, shove);
    velocity += shove * std::max(lacking, 0.0F);
    here.shown.intent = unit(velocity);
    return velocity;
}

} // namespace ochlos::grid
