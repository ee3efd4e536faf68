// The view from one point, and the view of one building.
#include <numbers>

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "ochlos/buildings.hpp"
#include "sight/sight_space.hpp"

namespace ochlos {
namespace {

/// At most some hundreds, evenly spread just outside the shape.
std::vector<Vec2> points_round(const Shape& shape)
{
    const std::vector<Segment> outline = edges(offset(shape, 0.001, Corners::sharp));
    double perimeter = 0;
    std::ranges::for_each(outline, [&](const Segment& edge) { perimeter += length(edge.b - edge.a); });
    const double spacing = std::max(perimeter / 240, 0.05);
    std::vector<Vec2> points;
    double along = spacing / 2;
    for (const Segment& edge : outline) {
        const double size = length(edge.b - edge.a);
        while (along < size) {
            points.push_back(edge.at(along / size));
            along += spacing;
        }
        along -= size;
    }
    return points;
}

} // namespace

Shape sight_space(const Scene& layout, const Shape& ground)
{
    std::vector<Shape> screens;
    for (const Building& building : layout.buildings) {
        if (building.height.value_or(eye_height) >= eye_height) {
            screens.push_back(solid_part(building));
        }
    }
    for (const Door& door : layout.doors) {
        if (door.shut_at(0)) {
            screens.push_back(band(door.line, door.width));
        }
    }
    return difference(ground, united(screens));
}

Outlook::Outlook(const World& world) : origin_(world.origin())
{
    const Shape space = sight_space(world.layout(), world.layout().ground);
    std::ranges::transform(edges(space), std::back_inserter(corners_), &Segment::a);
    space_ = std::make_shared<const Region>(space);
}

std::optional<Isovist> Outlook::from(Vec2 eye, double range) const
{
    const Vec2 local = eye - origin_;
    const auto cell = space_->contains(local) ? space_->locate(local) : std::nullopt;
    if (!cell) {
        return std::nullopt;
    }
    // The outline can bend only at a corner, or where the range cuts it short.
    constexpr double graze = 1e-8;
    const double reach = std::min(range, length(space_->box().size()) + 1);
    std::vector<double> angles;
    for (const Vec2 corner : corners_) {
        if (const Vec2 to = corner - local; length(to) <= reach) {
            angles.insert(angles.end(), {std::atan2(to.y, to.x) - graze, std::atan2(to.y, to.x) + graze});
        }
    }
    for (int half_degrees = -360; half_degrees < 360; ++half_degrees) {
        angles.push_back((half_degrees + 0.37) * std::numbers::pi / 360);
    }
    std::ranges::sort(angles);

    Isovist result;
    std::vector<Vec2> outline;
    for (const double angle : angles) {
        const Vec2 way{std::cos(angle), std::sin(angle)};
        const auto wall = space_->trace(*cell, local, local + way * reach);
        const double distance = wall ? dot(wall->point - local, wall->inward) / dot(way, wall->inward) : reach;
        result.farthest = std::max(result.farthest, distance);
        outline.push_back(eye + way * distance);
    }
    outline.push_back(outline.front());
    outline = simplified(outline, 1e-4);
    outline.pop_back();
    result.shape = {{Polygon{outline}}};
    result.area = area(result.shape);
    std::ranges::for_each(edges(result.shape),
                          [&](const Segment& edge) { result.perimeter += length(edge.b - edge.a); });
    return result;
}

std::optional<Raster> viewshed(const World& world, std::string_view monument, double range)
{
    std::vector<Shape> footprints;
    for (const Building& building : world.layout().buildings) {
        if (building.name == monument) {
            footprints.push_back(building.outline);
        }
    }
    if (footprints.empty()) {
        return std::nullopt;
    }
    // A monument may stand just off the ground that people walk on.
    constexpr double verge = 2;
    const Shape whole = united(footprints);
    const Region space(sight_space(world.layout(), united(std::array{world.layout().ground, offset(whole, verge)})));

    const Box site = bounds(world.walkable());
    const Box reach = bounds(whole).grown(range);
    const Box box{{std::max(site.low.x, reach.low.x), std::max(site.low.y, reach.low.y)},
                  {std::min(site.high.x, reach.high.x), std::min(site.high.y, reach.high.y)}};
    constexpr double most_cells = 1e6;
    const double cell = std::max(0.25, std::sqrt(std::abs(box.size().x * box.size().y) / most_cells));
    Raster map = Raster::over({box.low + world.origin(), box.high + world.origin()}, cell,
                              fmt::format("{}: outline in sight, %", monument));
    std::vector<Vec2> places(map.values.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
        places[i] = map.box_of(i).centre() - world.origin();
    }
    const Sights sights(space, places);
    const std::vector<Vec2> marks = points_round(whole);
    for (const Vec2 mark : marks) {
        for (const std::int32_t seen : sights.from(space, mark)) {
            const auto index = static_cast<std::size_t>(seen);
            if (length_squared(places[index] - mark) <= range * range) {
                map.values[index] = std::fmax(map.values[index], 0.0F) + 100 / static_cast<float>(marks.size());
            }
        }
    }
    return map;
}

} // namespace ochlos
