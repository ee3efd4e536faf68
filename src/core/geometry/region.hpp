#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/buckets.hpp"
#include "geometry/prefetch.hpp"
#include "ochlos/geometry.hpp"
#include "ochlos/random.hpp"

namespace ochlos {

/// A valid shape cut into trapezoids, for asking what is inside it and what can be seen from where.
///
/// The cuts are vertical after a shear by an odd amount, so that ordinary walls and lines of sight never run along
/// one. A shear keeps straight lines straight, and with them every answer.
class Region {
public:
    using CellIndex = std::uint32_t;

    /// The line of a boundary edge that stopped a move.
    struct Barrier {
        Vec2 point;
        Vec2 inward;
    };

    /// What can be seen of one trapezoid from a point.
    class Glimpse {
    public:
        CellIndex cell;

        Glimpse(CellIndex index, Vec2 eye, double side, double low, double high)
            : cell(index), eye_(eye), side_(side), low_(low), high_(high)
        {
        }
        /// For a point in `cell`.
        [[nodiscard]] bool shows(Vec2 p) const
        {
            const Vec2 offset = shear(p) - eye_;
            const double run = offset.x * side_;
            return run > 0 && offset.y >= low_ * run && offset.y <= high_ * run;
        }

    private:
        friend class Region;
        Vec2 eye_;
        double side_; // +1 looks right, -1 left
        double low_; // the cone's slopes
        double high_;
    };

    Region() = default;
    explicit Region(const Shape& shape);

    [[nodiscard]] bool empty() const { return cells_.empty(); }
    [[nodiscard]] const Box& box() const { return box_; }
    [[nodiscard]] double area() const { return empty() ? 0 : running_area_.back(); }
    [[nodiscard]] std::size_t cell_count() const { return cells_.size(); }

    [[nodiscard]] std::optional<CellIndex> locate(Vec2 p) const;
    /// For a point that moves little between calls. `last` is where it was found before, and is brought up to date.
    [[nodiscard]] bool relocate(Vec2 p, CellIndex& last) const
    {
        if (last < cells_.size() && cells_[last].holds(shear(p))) {
            return true;
        }
        const auto found = locate(p);
        last = found.value_or(last);
        return found.has_value();
    }
    void prefetch(CellIndex cell) const
    {
        if (cell < cells_.size()) {
            fetch_ahead(&cells_[cell].left);
            fetch_ahead(&cells_[cell].top.slope);
        }
    }
    [[nodiscard]] bool contains(Vec2 p) const { return box_.contains(p) && locate(p).has_value(); }
    /// A uniformly random point. The region must not be empty.
    [[nodiscard]] Vec2 sample(Random& random) const;
    [[nodiscard]] std::vector<Vec2> triangles() const;

    /// The first edge in the way from a point in `cell`. If there is none, `contains(to)` holds.
    [[nodiscard]] std::optional<Barrier> trace(CellIndex cell, Vec2 from, Vec2 to) const;
    [[nodiscard]] bool sees(Vec2 from, Vec2 to) const;
    /// Where a move ends that slides along what is in its way. Only an end that a trace has confirmed is returned,
    /// so no wall is too thin and no move too long.
    [[nodiscard]] Vec2 slide(CellIndex cell, Vec2 from, Vec2 wanted) const;
    /// Replaces `glimpses` with all that is visible from a point in `cell`.
    void look_around(CellIndex cell, Vec2 from, std::vector<Glimpse>& glimpses) const;

private:
    static constexpr double shear_factor = 0.0618033988749895;
    static Vec2 shear(Vec2 p) { return {p.x + shear_factor * p.y, p.y}; }
    static Vec2 unshear(Vec2 p) { return {p.x - shear_factor * p.y, p.y}; }

    /// Sheared, and running to the right.
    struct Edge {
        Vec2 left;
        Vec2 right;
        double slope;
        [[nodiscard]] double y_at(double x) const { return x == right.x ? right.y : left.y + (x - left.x) * slope; }
    };
    struct Cell {
        double left;
        double right;
        Edge bottom;
        Edge top;
        [[nodiscard]] bool holds(Vec2 p) const
        {
            return p.x >= left && p.x <= right && p.y > bottom.y_at(p.x) && p.y < top.y_at(p.x);
        }
    };
    struct Portal {
        CellIndex cell;
        double low;
        double high;
    };
    class Sweep;

    void index_cells();
    [[nodiscard]] std::size_t column_of(double x) const;
    [[nodiscard]] std::size_t row_of(double y) const;
    [[nodiscard]] std::span<const Portal> portals(CellIndex cell, bool rightward) const
    {
        return portals_[2 * std::size_t{cell} + (rightward ? 1 : 0)];
    }

    Box box_;
    std::vector<Cell> cells_;
    std::vector<double> running_area_;
    Buckets<Portal> portals_;

    Box sheared_box_;
    Vec2 tiles_per_metre_;
    std::size_t tiles_across_ = 0;
    Buckets<CellIndex> tiles_;
};

} // namespace ochlos
