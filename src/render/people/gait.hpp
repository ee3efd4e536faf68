// The joints of a person 1.7 m tall, who faces along x with the origin on the ground below the hips.
#pragma once

#include <array>

#include "render/space.hpp"

namespace ochlos::render {

struct Skeleton {
    struct Leg {
        Vec3 hip;
        Vec3 knee;
        Vec3 ankle;
        Vec3 heel;
        Vec3 toe;
    };
    static constexpr float thigh = 0.416F;
    static constexpr float shank = 0.418F;

    std::array<Leg, 2> legs{}; ///< left, right
    Vec3 trunk{}; ///< how far the upper body is from where it would stand upright
    float swing = 0; ///< from -1 to 1: how far the right arm is ahead, and the left behind
};

/// At `phase` of a cycle of two steps that covers `stride` metres. The left heel strikes at 0.
Skeleton walking(float phase, float stride);
/// With the weight on the left leg.
Skeleton standing();

} // namespace ochlos::render
