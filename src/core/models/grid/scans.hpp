// The loops over a person's neighbours, with vector instructions. Every width gives the same result.
#pragma once

#include <array>
#include <string_view>

#include "geometry/neighbour_rows.hpp"

namespace ochlos::grid {

/// Floats that a scan may read or write past the end of a list: as many as the widest vector holds.
#ifdef __x86_64__
inline constexpr std::size_t scan_padding = 16;
#else
inline constexpr std::size_t scan_padding = 64;
#endif

/// The people round one person. The lists belong to a `NeighbourLists`.
struct Neighbours {
    float* east = nullptr;
    float* north = nullptr;
    std::uint32_t* slots = nullptr;
    std::size_t count = 0;

    [[nodiscard]] Vec2f offset(std::size_t neighbour) const { return {east[neighbour], north[neighbour]}; }
};

/// A strip that leads straight ahead from a person.
struct Lane {
    Vec2f direction;
    float half_width = 0;
    float beyond = 0; ///< only people further ahead than this count
};

/// The first person in a lane.
struct Obstacle {
    static constexpr float none = 1e9;
    float ahead = none;
    std::uint32_t neighbour = 0;

    [[nodiscard]] bool exists() const { return ahead < none; }
};

/// A step that someone is about to take, as offsets from where they stand.
struct Stride {
    Vec2f move;
    float least_distance = 0;
    Vec2f cell_centre; ///< of the cell where it ends
    float cell_reach = 0; ///< along either axis; whoever is further from the centre cannot get into that cell
};

using Runs = std::array<NeighbourRows::Run, 3>;

struct Scans {
    /// Lists, in order, the other slots of the runs that are within `radius` of `slot`. `found` has room for all.
    void (*gather)(const float* xs, const float* ys, const Runs& runs, std::uint32_t slot, float radius,
                   Neighbours& found);
    /// The same from an earlier list, of a radius that is no smaller.
    void (*narrow_down)(const Neighbours& from, float radius, Neighbours& found);
    Obstacle (*first_in_lane)(const Neighbours& neighbours, const Lane& lane);
    /// Whether anyone in the runs could be a reason to change the stride. For most people nobody is.
    bool (*hinders)(const float* xs, const float* ys, const Runs& runs, std::uint32_t slot, const Stride& stride);
};

Scans scans_for(std::string_view simd);

} // namespace ochlos::grid
