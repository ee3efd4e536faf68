// A read-only picture of the crowd at one moment, for files, measurements and drawing.
#pragma once

#include <cstdint>
#include <vector>

#include "ochlos/geometry.hpp"

namespace ochlos {

enum class Activity : std::uint8_t {
    walking,
    stuck, ///< has a target or a goal and has made no progress for a while
    staying, ///< spends time at a target or a stop, or has nowhere to go
    arrived, ///< entered the last target in this step and is gone in the next
};

struct Walker {
    Vec2 position; ///< in the scene's own coordinates
    Vec2f velocity;
    Vec2f heading;
    float pace = 1; ///< recent progress as a share of the desired speed
    std::uint32_t id = 0;
    std::uint32_t injector = 0; ///< index into the flattened scene's injectors
    Activity activity = Activity::walking;
};

struct Frame {
    double time = 0;
    std::vector<Walker> walkers; ///< by rising id
};

} // namespace ochlos
