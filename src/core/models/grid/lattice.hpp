#pragma once

#include <cstdint>

#include "ochlos/geometry.hpp"

namespace ochlos::grid {

struct Cell {
    std::int32_t column = 0;
    std::int32_t row = 0;
    /// Without a branch, which nothing could predict.
    bool operator==(const Cell& other) const { return ((column ^ other.column) | (row ^ other.row)) == 0; }
};

/// Tells apart cells that are near each other, in half the memory. No cell that a person can hold has the tag 0.
enum class CellTag : std::uint32_t {};

inline CellTag tag_of(Cell cell)
{
    return CellTag{static_cast<std::uint32_t>(cell.row) << 16U | (static_cast<std::uint32_t>(cell.column) & 0xFFFFU)};
}

/// Square cells over a box, with a spare one all round.
struct Lattice {
    Vec2 corner;
    double size = 1;
    double per_metre = 1;
    std::int32_t columns = 1;
    std::int32_t rows = 1;
    Vec2 last; ///< the highest column and row

    Lattice() = default;
    Lattice(const Box& box, double cell_size)
        : corner(box.grown(cell_size).low), size(cell_size), per_metre(1 / cell_size),
          columns(3 + static_cast<std::int32_t>(box.size().x / cell_size)),
          rows(3 + static_cast<std::int32_t>(box.size().y / cell_size)), last{columns - 1.0, rows - 1.0}
    {
    }

    [[nodiscard]] std::size_t count() const { return index({0, rows}); }
    [[nodiscard]] std::size_t index(Cell cell) const
    {
        return static_cast<std::size_t>(std::int64_t{cell.row} * columns + cell.column);
    }
    /// The nearest cell, for a point outside them all.
    [[nodiscard]] Cell cell_at(Vec2 p) const
    {
        // Both axes at once.
        using Doubles [[gnu::vector_size(16)]] = double;
        using Ints [[gnu::vector_size(8)]] = std::int32_t;
        Doubles at = (Doubles{p.x, p.y} - Doubles{corner.x, corner.y}) * per_metre;
        const Doubles most{last.x, last.y};
        at = at > 0 ? at : Doubles{};
        const Ints cell = __builtin_convertvector(at < most ? at : most, Ints);
        return {cell[0], cell[1]};
    }
    [[nodiscard]] Box box(Cell cell) const
    {
        const Vec2 low = corner + Vec2{cell.column * size, cell.row * size};
        return {low, low + Vec2{size, size}};
    }
    bool operator==(const Lattice&) const = default;
};

} // namespace ochlos::grid
