// Outlines for the drawing tools.
#pragma once

#include <span>

#include "ochlos/geometry.hpp"

namespace ochlos::edit {

/// To a millimetre on the ground, for a number in units of `scale` metres. Files then stay short and good to diff.
double tidy(double value, double scale = 1);
Vec2 tidy(Vec2 p, double scale = 1);
Shape tidy(Shape shape, double scale = 1);

/// A circle with no more corners than its size needs, since each one is a node of the way graph.
Shape disc(Vec2 centre, double radius);
/// Empty for a line without length.
Shape wall(std::span<const Vec2> line, double thickness);
/// A column at each point, and between them as near to `spacing` apart as fits.
Shape colonnade(std::span<const Vec2> line, double diameter, double spacing);
/// What a round brush covers along a line of one point or more.
Shape brush_stroke(std::span<const Vec2> line, double width);

/// By the even-odd rule, so the shape need not be valid.
bool covers(const Shape& shape, Vec2 p);

} // namespace ochlos::edit
