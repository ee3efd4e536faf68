#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "ochlos/geometry.hpp"
#include "ochlos/workers.hpp"

namespace ochlos {

/// Points sorted into rows, and within a row into narrow bins, so that a point's neighbours are three runs of slots.
/// Each row has bins only between its own ends: memory and time go by the points, not by the size of the site.
class NeighbourRows {
public:
    struct Run {
        std::uint32_t begin;
        std::uint32_t end;
        [[nodiscard]] std::uint32_t size() const { return end - begin; }
    };

    void sort(std::span<const Vec2f> points, float range, const Workers& workers);

    /// The order alone, in less memory.
    static std::vector<std::uint32_t> order_of(std::span<const Vec2f> points, float range);

    /// The index of the point in each slot.
    [[nodiscard]] std::span<const std::uint32_t> order() const { return order_; }

    /// The slots that can be near any of those in `slots`, which must not be empty.
    [[nodiscard]] Run band_round(Run slots) const
    {
        const auto row_after = [&](std::uint32_t slot) { return std::ranges::upper_bound(first_slots_, slot); };
        return {row_after(slots.begin)[-2], row_after(slots.end - 1)[1]};
    }

    /// Holds every point within `radius` of `p`. That must be one of the sorted points, and the radius at most the
    /// range.
    [[nodiscard]] std::array<Run, 3> around(Vec2f p, float radius) const
    {
        // The three rows are worked on at once, as lanes; the fourth lane is idle.
        const std::size_t below = row_of(p.y) - 1;
        const Floats souths = lanes<Floats>(souths_, below);
        const float reach = radius + rounding;
        // The chord of the circle at the near edge of the rows below and above.
        const Floats gaps = at_least(Floats{p.y - souths[1], 0, souths[2] - p.y, 0} - rounding, 0);
        const Floats squares = at_least(reach * reach - gaps * gaps, 0);
        return runs(below, p, Floats{std::sqrt(squares[0]), reach, std::sqrt(squares[2]), 0});
    }

    /// The same for the square round that circle, which is quicker to find.
    [[nodiscard]] std::array<Run, 3> around_square(Vec2f p, float radius) const
    {
        return runs(row_of(p.y) - 1, p, Floats{} + (radius + rounding));
    }

private:
    using Floats [[gnu::vector_size(16)]] = float;
    using Ints [[gnu::vector_size(16)]] = std::int32_t;

    [[nodiscard]] std::array<Run, 3> runs(std::size_t below, Vec2f p, Floats half) const
    {
        const Ints first = bins_of(below, p.x - rounding - half);
        const Ints last = bins_of(below, p.x + rounding + half);
        const auto run = [&](int lane) {
            return Run{bin_starts_[static_cast<std::uint32_t>(first[lane])],
                       bin_starts_[static_cast<std::uint32_t>(last[lane]) + 1]};
        };
        return {run(0), run(1), run(2)};
    }

    static constexpr float rounding = 0.01F; // of single precision, on the largest site

    template <class Lanes, class Value> static Lanes lanes(const std::vector<Value>& by_row, std::size_t first_row)
    {
        Lanes result;
        std::memcpy(&result, &by_row[first_row], sizeof result);
        return result;
    }
    static Floats at_least(Floats values, float low) { return values > low ? values : Floats{} + low; }

    [[nodiscard]] Ints bins_of(std::size_t first_row, Floats x) const
    {
        const Floats bins =
            at_least((x - lanes<Floats>(wests_, first_row)) * lanes<Floats>(bins_per_metre_, first_row), 0);
        const Floats last = lanes<Floats>(last_bins_, first_row);
        return __builtin_convertvector(bins < last ? bins : last, Ints) + lanes<Ints>(first_bins_, first_row);
    }
    /// There are empty rows at each end.
    [[nodiscard]] std::size_t row_of(float y) const
    {
        return 1 + static_cast<std::size_t>(static_cast<std::int32_t>((y - south_) * rows_per_metre_));
    }
    struct Entry {
        float x;
        std::uint32_t index;
    };

    void sort_into_rows(std::span<const Vec2f> points);
    /// `entries` is scratch.
    void sort_row(std::size_t row, std::span<const Vec2f> points, std::uint32_t* bins, std::vector<Entry>& entries);

    float range_ = 1;
    float south_ = 0;
    float rows_per_metre_ = 1;
    // By row.
    std::vector<float> souths_;
    std::vector<float> wests_;
    std::vector<float> bins_per_metre_;
    std::vector<float> last_bins_;
    std::vector<std::uint32_t> first_bins_; // in `bin_starts_`
    std::vector<std::uint32_t> first_slots_;

    std::vector<std::uint32_t> bin_starts_;
    std::vector<std::uint32_t> order_;
};

/// The indices of all pairs of points that are nearer than `distance`, the lower one first.
std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs_within(std::span<const Vec2> points, double distance);

} // namespace ochlos
