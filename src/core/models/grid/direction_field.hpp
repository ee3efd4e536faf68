#pragma once

#include <array>
#include <vector>

#include "geometry/prefetch.hpp"
#include "models/grid/lattice.hpp"

namespace ochlos::grid {

/// The direction that passers-by have left in each cell (section 4.1.3). It fades on reading, from a time stamp.
/// Only the parts of the map where people have lately been take memory.
class DirectionField {
public:
    struct Trace {
        std::int16_t x = 0;
        std::int16_t y = 0;
        std::uint32_t stamp = 0; // wraps round harmlessly

        [[nodiscard]] Vec2f faded(std::int64_t now, float fade) const
        {
            const auto age = static_cast<float>(static_cast<std::uint32_t>(now) - stamp);
            return Vec2f{static_cast<float>(x), static_cast<float>(y)} * (std::max(1 - age / fade, 0.0F) * (1 / full));
        }
    };

    DirectionField() = default;
    explicit DirectionField(const Lattice& lattice);

    /// Equation 1, clamped at zero. Times are in steps.
    [[nodiscard]] Vec2f at(Cell cell, std::int64_t now, float fade) const { return trace_in(cell).faded(now, fade); }
    void prefetch(Cell cell) const { fetch_ahead(&trace_in(cell)); }
    /// For reading a little later. Nobody ever leaves a direction in the cell (0, 0).
    [[nodiscard]] const Trace* fetch(Cell cell) const
    {
        prefetch(cell);
        return &trace_in(cell);
    }
    /// Equation 2.
    void blend(Cell cell, Vec2f direction, std::int64_t now, float fade);
    /// No call will have a longer `fade`, so older pages may be used again.
    void forget_after(float steps) { longest_fade_ = steps; }

    /// Calls `visit(cell)` for all the cells that may hold a direction.
    template <class Visit> void for_each_cell(Visit visit) const
    {
        for (std::size_t index = 1; index < last_used_.size(); ++index) {
            const Page& page = page_in(index);
            for (std::int32_t i = 0; i < side * side; ++i) {
                visit(Cell{page.first.column + i % side, page.first.row + i / side});
            }
        }
    }

private:
    static constexpr std::int32_t side = 8;
    static constexpr std::size_t book = 64; // pages
    static constexpr float full = 32'000;

    struct Page {
        std::array<Trace, std::size_t{side} * side> traces{};
        Cell first;
    };

    [[nodiscard]] std::size_t page_index(Cell cell) const
    {
        return static_cast<std::size_t>(cell.row) / side * pages_across_ + static_cast<std::size_t>(cell.column) / side;
    }
    static std::size_t place_in_page(Cell cell)
    {
        return static_cast<std::size_t>(cell.row) % side * side + static_cast<std::size_t>(cell.column) % side;
    }
    [[nodiscard]] const Page& page_in(std::size_t index) const { return books_[index / book][index % book]; }
    [[nodiscard]] Page& page_in(std::size_t index) { return books_[index / book][index % book]; }
    [[nodiscard]] const Trace& trace_in(Cell cell) const
    {
        return page_in(page_at_[page_index(cell)]).traces[place_in_page(cell)];
    }
    std::size_t free_page(std::int64_t now);

    std::size_t pages_across_ = 0;
    std::vector<std::uint32_t> page_at_; // page 0 stays blank, and stands for all that are missing
    std::vector<std::vector<Page>> books_{std::vector<Page>(book)}; // so that growing copies nothing
    std::vector<std::int64_t> last_used_{std::numeric_limits<std::int64_t>::max()}; // by page
    std::size_t hand_ = 0; // goes round the pages, looking for a faded one
    float longest_fade_ = std::numeric_limits<float>::infinity();
};

} // namespace ochlos::grid
