// A read-only picture of the crowd at one moment, for files, measurements and drawing.
#pragma once

#include <cstdint>
#include <vector>

#include "ochlos/geometry.hpp"

namespace ochlos {

enum class Activity : std::uint8_t {
    walking,
    stuck, ///< has a target or a goal and has made no progress for a while
    staying, ///< spends time at a target, a stop, a red light or with an acquaintance, or has nowhere to go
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
    std::uint32_t group = 0; ///< equal for those who walk together; 0 for someone alone
    float strategy = 0; ///< on the scale of `ModelInfo::strategies`
};

/// Its body is the ground within half its width of its spine.
struct Vehicle {
    static constexpr double length = 4.3;
    static constexpr double width = 1.8;
    static constexpr double narrowest_lane = 2.2;

    Vec2 position; ///< of its middle
    Vec2f velocity;
    Vec2f heading;
    float mass = 0; ///< kilograms
    std::uint32_t id = 0;

    [[nodiscard]] Segment spine() const
    {
        const Vec2 half = widen(heading) * ((length - width) / 2);
        return {position - half, position + half};
    }
};

struct Frame {
    double time = 0;
    std::vector<Walker> walkers; ///< by rising id
    std::vector<Vehicle> vehicles = {}; ///< in the scene's own coordinates
};

} // namespace ochlos
