// Operations on whole shapes, done by GEOS. All but `parse_wkt`, `defect` and `repaired` need valid shapes.
#pragma once

#include <span>
#include <string>

#include "ochlos/geometry.hpp"

namespace ochlos {

/// Reads POLYGON, MULTIPOLYGON or a collection of them. Throws std::invalid_argument with the cause.
Shape parse_wkt(const std::string& text);

/// Reads one LINESTRING. Throws std::invalid_argument with the cause.
std::vector<Vec2> parse_wkt_line(const std::string& text);

struct Defect {
    std::string cause; ///< empty for a valid shape
    Vec2 place;
};
Defect defect(const Shape& shape);
/// Keeps everything that the outlines enclose, minus the holes.
Shape repaired(const Shape& shape);

Shape united(std::span<const Shape> shapes);
Shape intersection(const Shape& a, const Shape& b);
Shape difference(const Shape& a, const Shape& b);
Shape convex_hull(const Shape& shape);

/// Drops the corners that lie within `tolerance` of the line between their neighbours. The shape stays valid.
Shape simplified(const Shape& shape, double tolerance);
std::vector<Vec2> simplified(std::span<const Vec2> line, double tolerance);

struct Enclosure {
    std::vector<Polygon> faces;
    std::vector<std::vector<Vec2>> rest; ///< the lines that bound none
};
/// What lines enclose, once they are cut where they cross.
Enclosure enclosed_by(std::span<const std::vector<Vec2>> lines);

enum class Corners { round, sharp };
/// Grows the shape, or shrinks it for a negative distance. A round right angle has two edges.
Shape offset(const Shape& shape, double distance, Corners corners = Corners::round);
/// The band of a width along a line of two points or more, cut off square at its ends.
Shape band(std::span<const Vec2> line, double width);

} // namespace ochlos
