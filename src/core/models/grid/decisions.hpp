#pragma once

#include "models/grid/direction_field.hpp"
#include "models/grid/situation.hpp"

namespace ochlos::grid {

/// Where the field is read besides a person's own cell: four cells ahead, to the left and to the right.
struct FieldCells {
    std::array<Vec2, 2> places;
    std::array<Cell, 2> cells;
};

/// Also starts to load them, since in a large town they are far apart in memory.
inline FieldCells cells_to_read(const DirectionField& field, const Situation& here)
{
    const Vec2 cell = widen(here.person.way * here.cell_size());
    const Vec2 ahead = here.person.position + cell * 4;
    const std::array places{ahead + left_of(cell), ahead - left_of(cell)};
    const std::array cells{here.map.lattice().cell_at(places[0]), here.map.lattice().cell_at(places[1])};
    field.prefetch(here.cell);
    field.prefetch(cells[0]);
    field.prefetch(cells[1]);
    return {places, cells};
}

/// Turns a wished velocity by the directions that others have left (equation 2), unless that leads into a wall.
Vec2f follow_field(const DirectionField& field, const Situation& here, const FieldCells& ahead, Vec2f wish);

inline constexpr float crowd_radius = 1; // metres

/// Whether the neighbours, gathered within that radius, are dense enough for the congested rules.
bool crowded(const Situation& here);

/// Why the congested rules hold, if they do.
enum class Density : std::uint8_t { normal, predicted, crowded };

/// What becomes of a wished velocity once the person has looked at the cells ahead (section 4.1.2).
Vec2f decide(const Situation& here, Vec2f wish, Density density);

} // namespace ochlos::grid
