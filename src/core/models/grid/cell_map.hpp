#pragma once

#include <vector>

#include "models/grid/lattice.hpp"
#include "town/town_data.hpp"

namespace ochlos::grid {

enum class CellType : std::uint8_t { building, ground, road, crossing, pavement };

/// Throws InputError, with a cell size that would fit, if the world needs more cells than the limit.
void check_grid_size(const World& world, double cell_size);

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

    /// Whether a body can go `tiles` cells along a unit direction without meeting a wall or, if `kerbed`, the road.
    [[nodiscard]] bool open_ahead(Vec2 from, Vec2f direction, float tiles, bool kerbed) const;
    /// The velocity that is left of one that slides along those for `dt`.
    [[nodiscard]] Vec2f slide(Vec2 from, Vec2f velocity, double dt, bool kerbed) const;
    /// For points up to a few metres apart.
    [[nodiscard]] bool wall_between(Vec2 a, Vec2 b) const;

private:
    static constexpr std::uint8_t type_bits = 7;
    static constexpr std::uint8_t edge_bit = 8; // an outline passes within a cell's side of this cell

    [[nodiscard]] bool near_edge(Vec2 p) const { return (cells_[lattice_.index(lattice_.cell_at(p))] & edge_bit) != 0; }
    [[nodiscard]] const Region& space_at(Vec2 p, bool kerbed) const;
    void paint(const Shape& shape, CellType type, bool over_buildings);
    void mark_edges(const Shape& shape);

    World world_;
    const WorldData& data_;
    const TownData* town_;
    Lattice lattice_;
    std::vector<std::uint8_t> cells_;
};

} // namespace ochlos::grid
