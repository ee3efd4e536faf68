#pragma once

#include "town/goal_draft.hpp"

namespace ochlos {

struct CornerSearch {
    std::span<const Segment> walls;
    const Shape& outline; ///< the body space with sharp corners: one candidate stands off each of its vertices
    const Region& space; ///< where goals and links may lie
    double body_radius;
    double half_width; ///< of the pavement
};

/// Goals at the corners of the pavements, linked in a loop round each block.
GoalDraft find_corners(const CornerSearch& search, const Workers& workers);

} // namespace ochlos
