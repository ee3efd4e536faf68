// Plane geometry in metres; x is east and y is north.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace ochlos {

template <class T> struct BasicVec2 {
    T x = 0;
    T y = 0;

    friend constexpr bool operator==(BasicVec2, BasicVec2) = default;
    friend constexpr BasicVec2 operator+(BasicVec2 a, BasicVec2 b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr BasicVec2 operator-(BasicVec2 a, BasicVec2 b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr BasicVec2 operator-(BasicVec2 a) { return {-a.x, -a.y}; }
    friend constexpr BasicVec2 operator*(BasicVec2 a, T s) { return {a.x * s, a.y * s}; }
    friend constexpr BasicVec2 operator/(BasicVec2 a, T s) { return {a.x / s, a.y / s}; }
    constexpr BasicVec2& operator+=(BasicVec2 b) { return *this = *this + b; }
    constexpr BasicVec2& operator-=(BasicVec2 b) { return *this = *this - b; }

    friend constexpr T dot(BasicVec2 a, BasicVec2 b) { return a.x * b.x + a.y * b.y; }
    friend constexpr T cross(BasicVec2 a, BasicVec2 b) { return a.x * b.y - a.y * b.x; }
    friend constexpr BasicVec2 left_of(BasicVec2 a) { return {-a.y, a.x}; }
    friend constexpr T length_squared(BasicVec2 a) { return dot(a, a); }
    friend T length(BasicVec2 a) { return std::sqrt(dot(a, a)); }

    /// The unit vector, or zero for a vector too short to have a direction.
    friend BasicVec2 unit(BasicVec2 a)
    {
        const T size = length(a);
        return size > T(1e-12) ? a * (1 / size) : BasicVec2{};
    }
    friend BasicVec2 capped(BasicVec2 a, T most)
    {
        return length_squared(a) > most * most ? a * (most / length(a)) : a;
    }
};

using Vec2 = BasicVec2<double>;
using Vec2f = BasicVec2<float>;

constexpr Vec2 widen(Vec2f v) { return {v.x, v.y}; }
constexpr Vec2f narrow(Vec2 v) { return {static_cast<float>(v.x), static_cast<float>(v.y)}; }

/// The nearest of east, north, west and south, counted from 0.
inline std::uint8_t compass_point(Vec2f v)
{
    return std::abs(v.x) > std::abs(v.y) ? (v.x > 0 ? 0 : 2) : (v.y > 0 ? 1 : 3);
}

/// The unit vector at an angle anticlockwise from east. The same bits on every machine.
Vec2 direction_at(double degrees);

struct Segment {
    Vec2 a;
    Vec2 b;

    /// Where the foot of `p` lies along the line: 0 at `a`, 1 at `b`.
    [[nodiscard]] double foot(Vec2 p) const
    {
        const double squared = length_squared(b - a);
        return squared > 0 ? dot(p - a, b - a) / squared : 0.0;
    }
    [[nodiscard]] Vec2 at(double t) const { return a + (b - a) * t; }
    [[nodiscard]] Vec2 nearest(Vec2 p) const { return at(std::clamp(foot(p), 0.0, 1.0)); }

    /// Where along this segment `other` crosses it, from 0 to 1; infinity if it does not.
    [[nodiscard]] double crossing(const Segment& other) const;
};

struct Box {
    static constexpr double far = std::numeric_limits<double>::infinity();
    Vec2 low{far, far};
    Vec2 high{-far, -far};

    [[nodiscard]] bool empty() const { return low.x > high.x; }
    [[nodiscard]] Vec2 size() const { return high - low; }
    [[nodiscard]] Vec2 centre() const { return (low + high) * 0.5; }
    [[nodiscard]] Box grown(double by) const { return {low - Vec2{by, by}, high + Vec2{by, by}}; }
    [[nodiscard]] bool contains(Vec2 p) const { return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y; }
    [[nodiscard]] bool overlaps(const Box& b) const
    {
        return b.high.x >= low.x && b.low.x <= high.x && b.high.y >= low.y && b.low.y <= high.y;
    }
    void include(Vec2 p)
    {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    }
    bool operator==(const Box&) const = default;
};

/// A closed line in either winding. The first point is not repeated at the end.
using Ring = std::vector<Vec2>;

struct Polygon {
    Ring outline;
    std::vector<Ring> holes = {};
    bool operator==(const Polygon&) const = default;
};

/// An area of any number of parts.
struct Shape {
    std::vector<Polygon> parts;
    [[nodiscard]] bool empty() const { return parts.empty(); }
    bool operator==(const Shape&) const = default;
};

/// Scales about the origin, then rotates anticlockwise, then translates.
struct Transform {
    Vec2 translate = {};
    double rotate = 0; ///< degrees
    double scale = 1;

    [[nodiscard]] Vec2 apply(Vec2 p) const;
    [[nodiscard]] Shape apply(Shape shape) const;
    /// The transform that applies `inner` first and this one second.
    [[nodiscard]] Transform after(const Transform& inner) const;
    [[nodiscard]] Transform inverse() const;
    bool operator==(const Transform&) const = default;
};

Shape rectangle(Vec2 low, Vec2 high);
/// A regular polygon that passes for a circle in a drawing.
Ring circle(Vec2 centre, double radius);
Box bounds(const Shape& shape);
/// Positive for an anticlockwise ring.
double signed_area(const Ring& ring);
double area(const Shape& shape);
/// Every edge, ring by ring, directed so that the shape lies on its left.
std::vector<Segment> edges(const Shape& shape);
/// The same edges, in a list for each ring.
std::vector<std::vector<Segment>> rings_of(const Shape& shape);
/// Three corners for each triangle. The shape's edges must not cross.
std::vector<Vec2> triangulate(const Shape& shape);
/// Well-known text that reads back to the same numbers.
std::string to_wkt(const Shape& shape);

} // namespace ochlos
