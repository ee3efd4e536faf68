#include <fmt/format.h>

#include "geometry/region.hpp"
#include "ochlos/geometry.hpp"

namespace ochlos {
namespace {

Vec2 rotated(Vec2 p, Vec2 turn) { return turn * p.x + left_of(turn) * p.y; }

void append_edges(const Ring& ring, bool anticlockwise, std::vector<Segment>& result)
{
    const bool reverse = (signed_area(ring) > 0) != anticlockwise;
    const std::size_t count = ring.size();
    const auto point = [&](std::size_t i) { return ring[reverse ? count - 1 - i % count : i % count]; };
    for (std::size_t i = 0; i < count; ++i) {
        if (point(i) != point(i + 1)) {
            result.push_back({point(i), point(i + 1)});
        }
    }
}

std::string ring_wkt(const Ring& ring)
{
    std::string text = "(";
    for (const Vec2 p : ring) {
        text += fmt::format("{} {}, ", p.x, p.y);
    }
    return ring.empty() ? "EMPTY" : text + fmt::format("{} {})", ring.front().x, ring.front().y);
}

std::string polygon_wkt(const Polygon& polygon)
{
    std::string text = "(" + ring_wkt(polygon.outline);
    for (const Ring& hole : polygon.holes) {
        text += ", " + ring_wkt(hole);
    }
    return text + ")";
}

} // namespace

Vec2 direction_at(double degrees)
{
    // Taylor series within 45° of an axis: exact at right angles, and free of the C library's last-bit differences.
    const double within_turn = std::fmod(degrees, 360.0);
    const double quarters = std::round(within_turn / 90);
    const double x = (within_turn - 90 * quarters) * (3.14159265358979323846 / 180);
    double sine = 1;
    double cosine = 1;
    for (int n = 18; n >= 2; n -= 2) {
        sine = 1 - sine * x * x / (n * (n + 1));
        cosine = 1 - cosine * x * x / (n * (n - 1));
    }
    Vec2 result{cosine, sine * x};
    for (int turns = (static_cast<int>(quarters) + 4) % 4; turns > 0; --turns) {
        result = left_of(result);
    }
    return result;
}

double Segment::crossing(const Segment& other) const
{
    const double skew = cross(b - a, other.b - other.a);
    if (skew == 0) {
        return Box::far;
    }
    const double here = cross(other.a - a, other.b - other.a) / skew;
    const double there = cross(other.a - a, b - a) / skew;
    return here >= 0 && here <= 1 && there >= 0 && there <= 1 ? here : Box::far;
}

Vec2 Transform::apply(Vec2 p) const { return rotated(p, direction_at(rotate) * scale) + translate; }

Shape Transform::apply(Shape shape) const
{
    const Vec2 turn = direction_at(rotate) * scale;
    const auto move = [&](Ring& ring) {
        for (Vec2& p : ring) {
            p = rotated(p, turn) + translate;
        }
    };
    for (Polygon& part : shape.parts) {
        move(part.outline);
        std::for_each(part.holes.begin(), part.holes.end(), move);
    }
    return shape;
}

Transform Transform::after(const Transform& inner) const
{
    return {apply(inner.translate), rotate + inner.rotate, scale * inner.scale};
}

Transform Transform::inverse() const
{
    Transform undone{{}, -rotate, 1 / scale};
    undone.translate = undone.apply(-translate);
    return undone;
}

Shape rectangle(Vec2 low, Vec2 high) { return {{Polygon{{low, {high.x, low.y}, high, {low.x, high.y}}}}}; }

Ring circle(Vec2 centre, double radius)
{
    constexpr int corners = 24;
    Ring ring(corners);
    for (std::size_t i = 0; i < ring.size(); ++i) {
        ring[i] = centre + direction_at(360.0 * static_cast<double>(i) / corners) * radius;
    }
    return ring;
}

Box bounds(const Shape& shape)
{
    Box box;
    for (const Polygon& part : shape.parts) {
        for (const Vec2 p : part.outline) {
            box.include(p);
        }
        for (const Ring& hole : part.holes) {
            std::for_each(hole.begin(), hole.end(), [&](Vec2 p) { box.include(p); });
        }
    }
    return box;
}

double signed_area(const Ring& ring)
{
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) {
        twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    }
    return twice / 2;
}

double area(const Shape& shape)
{
    double sum = 0;
    for (const Polygon& part : shape.parts) {
        sum += std::abs(signed_area(part.outline));
        for (const Ring& hole : part.holes) {
            sum -= std::abs(signed_area(hole));
        }
    }
    return sum;
}

std::vector<Segment> edges(const Shape& shape)
{
    std::vector<Segment> result;
    for (const std::vector<Segment>& ring : rings_of(shape)) {
        result.insert(result.end(), ring.begin(), ring.end());
    }
    return result;
}

std::vector<std::vector<Segment>> rings_of(const Shape& shape)
{
    std::vector<std::vector<Segment>> result;
    for (const Polygon& part : shape.parts) {
        append_edges(part.outline, true, result.emplace_back());
        for (const Ring& hole : part.holes) {
            append_edges(hole, false, result.emplace_back());
        }
    }
    std::erase_if(result, [](const std::vector<Segment>& ring) { return ring.empty(); });
    return result;
}

std::vector<Vec2> triangulate(const Shape& shape) { return Region(shape).triangles(); }

std::string to_wkt(const Shape& shape)
{
    if (shape.parts.size() <= 1) {
        return "POLYGON " + (shape.empty() ? "EMPTY" : polygon_wkt(shape.parts.front()));
    }
    std::string text;
    for (const Polygon& part : shape.parts) {
        text += (text.empty() ? "MULTIPOLYGON (" : ", ") + polygon_wkt(part);
    }
    return text + ")";
}

} // namespace ochlos
