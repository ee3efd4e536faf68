#pragma once

#include <vector>

#include "models/grid/lattice.hpp"
#include "town/town_data.hpp"

namespace ochlos::grid {

enum class CellType : std::uint8_t { building, ground, road, crossing, pavement };

/// Throws InputError, with a cell size that would fit, if the world needs more cells than the limit.
void check_grid_size(const World& world, double cell_size);

/// Where a person may walk.
struct Footing {
    std::uint32_t kerbed : 1 = 0; ///< not on the road
    Region::CellIndex trapezoid : 31 = 0; ///< of that space, where the person last was
};

/// The paper's collision map. A cell has the type of its centre. Near a wall or a kerb the exact outlines decide,
/// so that a thin wall stays solid and a narrow gate open however they lie on the cells.
class CellMap {
public:
    /// `town` may be null.
    CellMap(const World& world, const TownData* town, double cell_size);

    [[nodiscard]] const Lattice& lattice() const { return lattice_; }
    [[nodiscard]] CellType type(Cell cell) const
    {
        return static_cast<CellType>(cells_[lattice_.index(cell)] & type_bits);
    }

    /// Whether a body can go `tiles` cells along a unit direction without meeting a wall or, if kerbed, the road.
    [[nodiscard]] bool open_ahead(Vec2 from, Vec2f direction, float tiles, Footing& footing) const
    {
        return (tiles <= open_tiles && !has(from, enclosed)) || open_cell_by_cell(from, direction, tiles, footing);
    }
    /// The velocity that is left of one that slides along those for `dt`. `from` is in `cell`.
    [[nodiscard]] Vec2f slide(Vec2 from, Cell cell, Vec2f velocity, double dt, Footing& footing) const
    {
        const double half_side = lattice_.size / 2;
        const bool free = length_squared(widen(velocity) * dt) < half_side * half_side &&
                          (cells_[lattice_.index(cell)] & at_edge) == 0;
        return free ? velocity : slide_exactly(from, velocity, dt, footing);
    }
    /// `a` is where a person stands, and `b` where one stands or lately stood.
    [[nodiscard]] bool wall_between(Vec2 a, Vec2 b) const
    {
        const bool free = length_squared(b - a) < screen_reach * screen_reach && !has(a, screened);
        return !free && crosses_wall({a, b});
    }

    [[nodiscard]] bool sees_within(Cell cell, double reach) const { return reach < screen_reach && !screened_at(cell); }
    /// If not, no wall hides anyone within 2.5 m of someone in this cell.
    [[nodiscard]] bool screened_at(Cell cell) const { return (cells_[lattice_.index(cell)] & screened) != 0; }

    void prefetch(Cell cell, const Footing& footing) const
    {
        fetch_ahead(&cells_[lattice_.index(cell)]);
        (footing.kerbed != 0 && town_ != nullptr ? town_->footways.space() : open_).prefetch(footing.trapezoid);
    }

private:
    static constexpr std::uint8_t type_bits = 7;
    static constexpr std::uint8_t near_edge = 8; // a wall or a kerb may stop a body within a cell's side of this cell
    static constexpr std::uint8_t at_edge = 16; // within half a side
    static constexpr std::uint8_t screened = 32; // a wall may hide someone within the reach below
    static constexpr std::uint8_t enclosed = 64; // a wall or a kerb may be within the tiles below
    static constexpr double screen_reach = 2.5;
    static constexpr float open_tiles = 5;

    [[nodiscard]] bool has(Vec2 p, std::uint8_t mark) const
    {
        return (cells_[lattice_.index(lattice_.cell_at(p))] & mark) != 0;
    }
    [[nodiscard]] bool open_cell_by_cell(Vec2 from, Vec2f direction, float tiles, Footing& footing) const;
    [[nodiscard]] Vec2f slide_exactly(Vec2 from, Vec2f velocity, double dt, Footing& footing) const;
    /// Null for a point that is outside even the open ground.
    [[nodiscard]] const Region* space_at(Vec2 p, Footing& footing) const;
    [[nodiscard]] bool crosses_wall(const Segment& line) const;
    void paint(const Shape& shape, CellType type, bool over_buildings);
    void mark_edges(const Shape& shape);
    void mark_screens();
    template <class MarkFor> void mark_near(const Segment& line, double reach, MarkFor mark_for);

    World world_;
    const WorldData& data_;
    const Region& open_;
    const TownData* town_;
    Lattice lattice_;
    std::vector<std::uint8_t> cells_;
};

} // namespace ochlos::grid
