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
    [[nodiscard]] std::span<const std::uint32_t> near(Vec2 p) const { return tiles_[tile_of(p)]; }

    /// Like `near(p).empty()`, from a table small enough to stay in the cache.
    [[nodiscard]] bool clear(Vec2 p) const { return occupied_[tile_of(p)] == 0; }

private:
    [[nodiscard]] std::size_t tile_at(double offset, std::size_t count) const
    {
        const auto tile = static_cast<std::int64_t>(offset * tiles_per_metre_);
        return static_cast<std::size_t>(std::clamp<std::int64_t>(tile, 0, static_cast<std::int64_t>(count) - 1));
    }
    [[nodiscard]] std::size_t tile_of(Vec2 p) const
    {
        const Vec2 at = (p - corner_) * tiles_per_metre_;
        const auto tile =
            static_cast<std::int64_t>(at.y) * static_cast<std::int64_t>(columns_) + static_cast<std::int64_t>(at.x);
        return std::min(static_cast<std::size_t>(tile), last_tile_);
    }

    Vec2 corner_;
    double tiles_per_metre_ = 1;
    std::size_t columns_ = 1;
    std::size_t rows_ = 1;
    std::size_t last_tile_ = 0;
    Buckets<std::uint32_t> tiles_{1, {}};
    std::vector<std::uint8_t> occupied_{0};
};

} // namespace ochlos
