#include "geometry/reach_grid.hpp"

namespace ochlos {

ReachGrid::ReachGrid(const Box& box, double tile, std::span<const Segment> segments,
                     const std::function<double(std::size_t)>& reach_of)
    : corner_(box.low)
{
    if (segments.empty() || box.empty()) {
        return;
    }
    constexpr double most_tiles = 1 << 20;
    tile = std::max(tile, std::sqrt(box.size().x * box.size().y / most_tiles));
    tiles_per_metre_ = 1 / tile;
    columns_ = 1 + static_cast<std::size_t>(box.size().x / tile);
    rows_ = 1 + static_cast<std::size_t>(box.size().y / tile);

    Buckets<std::uint32_t>::Entries entries;
    for (std::uint32_t index = 0; index < segments.size(); ++index) {
        const Segment s{segments[index].a - corner_, segments[index].b - corner_};
        const double reach = reach_of(index) + tile * 0.7072; // from a tile's centre
        const double rise = s.b.y - s.a.y;
        const std::size_t last_row = tile_at(std::max(s.a.y, s.b.y) + reach, rows_);
        for (std::size_t row = tile_at(std::min(s.a.y, s.b.y) - reach, rows_); row <= last_row; ++row) {
            const double y = (static_cast<double>(row) + 0.5) * tile;
            const double x0 = rise == 0 ? s.a.x : s.at(std::clamp((y - reach - s.a.y) / rise, 0.0, 1.0)).x;
            const double x1 = rise == 0 ? s.b.x : s.at(std::clamp((y + reach - s.a.y) / rise, 0.0, 1.0)).x;
            const std::size_t last = tile_at(std::max(x0, x1) + reach, columns_);
            for (std::size_t column = tile_at(std::min(x0, x1) - reach, columns_); column <= last; ++column) {
                const Vec2 centre{(static_cast<double>(column) + 0.5) * tile, y};
                if (length_squared(s.nearest(centre) - centre) <= reach * reach) {
                    entries.emplace_back(static_cast<std::uint32_t>(row * columns_ + column), index);
                }
            }
        }
    }
    last_tile_ = columns_ * rows_ - 1;
    tiles_ = Buckets<std::uint32_t>(last_tile_ + 1, entries);
    occupied_.resize(last_tile_ + 1);
    for (const auto& entry : entries) {
        occupied_[entry.first] = 1;
    }
}

} // namespace ochlos
