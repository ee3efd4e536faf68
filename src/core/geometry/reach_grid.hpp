#pragma once

#include <functional>
#include <span>

#include "geometry/buckets.hpp"
#include "ochlos/geometry.hpp"

namespace ochlos {

/// Tells with one look-up which segments may be within their reach of a point.
class ReachGrid {
public:
    ReachGrid() = default;
    /// `box` holds every point that will be asked about. Tiles grow past `tile` where they would be too many.
    ReachGrid(const Box& box, double tile, std::span<const Segment> segments,
              const std::function<double(std::size_t)>& reach_of);

    /// Rising indices: all segments within reach, and a few more.
    [[nodiscard]] std::span<const std::uint32_t> near(Vec2 p) const
    {
        if (columns_ == 0) {
            return {};
        }
        return tiles_[tile_at(p.y - corner_.y, rows_) * columns_ + tile_at(p.x - corner_.x, columns_)];
    }

private:
    [[nodiscard]] std::size_t tile_at(double offset, std::size_t count) const
    {
        const auto tile = static_cast<std::int64_t>(offset * tiles_per_metre_);
        return static_cast<std::size_t>(std::clamp<std::int64_t>(tile, 0, static_cast<std::int64_t>(count) - 1));
    }

    Vec2 corner_;
    double tiles_per_metre_ = 1;
    std::size_t columns_ = 0;
    std::size_t rows_ = 0;
    Buckets<std::uint32_t> tiles_;
};

} // namespace ochlos
