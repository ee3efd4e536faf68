// From the velocity that a person wants to one that is safe, whatever the others do in the same step.
#pragma once

#include "models/grid/situation.hpp"

namespace ochlos::grid {

struct Footstep {
    Vec2f velocity;
    Cell end;
    bool contested = false; ///< it ends in a free cell that someone else could reach too
    CellTag wanted{}; ///< one that it had to avoid, since someone else holds it
};

/// Keeps clear of walls, kerbs, bodies and the cells that others hold. Nobody moves faster than `top_speed`.
Footstep plan_footstep(const Situation& here, Vec2f velocity, float top_speed);

/// The part of a move that stays in the cell where it starts.
Vec2f within_cell(const Lattice& lattice, Vec2 from, Vec2f velocity, double dt);

} // namespace ochlos::grid
