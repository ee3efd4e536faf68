// The loops over neighbours and over the cells of a table, in vector instructions.
//
// They use only operations that are exact or independent of order, so every instruction set gives the same bits.
#pragma once

#include <string_view>

#include "geometry/neighbour_rows.hpp"

namespace ochlos::direction_table {

/// Arrays reach this far past their last entry, so that the widest vector can be loaded anywhere.
inline constexpr std::size_t padding = 64;

/// Discs, member by member.
struct Discs {
    std::vector<float> x;
    std::vector<float> y;
    std::vector<float> velocity_x;
    std::vector<float> velocity_y;
    std::vector<float> radius; ///< negative for the gap in a group
    std::vector<std::int32_t> party; ///< equal for those who walk in formation

    void make_room(std::size_t count);
};

/// One person's look round.
struct Gaze {
    std::uint32_t slot = 0;
    std::array<NeighbourRows::Run, 3> runs{};
    Vec2f forward; ///< the desired direction; the eye's frame has it as x, and its left as y
    float depth = 0;
    float cosine = 0; ///< of half the field of view
    float arms_reach = 0;
    float radius = 0; ///< the body's
    float clearance = 0;
    float speed = 0;
    float free_speed = 0;
    float horizon = 0;
    float oncoming = 0;
    float lead = 0;
    float keep_right = 0;
    float middle = 0; ///< of what must fit through, leftward
    float wings = 0; ///< by how much that is wider than a body, on each side
};

/// What is in the sector.
struct Sight {
    std::size_t count = 0;
    Discs discs; ///< relative to the eye; `anticipate` turns them into the eye's frame
    // Where each will be, in the eye's frame, and what it then means for the table.
    std::vector<float> coming_x;
    std::vector<float> coming_y;
    std::vector<float> tangent; ///< a direction hits it if its dot product with the place exceeds this
    std::vector<float> distance; ///< for the cells that hit it

    std::size_t close_count = 0;
    std::vector<std::int32_t> close; ///< the slots within arm's reach, on any side

    void make_room(std::size_t candidates);
};

/// A view of the cells, from the leftmost to the rightmost. The desired direction is the middle one.
struct Table {
    const float* along = nullptr; ///< each cell's direction, in the eye's frame
    const float* left = nullptr;
    float* distance = nullptr;
    std::int32_t half = 0; ///< cells on each side of the middle one
    float depth = 0;

    [[nodiscard]] std::size_t size() const { return 2 * static_cast<std::size_t>(half) + 1; }
    /// Cells are numbered from `-half`.
    [[nodiscard]] float& at(std::int32_t cell) const { return distance[cell + half]; }
    [[nodiscard]] Vec2f direction(std::int32_t cell) const { return {along[cell + half], left[cell + half]}; }
};

/// How a cell is chosen when the desired one is not free. Angles are in cells.
struct Preference {
    float centre = 0;
    float free_within = 0;
    float widest_turn = 0;
    float resolve = 0;
};

/// Keeping a gap to those ahead.
struct Headway {
    Vec2f direction; ///< in the eye's frame
    float radius = 0; ///< the body's
    float margin = 0;
    float queue_gap = 0;
    float per_second = 0; ///< the inverse of the time gap
    float free_speed = 0;
    float speed = 0;
    bool only_alike = false; ///< in speed and heading
};

struct Kernels {
    /// Fills the sight's discs and the list of those who are close.
    void (*gather)(const Discs& all, const Gaze& gaze, Sight& sight) = nullptr;
    /// Forgets what lies behind a wall, which is given relative to the eye and has the eye on its left.
    void (*hide)(Sight& sight, Vec2f from, Vec2f to) = nullptr;
    void (*anticipate)(const Gaze& gaze, std::int32_t party, Sight& sight) = nullptr;
    /// Starts the table at its depth and enters the sight's first `count` discs. Returns the obstruction rate.
    float (*fill)(const Sight& sight, std::size_t count, const Table& table) = nullptr;
    /// Enters an edge, in the eye's frame and with the eye on its left, wherever it is within `range`.
    void (*enter_edge)(const Table& table, Vec2f from, Vec2f to, float range) = nullptr;
    /// The closest free cell, else the longest; the right-hand one on a tie.
    std::int32_t (*choose)(const Table& table, const Preference& preference) = nullptr;
    /// The speed that keeps the gap to everyone ahead; at most the free one.
    float (*safe_speed)(const Sight& sight, const Headway& headway) = nullptr;
};

Kernels kernels_for(std::string_view simd);

} // namespace ochlos::direction_table
