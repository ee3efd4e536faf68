#include "geometry/overlay.hpp"
#include "measure/neighbours.hpp"

namespace ochlos {
namespace {

/// Keeps what lies to the left of a line. A concave ring may keep edges of no width, which add no area.
void clip(Ring& ring, Vec2 through, Vec2 along, Ring& scratch)
{
    scratch.clear();
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Segment edge{ring[i], ring[i + 1 == ring.size() ? 0 : i + 1]};
        const double from = cross(along, edge.a - through);
        const double to = cross(along, edge.b - through);
        if (from >= 0) {
            scratch.push_back(edge.a);
        }
        if ((from > 0 && to < 0) || (from < 0 && to > 0)) {
            scratch.push_back(edge.at(from / (from - to)));
        }
    }
    ring.swap(scratch);
}

Box box_of(const Ring& ring)
{
    Box box;
    std::ranges::for_each(ring, [&](Vec2 corner) { box.include(corner); });
    return box;
}

/// The part of `reach` that is nearest to one person; empty as soon as it is seen to miss `wanted`.
Ring cell_of(std::span<const Sighting> people, std::size_t index, Vec2 origin, const Box& reach, const Box& wanted)
{
    const Vec2 own = people[index].at - origin;
    Ring cell{reach.low, {reach.high.x, reach.low.y}, reach.high, {reach.low.x, reach.high.y}};
    Ring scratch;
    double widest = Box::far; // the square of twice the cell's radius: nobody further away can cut it
    const auto cut = [&](std::size_t other) {
        const Vec2 apart = other < people.size() ? people[other].at - people[index].at : Vec2{Box::far, 0};
        if (length_squared(apart) < widest) {
            clip(cell, own + apart / 2, left_of(apart), scratch);
            widest = 0;
            for (const Vec2 corner : box_of(cell).overlaps(wanted) ? cell : (cell = {})) {
                widest = std::max(widest, 4 * length_squared(corner - own));
            }
        }
        return apart.x * apart.x < widest;
    };
    bool west = true;
    bool east = true;
    for (std::size_t step = 1; west || east; ++step) {
        west = west && cut(index - step);
        east = east && cut(index + step);
    }
    return cell;
}

} // namespace

VoronoiGauge::VoronoiGauge(const Shape& area, const Shape& walkable)
    : origin_(bounds(area).centre()), area_(Transform{-origin_}.apply(area)),
      walkable_(Transform{-origin_}.apply(walkable)), reach_(bounds(walkable_).grown(1)), area_box_(bounds(area_)),
      size_(ochlos::area(area_)), walls_(borders_of(walkable_)), open_area_(borders_of(intersection(area_, walkable_)))
{
}

std::vector<VoronoiGauge::Border> VoronoiGauge::borders_of(const Shape& shape)
{
    std::vector<Border> borders;
    for (const std::vector<Segment>& sides : rings_of(shape)) {
        Ring ring(sides.size());
        std::ranges::transform(sides, ring.begin(), &Segment::a);
        borders.push_back({ring, box_of(ring)});
    }
    return borders;
}

double VoronoiGauge::overlap(const std::vector<Border>& borders, const Ring& convex)
{
    const Box box = box_of(convex);
    double sum = 0;
    Ring scratch;
    for (const Border& border : borders) {
        Ring part = border.box.overlaps(box) ? border.ring : Ring{};
        for (std::size_t i = 0; i < convex.size() && !part.empty(); ++i) {
            clip(part, convex[i], convex[(i + 1) % convex.size()] - convex[i], scratch);
        }
        sum += part.empty() ? 0 : signed_area(part);
    }
    return sum;
}

/// It takes two runs of wall from edge to edge to cut a cell in two.
bool VoronoiGauge::may_fall_apart(const Ring& cell) const
{
    const Box box = box_of(cell);
    int crossings = 0;
    for (const Border& wall : walls_) {
        for (std::size_t i = 0; wall.box.overlaps(box) && i < wall.ring.size(); ++i) {
            const Segment side{wall.ring[i], wall.ring[(i + 1) % wall.ring.size()]};
            for (std::size_t j = 0; j < cell.size(); ++j) {
                crossings += side.crossing({cell[j], cell[(j + 1) % cell.size()]}) <= 1 ? 1 : 0;
            }
        }
    }
    return crossings > 2;
}

VoronoiGauge::Sizes VoronoiGauge::sizes(const Ring& cell, Vec2 owner) const
{
    const double inside = overlap(open_area_, cell);
    if (inside > 0 && may_fall_apart(cell)) {
        const Shape pieces = intersection(convex_hull({{Polygon{cell}}}), walkable_);
        if (pieces.parts.size() > 1) { // ground behind a wall is not this person's
            const auto distance = [&](const Polygon& piece) {
                const std::vector<Segment> sides = edges({{piece}});
                double least = encloses(sides, owner) ? 0 : Box::far;
                std::ranges::for_each(
                    sides, [&](const Segment& s) { least = std::min(least, length(s.nearest(owner) - owner)); });
                return least;
            };
            const Shape own{{*std::ranges::min_element(pieces.parts, {}, distance)}};
            return {area(own), area(intersection(own, area_))};
        }
    }
    return {inside > 0 ? overlap(walls_, cell) : 0, inside};
}

VoronoiGauge::Reading VoronoiGauge::read(std::span<const Sighting> people) const
{
    // No point of the area is further than this from everyone, so nobody further from the area has a share in it.
    double cover = Box::far;
    for (const Sighting& person : people) {
        const Vec2 p = person.at - origin_;
        cover = std::min(cover, length(Vec2{std::abs(p.x), std::abs(p.y)} + area_box_.high));
    }
    const Box near = area_box_.grown(cover);
    Reading reading;
    for (std::size_t i = 0; i < people.size(); ++i) {
        const Vec2 own = people[i].at - origin_;
        const Ring cell = near.contains(own) ? cell_of(people, i, origin_, reach_, area_box_) : Ring{};
        if (const auto [whole, inside] = cell.size() > 2 ? sizes(cell, own) : Sizes{}; whole > 0) {
            reading.density += inside / whole / size_;
            reading.speed += length(people[i].velocity) * inside / size_;
        }
    }
    return reading;
}

} // namespace ochlos
