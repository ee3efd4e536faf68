// Figure 7 of Loscos, Marchal and Meyer: what a person does about someone in the cells ahead.
#pragma once

#include <cstdint>

#include "ochlos/geometry.hpp"

namespace ochlos::grid {

enum class Distance : std::uint8_t { close, near, far };
enum class Behaviour : std::uint8_t { waiting, walking };
enum class Collision : std::uint8_t { front, following, perpendicular };

/// An overtaking that is not possible becomes `slow_or_wait`.
enum class Reaction : std::uint8_t {
    none,
    overtake_90,
    overtake_45,
    overtake_22,
    slow_down,
    slow_or_wait,
    wait,
    same_speed,
    mean_speed,
};

Reaction reaction_to(Distance distance, Behaviour other, Collision collision, bool congested);

/// The other's distance, to the nearest whole cell: 1 is close, 2 and 3 are near.
constexpr Distance distance_at(float cells)
{
    return cells < 1.5F ? Distance::close : cells < 3.5F ? Distance::near : Distance::far;
}

/// Figure 5. Both directions are unit vectors; each type takes the quarter turn round its own.
constexpr Collision collision_between(Vec2f mine, Vec2f theirs)
{
    constexpr float eighth_turn = 0.7071F;
    const float cosine = dot(mine, theirs);
    return cosine > eighth_turn    ? Collision::following
           : cosine < -eighth_turn ? Collision::front
                                   : Collision::perpendicular;
}

/// The cosine and sine of an overtaking's angle; zero for any other reaction.
constexpr Vec2f turn_of(Reaction reaction)
{
    switch (reaction) {
    case Reaction::overtake_90: return {0, 1};
    case Reaction::overtake_45: return {0.70710678F, 0.70710678F};
    case Reaction::overtake_22: return {0.92387953F, 0.38268343F};
    default: return {};
    }
}

} // namespace ochlos::grid
