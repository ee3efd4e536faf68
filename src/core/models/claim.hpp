// An order among people who block each other, which makes sure that someone can go on.
#pragma once

#include <cstdint>
#include <tuple>

namespace ochlos {

/// Where someone stands in the order of who goes first. Those who give way pass it on to the people behind them.
struct Claim {
    std::uint32_t holder = 0;
    std::uint32_t bound_for = 0;
    float remaining = 0;
    float set_out = 0; ///< seconds
    std::uint8_t hops = 0; ///< 0 for a person's own
    bool pressed = false; ///< those in the way are asked to step back
};

/// On the way to the same place the nearer one goes first. Otherwise it is the one who is due to arrive first, so
/// that going on strengthens a claim, and nobody waits for ever for later comers.
inline bool goes_first(const Claim& a, const Claim& b)
{
    constexpr float metres_a_second = 1;
    const float head_start = a.bound_for == b.bound_for ? 0 : (b.set_out - a.set_out) * metres_a_second;
    if (a.holder == b.holder) {
        return a.hops < b.hops;
    }
    return std::tuple(a.remaining - b.remaining - head_start, a.holder) < std::tuple(0.0F, b.holder);
}

} // namespace ochlos
