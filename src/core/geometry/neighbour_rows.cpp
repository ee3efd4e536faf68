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
    bin_starts_.resize(first_bins_.back());
    const std::size_t rows = first_slots_.size() - 1;
    workers.for_ranges(rows, 1 + rows * 4096 / points.size(), [&](std::size_t begin, std::size_t end) {
        std::vector<Entry> entries;
        for (std::size_t row = begin; row < end; ++row) {
            sort_row(row, points, bin_starts_.data() + first_bins_[row], entries);
        }
    });
}

std::vector<std::uint32_t> NeighbourRows::order_of(std::span<const Vec2f> points, float range)
{
    if (points.empty()) {
        return {};
    }
    NeighbourRows rows;
    rows.order_.resize(points.size());
    rows.range_ = range + rounding;
    rows.sort_into_rows(points);
    std::vector<std::uint32_t> bins;
    std::vector<Entry> entries;
    for (std::size_t row = 0; row + 1 < rows.first_slots_.size(); ++row) {
        bins.resize(rows.first_bins_[row + 1] - rows.first_bins_[row]);
        rows.sort_row(row, points, bins.data(), entries);
    }
    return std::move(rows.order_);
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
    const std::size_t rows = row_of(north) + 3;
    for (std::vector<float>* by_row : {&souths_, &wests_, &bins_per_metre_, &last_bins_}) {
        by_row->assign(rows, 0);
    }
    first_bins_.resize(rows);

    std::vector<std::uint32_t> next(rows, 0);
    for (const Vec2f p : points) {
        ++next[row_of(p.y)];
    }
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    first_slots_ = next;
    for (std::uint32_t row = 0; row < rows; ++row) {
        souths_[row] = south_ + (static_cast<float>(row) - 1) / rows_per_metre_;
        first_bins_[row] = next[row] * bins_per_point + row * spare_bins;
    }
    for (std::uint32_t index = 0; index < points.size(); ++index) {
        order_[next[row_of(points[index].y)]++] = index;
    }
}

void NeighbourRows::sort_row(std::size_t row, std::span<const Vec2f> points, std::uint32_t* bins,
                             std::vector<Entry>& entries)
{
    const std::span members = order().subspan(first_slots_[row], first_slots_[row + 1] - first_slots_[row]);
    const std::span starts(bins, first_bins_[row + 1] - first_bins_[row]);
    float west = members.empty() ? 0 : points[members.front()].x;
    float east = west;
    entries.resize(members.size());
    for (std::size_t i = 0; i < members.size(); ++i) {
        const float x = points[members[i]].x;
        entries[i] = {x, members[i]};
        west = std::min(west, x);
        east = std::max(east, x);
    }
    // Single precision counts exactly only so far.
    const auto last_bin = static_cast<std::int32_t>(std::min<std::size_t>(starts.size() - 3, 1U << 23U));
    const float bins_per_metre = static_cast<float>(last_bin) / std::max(east - west, range_);
    wests_[row] = west;
    last_bins_[row] = static_cast<float>(last_bin);
    bins_per_metre_[row] = bins_per_metre;
    const auto bin_of = [&](const Entry& entry) {
        return static_cast<std::size_t>(
            std::min(static_cast<std::int32_t>((entry.x - west) * bins_per_metre), last_bin));
    };

    // A counting sort, shifted by two so that placing the entries leaves each bin's start behind.
    std::ranges::fill(starts, 0U);
    starts[0] = first_slots_[row];
    for (const Entry& entry : entries) {
        ++starts[bin_of(entry) + 2];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const Entry& entry : entries) {
        order_[starts[bin_of(entry) + 1]++] = entry.index;
    }
}

std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs_within(std::span<const Vec2> points, double distance)
{
    std::vector<Vec2f> places(points.size());
    std::ranges::transform(points, places.begin(), narrow);
    NeighbourRows rows;
    rows.sort(places, static_cast<float>(distance), Workers({.threads = 1}));
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
    for (std::uint32_t a = 0; a < points.size(); ++a) {
        for (const NeighbourRows::Run run : rows.around(places[a], static_cast<float>(distance))) {
            for (const std::uint32_t b : rows.order().subspan(run.begin, run.size())) {
                if (a < b && length(points[b] - points[a]) < distance) {
                    pairs.emplace_back(a, b);
                }
            }
        }
    }
    return pairs;
}

} // namespace ochlos
