// The lines that vehicles follow, and the places on them where a vehicle may have to wait.
#pragma once

#include "geometry/reach_grid.hpp"
#include "ochlos/roads.hpp"
#include "ochlos/scene.hpp"

namespace ochlos {

/// Places on a lane are given as metres from its start.
struct Lane {
    /// Crosswalks and crossing lanes that follow too closely for a vehicle to stand between them.
    struct Gate {
        struct Rival {
            std::uint32_t lane;
            double at; ///< on that lane
            std::uint32_t gate = 0;
        };

        double from = 0;
        double to = 0;
        std::vector<std::uint32_t> crosswalks = {};
        std::vector<Rival> rivals = {};
        std::optional<std::size_t> light = {}; ///< of the first crosswalk that has one
    };

    std::size_t road = 0;
    double half_width = 0;
    std::vector<Vec2> points = {};
    std::vector<double> marks = {}; ///< of the points
    std::vector<Gate> gates = {};

    [[nodiscard]] double length() const { return marks.back(); }
    /// Straight on beyond the ends.
    [[nodiscard]] Vec2 at(double mark) const;
    [[nodiscard]] Box box() const;
};

/// Those of the roads that have traffic.
class Lanes {
public:
    /// How far from the middle of a lane `for_each_near` finds it.
    static constexpr double reach = 4;

    Lanes() = default;
    /// `ground` holds every point that will be asked about.
    Lanes(std::span<const Road> roads, std::span<const Roads::Crosswalk> crosswalks, const Box& ground);

    [[nodiscard]] std::span<const Lane> all() const { return lanes_; }
    [[nodiscard]] std::vector<Roads::StopLine> stop_lines() const;

    /// Calls `visit(lane, mark, offset)` with the place beside `p`, and the offset to `p`, for each straight piece.
    template <class Visit> void for_each_near(Vec2 p, Visit visit) const
    {
        for (const std::uint32_t index : grid_.near(p)) {
            const Vec2 beside = lines_[index].nearest(p);
            visit(pieces_[index].lane, pieces_[index].mark + length(beside - lines_[index].a), p - beside);
        }
    }

private:
    struct Piece {
        std::uint32_t lane;
        double mark;
    };

    void find_gates(std::span<const Roads::Crosswalk> crosswalks);

    std::vector<Lane> lanes_;
    std::vector<Segment> lines_;
    std::vector<Piece> pieces_; // like the lines
    ReachGrid grid_;
};

std::vector<Roads::Marking> lane_markings(std::span<const Road> roads);

} // namespace ochlos
