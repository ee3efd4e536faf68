#include "edit/shapes.hpp"

#include "geometry/overlay.hpp"

namespace ochlos::edit {
namespace {

std::vector<Vec2> without_repeats(std::span<const Vec2> line)
{
    std::vector<Vec2> points;
    std::ranges::unique_copy(line, std::back_inserter(points));
    return points;
}

} // namespace

double tidy(double value, double scale)
{
    const double per_unit = std::pow(10, std::max(std::ceil(3 + std::log10(scale) - 1e-9), 0.0));
    return std::round(value * per_unit) / per_unit + 0.0; // the sum turns -0 into 0
}

Vec2 tidy(Vec2 p, double scale) { return {tidy(p.x, scale), tidy(p.y, scale)}; }

Shape tidy(Shape shape, double scale)
{
    const auto round_off = [&](Ring& ring) {
        std::ranges::transform(ring, ring.begin(), [&](Vec2 p) { return tidy(p, scale); });
        ring = without_repeats(ring);
        if (ring.size() > 1 && ring.front() == ring.back()) {
            ring.pop_back();
        }
    };
    for (Polygon& part : shape.parts) {
        round_off(part.outline);
        std::ranges::for_each(part.holes, round_off);
        std::erase_if(part.holes, [](const Ring& hole) { return hole.size() < 3; });
    }
    std::erase_if(shape.parts, [](const Polygon& part) { return part.outline.size() < 3; });
    return shape;
}

Shape disc(Vec2 centre, double radius)
{
    const int corners = 4 * static_cast<int>(std::clamp(4 * std::sqrt(radius) + 1, 3.0, 16.0));
    Ring ring(static_cast<std::size_t>(corners));
    for (int i = 0; i < corners; ++i) {
        ring[static_cast<std::size_t>(i)] = centre + direction_at(360.0 * i / corners) * radius;
    }
    return {{Polygon{ring}}};
}

Shape wall(std::span<const Vec2> line, double thickness)
{
    const std::vector<Vec2> points = without_repeats(line);
    std::vector<Shape> pieces;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Vec2 along = unit(points[i] - points[i - 1]) * (thickness / 2);
        const Vec2 side = left_of(along);
        const Vec2 a = points[i - 1];
        const Vec2 b = points[i];
        pieces.push_back({{Polygon{{a - side, b - side, b + side, a + side}}}});
        const bool closes = i + 1 == points.size() && b == points.front();
        if (i + 1 < points.size() || closes) { // a mitre, which also overlaps both pieces
            const Vec2 next = unit(points[closes ? 1 : i + 1] - b) * (thickness / 2);
            const double turn = 1 + dot(unit(along), unit(next));
            const Vec2 tip = left_of(along + next) / std::max(turn, 0.5);
            pieces.push_back(
                convex_hull({{Polygon{{b - side, b - tip, b - left_of(next), b + side, b + tip, b + left_of(next)}}}}));
        }
    }
    return pieces.size() == 1 ? pieces.front() : simplified(united(pieces), 1e-4);
}

Shape colonnade(std::span<const Vec2> line, double diameter, double spacing)
{
    constexpr double most = 2000;
    const std::vector<Vec2> points = without_repeats(line);
    std::vector<Shape> columns;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Segment side{points[i - 1], points[i]};
        const auto bays = static_cast<int>(std::clamp(std::round(length(side.b - side.a) / spacing), 1.0, most));
        for (int bay = i == 1 ? 0 : 1; bay <= bays; ++bay) {
            columns.push_back(disc(side.at(static_cast<double>(bay) / bays), diameter / 2));
        }
    }
    return united(columns);
}

Shape brush_stroke(std::span<const Vec2> line, double width)
{
    std::vector<Shape> dabs;
    for (std::size_t i = 0; i < line.size(); ++i) {
        Shape ends = disc(line[i], width / 2);
        std::ranges::copy(disc(line[i > 0 ? i - 1 : 0], width / 2).parts[0].outline,
                          std::back_inserter(ends.parts[0].outline));
        dabs.push_back(convex_hull(ends));
    }
    return simplified(united(dabs), width / 25);
}

bool covers(const Shape& shape, Vec2 p)
{
    bool inside = false;
    for (const Segment& edge : edges(shape)) {
        if ((edge.a.y > p.y) != (edge.b.y > p.y) && p.x < edge.at((p.y - edge.a.y) / (edge.b.y - edge.a.y)).x) {
            inside = !inside;
        }
    }
    return inside;
}

} // namespace ochlos::edit
