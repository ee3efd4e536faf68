#pragma once

#include <array>
#include <cstdint>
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

    /// The index of the point in each slot.
    [[nodiscard]] std::span<const std::uint32_t> order() const { return order_; }

    /// Holds every point within `radius` of `p`. That must be one of the sorted points, and the radius at most the
    /// range.
    [[nodiscard]] std::array<Run, 3> around(Vec2f p, float radius) const
    {
        const Row* row = &rows_[row_of(p.y)];
        const float reach = radius + rounding;
        // The chord of the circle at the near edge of the rows below and above.
        // Where the circle misses the row, the chord is too long, which does no harm.
        const auto half_chord = [&](float gap) { return std::sqrt(std::abs(reach * reach - gap * gap)) + rounding; };
        const float below = half_chord(std::abs(p.y - row->south) - rounding);
        const float above = half_chord(std::abs(row[1].south - p.y) - rounding);
        return {run(row[-1], p.x, below), run(row[0], p.x, reach), run(row[1], p.x, above)};
    }

private:
    static constexpr float rounding = 0.01F; // of single precision, on the largest site

    struct Row {
        float south = 0;
        float west = 0;
        float bins_per_metre = 0;
        std::uint32_t last_bin = 0;
        std::uint32_t first_bin = 0; // in `bin_starts_`
        std::uint32_t first_slot = 0;

        [[nodiscard]] std::uint32_t bin_of(float x) const
        {
            // Clamped as an integer, which compiles to no branch.
            const auto bin = static_cast<std::int64_t>((x - west) * bins_per_metre);
            return first_bin + static_cast<std::uint32_t>(std::clamp<std::int64_t>(bin, 0, last_bin));
        }
    };

    /// There is an empty row at each end.
    [[nodiscard]] std::size_t row_of(float y) const
    {
        return 1 + static_cast<std::size_t>(static_cast<std::int32_t>((y - south_) * rows_per_metre_));
    }
    [[nodiscard]] Run run(const Row& row, float x, float reach) const
    {
        return {bin_starts_[row.bin_of(x - reach)], bin_starts_[row.bin_of(x + reach) + 1]};
    }
    void sort_into_rows(std::span<const Vec2f> points);
    void sort_row(std::size_t index);

    struct Entry {
        float x;
        std::uint32_t index;
    };

    float range_ = 1;
    float south_ = 0;
    float rows_per_metre_ = 1;
    std::vector<Row> rows_;
    std::vector<Entry> by_row_;
    std::vector<std::uint32_t> bin_starts_;
    std::vector<std::uint32_t> order_;
};

} // namespace ochlos
