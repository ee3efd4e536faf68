#include "geometry/neighbour_rows.hpp"

#include <numeric>

namespace ochlos {
namespace {

constexpr std::uint32_t bins_per_point = 2;
constexpr std::uint32_t spare_bins = 4;

} // namespace

void NeighbourRows::sort(std::span<const Vec2f> points, float range, const Workers& workers)
{
    order_.resize(points.size());
    if (points.empty()) {
        return;
    }
    range_ = range + rounding;
    sort_into_rows(points);
    const std::size_t rows = rows_.size() - 1;
    workers.for_ranges(rows, 1 + rows * 4096 / points.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; ++row) {
            sort_row(row);
        }
    });
}

void NeighbourRows::sort_into_rows(std::span<const Vec2f> points)
{
    float north = south_ = points.front().y;
    for (const Vec2f p : points) {
        south_ = std::min(south_, p.y);
        north = std::max(north, p.y);
    }
    // A few people on a vast site get tall rows, not thousands of empty ones.
    rows_per_metre_ = 1 / std::max(range_, (north - south_) / static_cast<float>(points.size()));
    rows_.assign(row_of(north) + 3, Row{});

    std::vector<std::uint32_t> next(rows_.size(), 0);
    for (const Vec2f p : points) {
        ++next[row_of(p.y)];
    }
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
        rows_[row].south = south_ + (static_cast<float>(row) - 1) / rows_per_metre_;
        rows_[row].first_slot = next[row];
        rows_[row].first_bin = next[row] * bins_per_point + row * spare_bins;
    }
    bin_starts_.resize(rows_.back().first_bin);
    by_row_.resize(points.size());
    for (std::uint32_t index = 0; index < points.size(); ++index) {
        by_row_[next[row_of(points[index].y)]++] = {points[index].x, index};
    }
}

void NeighbourRows::sort_row(std::size_t index)
{
    Row& row = rows_[index];
    const Row& next = rows_[index + 1];
    const std::span entries(by_row_.data() + row.first_slot, next.first_slot - row.first_slot);
    const std::span starts(bin_starts_.data() + row.first_bin, next.first_bin - row.first_bin);
    if (!entries.empty()) {
        float east = row.west = entries.front().x;
        for (const Entry& entry : entries) {
            row.west = std::min(row.west, entry.x);
            east = std::max(east, entry.x);
        }
        row.last_bin = static_cast<std::uint32_t>(starts.size() - 3);
        row.bins_per_metre = static_cast<float>(row.last_bin) / std::max(east - row.west, range_);
    }
    // A counting sort, shifted by two so that placing the entries leaves each bin's start behind.
    std::ranges::fill(starts, 0U);
    starts[0] = row.first_slot;
    for (const Entry& entry : entries) {
        ++bin_starts_[row.bin_of(entry.x) + 2];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const Entry& entry : entries) {
        order_[bin_starts_[row.bin_of(entry.x) + 1]++] = entry.index;
    }
}

} // namespace ochlos
