// What stands still: walls and border cells.
#pragma once

#include "simulation/world_data.hpp"

namespace ochlos::direction_table {

/// Edges, which have the side from which they are seen on their left.
class Edges {
public:
    Edges() = default;
    Edges(const Box& ground, std::vector<Segment> edges, double reach);

    [[nodiscard]] std::span<const Segment> all() const { return edges_; }
    [[nodiscard]] bool none_near(Vec2 p) const { return grid_.clear(p); }
    /// Calls `visit(from, to)` for at least those within reach, with their ends relative to `p`.
    template <class Visit> void for_each_near(Vec2 p, Visit visit) const
    {
        if (!grid_.clear(p)) {
            for (const std::uint32_t index : grid_.near(p)) {
                visit(edges_[index].a - p, edges_[index].b - p);
            }
        }
    }

private:
    std::vector<Segment> edges_;
    ReachGrid grid_;
};

/// The point of an edge that is nearest to the origin.
inline Vec2f nearest_point(Vec2 from, Vec2 to) { return narrow(Segment{from, to}.nearest({})); }

class Surroundings {
public:
    /// Walls and borders further away stay out of the table. The way has allowed for them, and turns before them.
    static constexpr float edge_range = 2;

    /// `town` may be null.
    Surroundings(const World& world, const TownData* town);

    /// The edges of the space that a body's centre can be in.
    [[nodiscard]] const Edges& limits() const { return limits_; }
    [[nodiscard]] const Edges& borders() const { return borders_; }
    /// Whether the borders are the kerbs, and not painted ones.
    [[nodiscard]] bool at_kerbs() const { return painted_.empty(); }
    /// On the road or on painted cells, from where no border is heeded.
    [[nodiscard]] bool beyond_border(Vec2 p) const;
    /// Also on a crosswalk.
    [[nodiscard]] bool on_road(Vec2 p) const { return footways_ != nullptr && !pavements_.contains(p); }
    [[nodiscard]] bool can_walk(Vec2 from, Vec2 to, bool on_footway) const;

private:
    const Region* open_;
    const Region* footways_; // null without streets
    Region pavements_;
    Region painted_;
    Edges limits_;
    Edges borders_;
};

} // namespace ochlos::direction_table
