#include "ochlos/buildings.hpp"

#include <array>

#include "geometry/overlay.hpp"
#include "geometry/region.hpp"

namespace ochlos {
namespace {

Frontage seen_from(const std::vector<Segment>& outline, Vec2 out)
{
    const Vec2 start = outline.front().a; // keeps map coordinates out of the products
    Box box;
    for (const Segment& edge : outline) {
        box.include({cross(out, edge.a - start), dot(out, edge.a - start)});
    }
    return {start + left_of(out) * box.centre().x + out * box.high.y, out, box.size().x, box.size().y};
}

} // namespace

Frontage frontage_of(const Building& building)
{
    const std::vector<Segment> hull = edges(convex_hull(building.outline));
    if (hull.empty()) {
        return {{}, {0, -1}};
    }
    if (building.front) {
        return seen_from(hull, direction_at(*building.front));
    }
    Frontage least{{}, {}, Box::far, Box::far};
    for (const Segment& edge : hull) {
        const Frontage tried = seen_from(hull, unit(edge.b - edge.a));
        least = tried.width * tried.depth < least.width * least.depth - 1e-6 ? tried : least;
    }
    const bool lengthwise = building.kind == BuildingKind::temple || building.kind == BuildingKind::theatre;
    const Vec2 out = (least.depth > least.width) == lengthwise ? least.out : left_of(least.out);
    const bool reversed = std::abs(out.y) > std::abs(out.x) ? out.y > 0 : out.x < 0;
    return seen_from(hull, reversed ? -out : out);
}

Porch porch_of(const Building& building)
{
    constexpr double back_wall = 0.6;
    constexpr double bay = 2.7;
    if (building.kind != BuildingKind::stoa) {
        return {};
    }
    const Frontage front = frontage_of(building);
    if (front.depth < 3 || front.width < 3) {
        return {};
    }
    Porch porch{{}, front.depth <= 9 ? front.depth - back_wall : 6.5, 0.9};
    const Frontage strip{front.at(0, -1), front.out, front.width + 2, porch.depth + 1};
    porch.floor = intersection(building.outline, {{Polygon{strip.corners()}}});
    const double span = front.width - 0.7;
    const auto bays = building.columns.value_or(std::llround(span / bay) + 1) - 1;
    const double spacing = span / static_cast<double>(bays);
    porch.column_radius = std::min(0.34, spacing / 6);
    const Region floor(porch.floor);
    for (std::int64_t i = 0; i <= bays; ++i) {
        const Vec2 column = front.at(spacing * static_cast<double>(i) - span / 2, porch.steps + 0.45);
        if (floor.contains(column)) {
            porch.columns.push_back(column);
        }
    }
    return porch;
}

Shape body_of(const Building& building)
{
    const Porch porch = porch_of(building);
    if (porch.floor.empty()) {
        return building.outline;
    }
    const Frontage front = frontage_of(building);
    const Frontage rest{front.at(0, porch.depth), front.out, front.width + 2, front.depth};
    return intersection(building.outline, {{Polygon{rest.corners()}}});
}

Shape solid_part(const Building& building)
{
    Shape solid = body_of(building);
    const Porch porch = porch_of(building);
    // Squares, since each corner is a node of the way graph.
    const Vec2 out = porch.columns.empty() ? Vec2{} : frontage_of(building).out * (0.9 * porch.column_radius);
    for (const Vec2 at : porch.columns) {
        const Vec2 side = left_of(out);
        solid.parts.push_back({{at + out - side, at + out + side, at - out + side, at - out - side}});
    }
    return solid;
}

Dress dress_of(const Scene& flat)
{
    const auto classical = [](const Building& building) {
        using enum BuildingKind;
        return std::ranges::count(std::array{stoa, temple, tholos, hall, theatre}, building.kind) > 0;
    };
    return flat.dress.value_or(std::ranges::any_of(flat.buildings, classical) ? Dress::ancient : Dress::modern);
}

} // namespace ochlos
