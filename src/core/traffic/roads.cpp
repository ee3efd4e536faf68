#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "ochlos/frame.hpp"
#include "simulation/world_data.hpp"

namespace ochlos {
namespace {

/// Buildings, and whatever is cut out of the ground. The rim of the map is neither, and gets no pavement.
Shape solids_of(const WorldData& world)
{
    constexpr double sliver = 0.05; // left along a rim that is straight but for rounding
    const Shape hull = offset(convex_hull(world.layout.ground), -sliver, Corners::sharp);
    return difference(hull, world.walkable);
}

/// The part of a line that is on the road. An end that stops a little short of its kerb is carried on to it.
std::optional<Segment> from_kerb_to_kerb(const Region& carriageway, const Segment& line)
{
    constexpr double pace = 0.05;
    constexpr double slack = 1.5;
    const double span = length(line.b - line.a);
    const auto at = [&](double metres) { return line.at(metres / span); };
    const auto kerb = [&](double end, double outward) -> std::optional<Vec2> {
        double on = end;
        while (!carriageway.contains(at(on))) {
            on -= outward * pace;
            if (std::abs(on - end) > span) {
                return std::nullopt;
            }
        }
        const Vec2 far = at(end + outward * slack);
        const auto edge = carriageway.trace(carriageway.locate(at(on)).value_or(0), at(on), far);
        if (!edge) {
            return at(end);
        }
        return at(on) + (far - at(on)) * (dot(edge->point - at(on), edge->inward) / dot(far - at(on), edge->inward));
    };
    const auto a = kerb(0, -1);
    const auto b = kerb(span, 1);
    return a && b && length(*b - *a) > 0.4 ? std::optional(Segment{*a, *b}) : std::nullopt;
}

void lay_crosswalks(const WorldData& world, RoadData& roads, ProblemList& problems)
{
    const Scene& layout = world.layout;
    const Region carriageway(roads.carriageway);
    std::vector<Segment> axes;
    for (std::size_t i = 0; i < layout.crosswalks.size(); ++i) {
        const Crosswalk& crosswalk = layout.crosswalks[i];
        const std::string subject = describe("crosswalk", crosswalk, i);
        const auto axis = from_kerb_to_kerb(carriageway, {crosswalk.line[0], crosswalk.line[1]});
        if (!axis) {
            problems.error(crosswalk.origin.of("line"),
                           subject + " lies on no road; " +
                               (carriageway.empty() ? R"(give the scene "roads" or "streets", or remove it)"
                                                    : "move it so that its line runs from one kerb to the other"));
            continue;
        }
        const Vec2 pace = unit(axis->b - axis->a) * 0.1;
        if (carriageway.contains(axis->a - pace) || carriageway.contains(axis->b + pace)) {
            problems.warn(crosswalk.origin.of("line"),
                          subject + " ends on the road, so nobody can use it; lengthen it to the kerb");
        }
        Roads::Crosswalk& laid = roads.crosswalks.emplace_back(Roads::Crosswalk{*axis, crosswalk.width / 2});
        if (!crosswalk.light.empty()) {
            laid.light = std::ranges::find(layout.lights, crosswalk.light, &Light::name) - layout.lights.begin();
        }
        axes.push_back(*axis);
    }
    roads.near_crosswalks = ReachGrid(bounds(world.walkable), 4, axes, [&](std::size_t i) {
        return roads.crosswalks[i].half_width + RoadData::longest_queue;
    });
}

void check_lights(const Scene& layout, ProblemList& problems)
{
    for (std::size_t i = 0; i < layout.lights.size(); ++i) {
        const Light& light = layout.lights[i];
        const std::string subject = describe("light", light, i);
        if (light.name.empty() || std::ranges::count(layout.crosswalks, light.name, &Crosswalk::light) == 0) {
            problems.warn(light.origin.start,
                          subject + R"( does nothing; give its name as the "light" of a crosswalk)");
        } else if (std::ranges::count(light.cycle, Light::Go::people, &Light::Phase::go) == 0) {
            problems.warn(light.origin.of("cycle"),
                          subject + R"( never lets people cross, so they wait for ever; add a phase for "people")");
        }
    }
}

void check_clearance(const WorldData& world, const Lanes& lanes, ProblemList& problems)
{
    const Scene& layout = world.layout;
    for (std::size_t i = 0; i < layout.roads.size(); ++i) {
        const Road& road = layout.roads[i];
        const auto runs_into = [&](const Building& building) {
            return std::ranges::any_of(lanes.all(), [&](const Lane& lane) {
                return lane.road == i && lane.box().overlaps(bounds(building.outline)) &&
                       !intersection(band(lane.points, Vehicle::width), building.outline).empty();
            });
        };
        if (const auto hit = std::ranges::find_if(layout.buildings, runs_into); hit != layout.buildings.end()) {
            problems.warn(
                road.origin.of("line"),
                fmt::format("{}: its vehicles drive through {}; move the line", describe("road", road, i),
                            describe("building", *hit, static_cast<std::size_t>(hit - layout.buildings.begin()))));
        }
    }
}

} // namespace

Ring Roads::Crosswalk::outline(double beyond) const
{
    const Vec2 along = unit(axis.b - axis.a);
    const Vec2 side = left_of(along) * half_width;
    const Segment whole{axis.a - along * beyond, axis.b + along * beyond};
    return {whole.a - side, whole.b - side, whole.b + side, whole.a + side};
}

Shape paved_area(const WorldData& world, const Streets& sizes)
{
    const Scene& layout = world.layout;
    const auto round_buildings = [&] { return offset(solids_of(world), sizes.pavement_width, Corners::sharp); };
    if (!draws_streets(layout)) {
        return round_buildings();
    }
    std::vector<Shape> shapes;
    shapes.reserve(layout.roads.size() + layout.pavements.size() + 1);
    for (const Road& road : layout.roads) {
        shapes.push_back(band(road.line, road.width));
    }
    const Shape off_road = layout.streets ? round_buildings() : layout.roads.empty() ? Shape{} : layout.ground;
    shapes = {difference(off_road, united(shapes))};
    for (const Pavement& pavement : layout.pavements) {
        shapes.push_back(pavement.area);
    }
    return united(shapes);
}

RoadData lay_roads(const WorldData& world, ProblemList& problems)
{
    const Scene& layout = world.layout;
    RoadData roads;
    if (draws_streets(layout) || (layout.streets && !layout.crosswalks.empty())) {
        roads.paved = paved_area(world, layout.streets.value_or(Streets{}));
        roads.carriageway = difference(world.walkable, roads.paved);
    }
    lay_crosswalks(world, roads, problems);
    check_lights(layout, problems);
    roads.lanes = Lanes(layout.roads, roads.crosswalks, bounds(world.walkable));
    roads.stop_lines = roads.lanes.stop_lines();
    roads.markings = lane_markings(layout.roads);
    check_clearance(world, roads.lanes, problems);
    return roads;
}

} // namespace ochlos
