#pragma once

#include "models/particle/pair_forces.hpp"

namespace ochlos::particle {

/// A right of way that a person has taken over from someone behind, or must give way to.
struct Claim {
    Vec2f direction;
    std::uint32_t holder; ///< the id of the earliest comer, whose right it is; 0 for no claim
    std::uint8_t hops;
    bool yielding;
    bool opposed = false; ///< slowed, with someone oncoming just ahead
    bool cornered = false; ///< the holder has no room to step back, and so goes before all who have
    bool operator==(const Claim&) const = default;
};

struct WalkerState {
    Law law;
    float openness;
    PairSum felt; ///< at the last look round
    Claim claim;
    std::uint16_t zone;
    bool known;
};

/// Slow decisions are made every so many steps, each person on a different one.
inline constexpr std::int64_t decide_every = 8;

} // namespace ochlos::particle
