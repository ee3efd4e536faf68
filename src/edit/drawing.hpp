// What the drawing tools add to a scene. Places are in the scene's own coordinates.
#pragma once

#include "edit/nodes.hpp"

namespace ochlos::edit {

/// Bare ground, 40 by 25 m.
Scene new_scene();

/// A node of a kind that has an area, with values that run at once. A ground replaces the former one.
/// A new injector is routed to the last target, and a first target becomes the route of injectors that have none.
NodeRef draw_area(Scene& scene, const LayerPath& layer, Kind kind, const Shape& shape);
/// A road, a crosswalk, a door or a measurement.
NodeRef draw_line(Scene& scene, const LayerPath& layer, Kind kind, std::vector<Vec2> line, double width);
/// Gives a crosswalk a new light with a usual cycle.
NodeRef add_light(Scene& scene, const NodeRef& crosswalk);
/// Opens or shuts a door at a time. That goes into its schedule, in place of all that came later.
void swing(Door& door, double now);
/// Replaces an injector's routes, or adds one.
void set_route(Scene& scene, const NodeRef& injector, const Selection& targets, bool besides_others);

/// Joins the borders that the paint touches, among `editable`, into one.
void paint_border(Scene& scene, const LayerPath& layer, const Shape& paint, const Selection& editable);
void erase_border(Scene& scene, const Shape& rubbed, const Selection& editable);
/// Paints the road's side of every kerb, but for the crossings. Throws InputError if the scene has no kerbs.
NodeRef derive_borders(Scene& scene, const LayerPath& layer);

} // namespace ochlos::edit
