// The parts of classical buildings.
#pragma once

#include "ochlos/buildings.hpp"
#include "render/place/solids.hpp"

namespace ochlos::render {

/// Moves all four sides in, or out for a negative distance.
Frontage inset(const Frontage& box, double by);
/// The part between two distances behind the front.
Frontage slice(const Frontage& box, double from, double to);
/// The same rectangle, seen from its right side.
Frontage turned(const Frontage& box);

Surface masonry(const Solids& solids);
Surface tiles(const Solids& solids);
Surface triglyphs(const Solids& solids, double spacing);

/// Three steps, each `tread` deep.
void add_steps(Solids& solids, const Shape& footprint, double height, double tread);
void add_column(Solids& solids, Vec2 at, Vec2 facing, double radius, double bottom, double top);
/// Architrave, frieze and cornice. `bay` is the distance between columns.
void add_entablature(Solids& solids, const Frontage& box, double bottom, double top, double bay);
/// With pediments at the front and the back.
void add_gabled_roof(Solids& solids, const Frontage& box, double eaves, double ridge);
/// Slopes up from every edge of an outline, as far as that can be done without cutting the slopes.
void add_hipped_roof(Solids& solids, const Ring& outline, double eaves, double most_rise);

} // namespace ochlos::render
