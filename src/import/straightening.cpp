#include "import/straightening.hpp"

#include <optional>
#include <span>

#include "geometry/overlay.hpp"

namespace ochlos::import {
namespace {

constexpr double tolerance = 0.9; // the middles of a straight wall's pixel edges stray up to half a pixel either way

/// The middle of every pixel edge, from a point that is sure to be a corner round to that point again.
std::vector<Vec2> edge_middles(const Ring& ring)
{
    std::vector<Vec2> middles;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Segment edge{ring[i], ring[(i + 1) % ring.size()]};
        const double pixels = std::max(std::round(length(edge.b - edge.a)), 1.0);
        for (int pixel = 0; pixel < pixels; ++pixel) {
            middles.push_back(edge.at((pixel + 0.5) / pixels));
        }
    }
    std::rotate(middles.begin(),
                std::ranges::max_element(middles, {}, [&](Vec2 p) { return length_squared(p - ring[0]); }),
                middles.end());
    middles.push_back(middles.front());
    return middles;
}

/// The method of Douglas and Peucker. Returns the rising indices of the points at which the line bends.
std::vector<std::size_t> bends_of(std::span<const Vec2> points)
{
    std::vector<std::size_t> bends{0};
    for (std::vector<std::size_t> ends{points.size() - 1}; !ends.empty();) {
        const Segment chord{points[bends.back()], points[ends.back()]};
        const auto stray = [&](Vec2 p) { return length(chord.nearest(p) - p); };
        const std::span piece = points.subspan(bends.back(), ends.back() - bends.back());
        const auto furthest = std::ranges::max_element(piece, {}, stray);
        if (stray(*furthest) > tolerance) {
            ends.push_back(bends.back() + static_cast<std::size_t>(furthest - piece.begin()));
        } else {
            bends.push_back(ends.back());
            ends.pop_back();
        }
    }
    return bends;
}

/// The line of least squares through some of the points.
struct Side {
    std::span<const Vec2> points;
    Vec2 centre;
    Vec2 direction;
    double stray = 0; ///< of the furthest point

    explicit Side(std::span<const Vec2> all) : points(all)
    {
        // The ends may belong to the next sides.
        const std::size_t trim = std::min<std::size_t>(2, all.size() / 5);
        const std::span inner = all.subspan(trim, all.size() - 2 * trim);
        for (const Vec2 p : inner) {
            centre += p / static_cast<double>(inner.size());
        }
        const Vec2 chord = unit(all.back() - all.front());
        for (const Vec2 p : inner) {
            direction += (p - centre) * dot(p - centre, chord);
        }
        direction = unit(direction);
        for (const Vec2 p : inner) {
            stray = std::max(stray, direction == Vec2{} ? Box::far : std::abs(cross(direction, p - centre)));
        }
    }
};

/// Where two sides meet, if that is within a few pixels of `near`.
std::optional<Vec2> corner_of(const Side& a, const Side& b, Vec2 near)
{
    const double sine = cross(a.direction, b.direction);
    const Vec2 corner = a.centre + a.direction * (cross(b.centre - a.centre, b.direction) / (sine != 0 ? sine : 1e-12));
    return length(corner - near) < 2.5 ? std::optional(corner) : std::nullopt;
}

Ring straightened(const Ring& stairs)
{
    const std::vector<Vec2> middles = edge_middles(stairs);
    const std::vector<std::size_t> bends = bends_of(middles);
    std::vector<Side> sides;
    for (std::size_t i = 1; i < bends.size(); ++i) {
        const std::span piece(&middles[bends[i - 1]], &middles[bends[i]] + 1);
        const Side longer(
            std::span(sides.empty() ? piece.data() : sides.back().points.data(), piece.data() + piece.size()));
        // The two faces of a hairline lie on one line too, but they turn back.
        const bool onward =
            length(piece.back() - longer.points.front()) > 0.65 * static_cast<double>(longer.points.size() - 1);
        if (!sides.empty() && onward && longer.stray < tolerance) {
            sides.back() = longer;
        } else {
            sides.emplace_back(piece);
        }
    }
    // Pixels blunt a corner into a short side of its own.
    constexpr std::size_t blunt = 6;
    for (std::size_t i = 0; i < sides.size() && sides.size() > 3; ++i) {
        const Side& before = sides[(i + sides.size() - 1) % sides.size()];
        const Side& after = sides[(i + 1) % sides.size()];
        if (sides[i].points.size() <= blunt && before.points.size() > blunt && after.points.size() > blunt &&
            corner_of(before, after, sides[i].centre)) {
            sides.erase(sides.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    Ring ring;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const Side& next = sides[(i + 1) % sides.size()];
        const Vec2 between = (sides[i].points.back() + next.points.front()) / 2;
        ring.push_back(corner_of(sides[i], next, between).value_or(between));
    }
    return ring.size() >= 3 ? ring : stairs;
}

} // namespace

Shape straightened(const Polygon& patch)
{
    Polygon fitted{straightened(patch.outline)};
    for (const Ring& hole : patch.holes) {
        fitted.holes.push_back(straightened(hole));
    }
    // Never at the price of a wall that is only a pixel or two wide.
    const auto faithful = [&](const Shape& shape) {
        return std::abs(area(shape) - area({{patch}})) < 0.15 * area({{patch}}) && defect(shape).cause.empty();
    };
    if (faithful({{fitted}})) {
        return {{fitted}};
    }
    const Shape stairs = repaired({{patch}});
    const Shape coarse = simplified(stairs, 0.75);
    return faithful(coarse) ? coarse : stairs;
}

} // namespace ochlos::import
