#include "models/particle/right_of_way.hpp"

namespace ochlos::particle {

Claim claim_on(std::uint32_t index, const Step& step, const NeighbourRows& rows, const World& world)
{
    constexpr float held_up = 0.15F;
    constexpr float ahead = 0.5F; // cosines
    constexpr float against = -0.6F;
    constexpr std::uint8_t most_hops = 10; // lets a claim die out once its holder has gone

    const Person& person = step.people[index];
    if (person.pace > held_up && person.activity != Activity::staying) {
        return {};
    }
    const std::span<const WalkerState> states = step.state<const WalkerState>();
    Claim best{person.way, person.id, 0, false};
    best.holder = person.activity == Activity::staying ? ~0U : best.holder;
    for (const NeighbourRows::Run run : rows.around(narrow(person.position), arms_reach)) {
        for (const std::uint32_t other_index : rows.order().subspan(run.begin, run.size())) {
            const Person& other = step.people[other_index];
            const Vec2 from_other = person.position - other.position;
            if (length_squared(from_other) > arms_reach * arms_reach) {
                continue;
            }
            // Someone who stays gives way only to a person whom they really hold up.
            Claim claim = states[other_index].claim;
            if (claim.holder == 0 && other.activity != Activity::staying && person.activity != Activity::staying) {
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
    best.yielding = dot(person.way, best.direction) < against;
    best.direction = best.yielding ? best.direction : person.way;
    return best;
}

} // namespace ochlos::particle
