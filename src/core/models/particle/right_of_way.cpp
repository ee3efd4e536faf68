#include "models/particle/right_of_way.hpp"

namespace ochlos::particle {

Claim claim_on(std::uint32_t index, const Step& step, const NeighbourRows& rows, const World& world)
{
    constexpr float slowed = 0.45F; // shares of the desired speed
    constexpr float held_up = 0.15F;
    constexpr float ahead = 0.5F; // cosines
    constexpr float against = -0.6F;
    constexpr std::uint8_t most_hops = 10; // lets a claim die out once its holder has gone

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
            const bool stronger = claim.holder != 0 && claim.hops < most_hops &&
                                  std::pair(claim.holder, claim.hops + 1) < std::pair(best.holder, int{best.hops});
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
    best = person.pace > held_up ? Claim{} : best;
    best.opposed = opposed;
    best.yielding = dot(person.way, best.direction) < against;
    best.direction = best.yielding ? best.direction : person.way;
    return best;
}

} // namespace ochlos::particle
