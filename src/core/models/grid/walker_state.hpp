#pragma once

#include "models/claim.hpp"
#include "models/grid/cell_map.hpp"

namespace ochlos::grid {

/// What a person lets the neighbours know.
struct Signals {
    Claim claim;
    Vec2f intent; ///< the unit direction in which the person needs room
    CellTag wanted{}; ///< one that someone else held
    float opposed = 0; ///< 1 facing an oncomer; less further back in a queue
};

/// The model's record of one person.
struct WalkerState {
    Signals shown; ///< at the start of the step, for as long as a neighbour may read it
    CellTag cell{}; ///< the one held at the last step
    Footing footing;
    Vec2f decided; ///< the velocity that holds until the next decision
    Vec2f decided_way; ///< the way at that decision
    float since_decision = 0; ///< seconds
    std::uint32_t bound_for = 0;
    float set_out = 0; ///< when the walk to `bound_for` began
    float held_up = 0; ///< seconds
    float side = 0; ///< of the last overtaking, fading: positive on the left

    /// Held up for so long that the usual rules may have failed.
    [[nodiscard]] bool locked() const { return held_up > 25; }
};

} // namespace ochlos::grid
