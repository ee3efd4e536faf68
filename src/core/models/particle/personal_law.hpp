#pragma once

#include <array>
#include <cstdint>

#include "models/particle/settings.hpp"

namespace ochlos::particle {

/// One person's thresholds, stiffnesses and viscosities, for zones C, B and A.
struct Law {
    std::array<float, 3> d;
    std::array<float, 3> k;
    std::array<float, 3> z;
};

/// Section 4.3: the values vary between people, and with the place. `openness` is 0 in an alley and 1 on a square.
Law personal_law(const Settings& settings, std::uint64_t seed, std::uint32_t id, float openness, float body_width);

/// No personal D3 is larger.
float longest_range(const Settings& settings);

} // namespace ochlos::particle
