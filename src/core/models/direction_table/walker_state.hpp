#pragma once

#include "models/claim.hpp"
#include "ochlos/geometry.hpp"

namespace ochlos::direction_table {

/// What a person lets the neighbours know.
struct Signals {
    Claim claim;
    Vec2f intent; ///< the unit direction in which the person needs room
    float opposed = 0; ///< 1 facing an oncomer; less further back in a queue
};

/// What a person is like. It is drawn at birth, and again from the same numbers when parameters change.
struct Character {
    float strategy = 0; ///< -1 slow, 0 classical, 1 fast
    float weight = 0;
    float height = 0;
    float sight = 1; ///< multiplies the depth
    float breadth = 1; ///< multiplies the field of view

    /// Such a person ignores borders and joins no group.
    [[nodiscard]] bool rushes() const { return strategy > 0.5F; }
};

/// The model's record of one person.
struct WalkerState {
    Signals shown;
    Character character;
    float haste = 0; ///< as the core has been told; 0 for a newborn
    float turn = 0; ///< the last choice, in cells to the right of the desired direction
    float held_up = 0; ///< seconds
    float set_out = 0; ///< when the walk to `bound_for` began
    std::uint32_t bound_for = 0;
    std::uint32_t born_with = 0; ///< the group at birth
    float met_until = 0; ///< seconds; no other meeting begins before
    std::uint16_t born_in = 0; ///< the zone
    bool strategy_given = false; ///< by the user
};

} // namespace ochlos::direction_table
