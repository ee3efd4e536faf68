#pragma once

#include "navigation/way_field.hpp"

namespace ochlos {

/// The first stretch of the shortest way between two points, for a destination that is not worth a whole field.
Stretch way_between(const WayGraph& graph, Vec2 from, Vec2 to);

} // namespace ochlos
