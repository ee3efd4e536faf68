#include "models/particle/right_of_way.hpp"

namespace ochlos::particle {
namespace {

constexpr std::uint8_t most_hops = 10; // lets a claim die out once its holder has gone

/// The least turn from `direction` that leaves room for a pace. Ties go to the side that leads back along the way.
std::optional<Vec2f> clear_of_walls(const Person& person, Vec2f direction, const World& world)
{
    constexpr double pace = 0.5; // metres
    constexpr std::array<Vec2f, 4> turns{{{1, 0}, {0.866F, 0.5F}, {0.5F, 0.866F}, {0, 1}}};
    const Vec2f back = left_of(direction) * std::copysign(1.0F, cross(person.way, direction));
    for (const Vec2f turn : turns) {
        for (const Vec2f side : {back, -back}) {
            const Vec2f turned = direction * turn.x + side * turn.y;
            if (world.can_walk(person.position, person.position + widen(turned) * pace)) {
                return turned;
            }
        }
    }
    return std::nullopt;
}

/// Of a claim that has passed so many more people. The lowest goes first.
auto rank(const Claim& claim, int more_hops = 0)
{
    return std::tuple(!claim.cornered, claim.holder, claim.hops + more_hops);
}

bool hemmed_in(const Person& person, const World& world)
{
    const Vec2 aside = widen(left_of(person.way)) * (3 * world.layout().body_radius);
    return !world.can_walk(person.position, person.position + aside) &&
           !world.can_walk(person.position, person.position - aside);
}

/// At a bend people keep losing sight of each other. A claim that lapsed at once would never clear the passage.
Claim remembered(const Person& person, const Claim& present, Claim former, const World& world)
{
    if (former.holder == 0 || former.hops >= most_hops || rank(former, most_hops) >= rank(present) ||
        !hemmed_in(person, world)) {
        return present;
    }
    ++former.hops;
    return former;
}

Claim backing_round_bends(const Person& person, Claim yielded, const World& world)
{
    const std::optional<Vec2f> back = clear_of_walls(person, yielded.direction, world);
    yielded.direction = back.value_or(yielded.direction);
    return back || yielded.cornered ? yielded : Claim{person.way, person.id, 0, false, yielded.opposed, true};
}

} // namespace

Claim claim_on(std::uint32_t index, const Step& step, const Settings& settings, const NeighbourRows& rows,
               const World& world)
{
    constexpr float slowed = 0.45F; // shares of the desired speed
    constexpr float held_up = 0.15F;
    constexpr float ahead = 0.5F; // cosines
    constexpr float against = -0.6F;

    const Person& person = step.people[index];
    if (person.pace > slowed && person.activity != Activity::staying) {
        return {};
    }
    const std::span<const WalkerState> states = step.state<const WalkerState>();
    Claim best{person.way, person.id, 0, false};
    best.holder = person.activity == Activity::staying ? ~0U : best.holder;
    const Law& law = states[index].law;
    const float reach = std::max(arms_reach, std::min(2 * law.d[0], law.d[2]));
    bool opposed = false;
    for (const NeighbourRows::Run run : rows.around(narrow(person.position), reach)) {
        for (const std::uint32_t other_index : rows.order().subspan(run.begin, run.size())) {
            const Person& other = step.people[other_index];
            const Vec2 from_other = person.position - other.position;
            if (length_squared(from_other) > reach * reach) {
                continue;
            }
            opposed = opposed || (dot(person.way, other.way) < against && dot(narrow(from_other), person.way) < 0 &&
                                  world.can_walk(person.position, other.position));
            Claim claim = states[other_index].claim;
            // Nobody gives way on a square to people who are getting by anyway. Someone who stays gives way only
            // to a person whom they really hold up.
            const bool pressing = other.pace < slowed || states[index].openness < 1;
            if (claim.holder == 0 && pressing && other.activity != Activity::staying &&
                person.activity != Activity::staying) {
                claim = {other.way, other.id, 0, false};
            }
            const bool stronger = claim.holder != 0 && claim.hops < most_hops && rank(claim, 1) < rank(best);
            if (stronger && dot(unit(narrow(from_other)), claim.direction) > ahead &&
                world.can_walk(person.position, other.position)) {
                best = claim;
                ++best.hops;
            }
        }
    }
    if (person.activity == Activity::staying) {
        best.yielding = true;
        return best.hops > 0 ? best : Claim{};
    }
    const bool among_walls = settings.round_bends != 0 && !world.walls_near(person.position).empty();
    best = among_walls ? remembered(person, best, states[index].claim, world) : best;
    best = person.pace > held_up ? Claim{} : best;
    best.opposed = opposed;
    best.yielding = dot(person.way, best.direction) < against;
    best.direction = best.yielding ? best.direction : person.way;
    return best.yielding && among_walls ? backing_round_bends(person, best, world) : best;
}

} // namespace ochlos::particle
