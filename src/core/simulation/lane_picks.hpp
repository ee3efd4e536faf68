// For each mask of up to eight lanes, the numbers of the lanes that are set. One shuffle then packs a vector.
#pragma once

#include <array>
#include <cstdint>

namespace ochlos {

inline constexpr auto lane_picks = [] {
    std::array<std::array<std::uint8_t, 8>, 256> picks{};
    for (unsigned mask = 0; mask < picks.size(); ++mask) {
        std::size_t count = 0;
        for (std::uint8_t lane = 0; lane < 8; ++lane) {
            if ((mask >> lane & 1U) != 0) {
                picks[mask][count++] = lane;
            }
        }
    }
    return picks;
}();

} // namespace ochlos
