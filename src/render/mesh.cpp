#include "render/mesh.hpp"

#include <array>

namespace ochlos::render {

bool Mesh::listed(const Shape& area, std::span<const Point> points, float width, Pattern pattern)
{
    if (marks) {
        marks->push_back({area, {points.begin(), points.end()}, width, pattern});
    }
    return marks.has_value();
}

void Mesh::fill(const Shape& shape, Colour colour, Pattern pattern)
{
    if (shape.empty() || listed(shape, std::array{Point{{}, colour}}, 0, pattern)) {
        return;
    }
    for (const Vec2 corner : triangulate(shape)) {
        indices.push_back(static_cast<std::uint32_t>(vertices.size()));
        vertices.push_back({narrow(corner), {}, 0, 0, static_cast<float>(pattern), colour});
    }
}

void Mesh::fill(const Box& box, Colour colour)
{
    if (marks) {
        fill(rectangle(box.low, box.high), colour);
        return;
    }
    const auto at = static_cast<std::uint32_t>(vertices.size());
    for (const Vec2 corner : {box.low, Vec2{box.high.x, box.low.y}, box.high, Vec2{box.low.x, box.high.y}}) {
        vertices.push_back({narrow(corner), {}, 0, 0, 0, colour});
    }
    indices.insert(indices.end(), {at, at + 1, at + 2, at, at + 2, at + 3});
}

void Mesh::fill_convex(std::span<const Vec2> ring, Colour colour)
{
    if (marks) {
        fill({{Polygon{{ring.begin(), ring.end()}}}}, colour);
        return;
    }
    const auto at = static_cast<std::uint32_t>(vertices.size());
    for (std::uint32_t corner = 0; corner < ring.size(); ++corner) {
        vertices.push_back({narrow(ring[corner]), {}, 0, 0, 0, colour});
        if (corner >= 2) {
            indices.insert(indices.end(), {at, at + corner - 1, at + corner});
        }
    }
    // A line over the edge of something translucent would show as a rim.
    for (std::size_t corner = 0; colour.alpha == 255 && corner < ring.size(); ++corner) {
        stroke({ring[corner], ring[(corner + 1) % ring.size()]}, colour, 0.6F);
    }
}

void Mesh::stroke(const Segment& segment, Colour colour, float width, Pattern pattern)
{
    line(std::array{Point{segment.a, colour}, Point{segment.b, colour}}, width, pattern);
}

void Mesh::dot(Vec2 centre, Colour colour, float radius)
{
    constexpr std::uint32_t sides = 10;
    if (listed({}, std::array{Point{centre, colour}}, radius)) {
        return;
    }
    const auto at = static_cast<std::uint32_t>(vertices.size());
    vertices.push_back({narrow(centre), {}, 0, 0, 0, colour});
    for (std::uint32_t side = 0; side < sides; ++side) {
        vertices.push_back({narrow(centre), narrow(direction_at(360.0 * side / sides)), radius, 0, 0, colour});
        indices.insert(indices.end(), {at, at + 1 + side, at + 1 + (side + 1) % sides});
    }
}

void Mesh::outline(const Shape& shape, Colour colour, float width, Pattern pattern)
{
    if (shape.empty() || listed(shape, std::array{Point{{}, colour}}, width, pattern)) {
        return;
    }
    double along = 0;
    for (const Segment& edge : edges(shape)) {
        line(std::array{Point{edge.a, colour}, Point{edge.b, colour}}, width, pattern, along);
        along += length(edge.b - edge.a);
    }
}

void Mesh::line(std::span<const Point> points, float width, Pattern pattern, double along)
{
    if (points.size() < 2 || listed({}, points, width, pattern)) {
        return;
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Vec2 before = points[i == 0 ? 0 : i - 1].position;
        const Vec2 after = points[std::min(i + 1, points.size() - 1)].position;
        const Vec2f normal = left_of(unit(narrow(after - before)));
        along += length(points[i].position - before);
        const auto at = static_cast<std::uint32_t>(vertices.size());
        for (const float half_width : {width / 2, -width / 2}) {
            vertices.push_back({narrow(points[i].position), normal, half_width, static_cast<float>(along),
                                static_cast<float>(pattern), points[i].colour});
        }
        if (i > 0) {
            indices.insert(indices.end(), {at - 2, at - 1, at, at, at - 1, at + 1});
        }
    }
}

} // namespace ochlos::render
