#pragma once

#include <QColor>
#include <QPointF>

#include "render/colours.hpp"

namespace ochlos::render {

inline QColor qt(Colour colour) { return {colour.red, colour.green, colour.blue, colour.alpha}; }
inline QPointF qt(Vec2 pixel) { return {pixel.x, pixel.y}; }

} // namespace ochlos::render
