// The table alone lets people wait for each other for ever. An order among them makes sure that someone can go on.
#pragma once

#include <tuple>

#include "models/grid/situation.hpp"

namespace ochlos::grid {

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

/// Brings the person's own claim up to date.
void renew_claim(const Situation& here);

/// How far round a person `give_way` needs to know the neighbours.
float give_way_reach(const Situation& here);

/// Steps back from those who ask for way with a better claim, and asks for way in turn.
Vec2f give_way(const Situation& here, Vec2f velocity);

} // namespace ochlos::grid
