#include <map>
#include <set>

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "ochlos/buildings.hpp"
#include "scene/validation.hpp"
#include "scene/wording.hpp"
#include "sight/sight_space.hpp"

namespace ochlos {
namespace {

/// Each part, shrunk as far as it allows: whoever walks to its edge is then well inside the original.
Shape cores_of(const Shape& shape)
{
    Shape cores;
    for (const Polygon& part : shape.parts) {
        for (const double inset : {0.25, 0.03, 0.003, 0.0003}) {
            const Shape core = offset({{part}}, -inset, Corners::sharp);
            cores.parts.insert(cores.parts.end(), core.parts.begin(), core.parts.end());
            if (!core.empty()) {
                break;
            }
        }
    }
    return cores;
}

Vec2 point_in(const Polygon& part)
{
    Random random(0, Purpose("probe"), 0);
    const Region region({{part}});
    return region.empty() ? part.outline.front() : region.sample(random);
}

class WorldBuilder {
public:
    WorldBuilder(const Scene& scene, WorldData& data) : problems_(scene.file), data_(data), layout_(data.layout)
    {
        localise(scene);
        repair_outlines();
        build({});
        problems_.throw_if_errors();
        data_.warnings = problems_.all();
        const bool streets = layout_.streets || draws_streets(layout_);
        if (!layout_.goal_graphs.empty() || streets) {
            const std::vector<Problem>& more = data_.town(streets).warnings;
            data_.warnings.insert(data_.warnings.end(), more.begin(), more.end());
        }
    }

    /// What is wrong only while doors are shut is no fault of the scene.
    WorldBuilder(const std::vector<bool>& shut, WorldData& data)
        : problems_(data.with_doors_open->layout.file), data_(data), layout_(data.layout)
    {
        const WorldData& open = *data.with_doors_open;
        std::tie(data_.origin, layout_, data_.warnings) = std::tie(open.origin, open.layout, open.warnings);
        std::vector<Shape> leaves;
        for (std::size_t i = 0; i < layout_.doors.size(); ++i) {
            if (shut.at(i)) {
                leaves.push_back(band(layout_.doors[i].line, layout_.doors[i].width));
            }
        }
        build(std::move(leaves));
    }

private:
    void build(std::vector<Shape> shut_doors)
    {
        build_walls(std::move(shut_doors));
        data_.roads = lay_roads(data_, problems_);
        build_graph();
        build_destinations();
        for (std::size_t i = 0; i < layout_.injectors.size(); ++i) {
            data_.entrances.push_back(entrance(layout_.injectors[i], describe("injector", layout_.injectors[i], i)));
        }
    }

    void localise(const Scene& scene)
    {
        layout_ = flatten(scene);
        const Vec2 centre = bounds(layout_.ground).centre();
        data_.origin = {std::round(centre.x), std::round(centre.y)};
        layout_.transform.translate = -data_.origin;
        layout_ = flatten(layout_);
    }

    [[nodiscard]] std::string place(Vec2 local) const
    {
        return fmt::format("({:.2f}, {:.2f})", local.x + data_.origin.x, local.y + data_.origin.y);
    }

    void repair(Shape& shape, const std::string& subject, TextPosition position)
    {
        const Defect found = defect(shape);
        if (found.cause.empty()) {
            return;
        }
        shape = repaired(shape);
        if (shape.empty()) {
            problems_.error(position, subject + " encloses no area; its points lie on one line");
        } else {
            const bool crossing = found.cause.find("ntersection") != std::string::npos;
            problems_.warn(position,
                           fmt::format("{} {} at {}; it was repaired to the {:.2f} m² that it encloses", subject,
                                       crossing ? "crosses itself" : "is malformed (" + found.cause + ")",
                                       place(found.place), area(shape)));
        }
    }

    template <class Kind, class Owner>
    void repair_each(std::vector<Kind>& nodes, std::string_view kind, Shape Owner::*shape, std::string_view key)
    {
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            repair(nodes[i].*shape, fmt::format("{}: its {}", describe(kind, nodes[i], i), key),
                   nodes[i].origin.of(key));
        }
    }

    void repair_outlines()
    {
        repair(layout_.ground, "the ground's outline", layout_.origin.of("ground"));
        repair_each(layout_.buildings, "building", &Building::outline, "outline");
        repair_each(layout_.zones, "zone", &Zone::area, "area");
        repair_each(layout_.targets, "target", &Target::area, "area");
        repair_each(layout_.injectors, "injector", &Injector::area, "area");
        repair_each(layout_.measurements, "measurement", &Measurement::area, "area");
        repair_each(layout_.pavements, "pavement", &Pavement::area, "area");
        repair_each(layout_.borders, "border", &Border::area, "area");
        problems_.throw_if_errors();
    }

    void build_walls(std::vector<Shape> footprints)
    {
        footprints.reserve(footprints.size() + layout_.buildings.size());
        for (const Building& building : layout_.buildings) {
            footprints.push_back(solid_part(building));
        }
        data_.walkable = difference(layout_.ground, united(footprints));
        data_.body_space = offset(data_.walkable, -layout_.body_radius);
        if (data_.body_space.empty()) {
            problems_.error(
                layout_.origin.of("ground"),
                fmt::format("the ground has no walkable place for a body {} m wide. Do buildings cover it, or are "
                            "the coordinates not in metres?",
                            2 * layout_.body_radius));
        }
        problems_.throw_if_errors();
        data_.walls = edges(data_.walkable);
        data_.wall_grid =
            ReachGrid(bounds(data_.walkable), 1.5, data_.walls, [](std::size_t) { return World::wall_reach; });
    }

    void build_graph()
    {
        for (const Zone& zone : layout_.zones) {
            data_.zones.emplace_back(zone.area);
        }
        data_.graph = WayGraph(data_.body_space, costly_areas(layout_), workers_);
    }

    void build_destinations()
    {
        std::set<std::string> wanted;
        for (const Injector& injector : layout_.injectors) {
            for (const Route& route : injector.routes) {
                wanted.insert(route.targets.begin(), route.targets.end());
            }
        }
        const std::size_t count = layout_.targets.size();
        data_.destinations.resize(count);
        cores_.resize(count);
        workers_.for_ranges(count, 1, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                build_destination(i, wanted.contains(layout_.targets[i].name));
            }
        });
        for (std::uint32_t i = 0; i < count; ++i) {
            const Target& target = layout_.targets[i];
            target_index_[target.name] = i;
            if (cores_[i].empty()) {
                const std::string message = describe("target", target, i) +
                                            " cannot be reached: it has no walkable ground; move it onto open ground";
                wanted.contains(target.name) ? problems_.error(target.origin.of("area"), message)
                                             : problems_.warn(target.origin.of("area"), message);
            }
        }
    }

    void build_destination(std::size_t index, bool wanted)
    {
        Shape area = layout_.targets[index].area;
        Shape standing_room = intersection(area, data_.body_space);
        cores_[index] = cores_of(standing_room);
        if (cores_[index].empty()) {
            // A strip along a wall that is thinner than a body counts as entered when a body touches it.
            area = offset(intersection(area, data_.walkable), layout_.body_radius + 0.01);
            standing_room = intersection(area, data_.body_space);
            cores_[index] = cores_of(standing_room);
        }
        Destination& destination = data_.destinations[index];
        destination = {
            Region(area), bounds(area).grown(World::wall_reach), edges(area), Region(standing_room), cores_[index], {}};
        if (wanted) {
            destination.fields.emplace_back(data_.graph, cores_[index], true);
            if (data_.graph.has_costly_areas()) {
                destination.fields.emplace_back(data_.graph, cores_[index], false);
            }
        }
    }

    /// Ways can be walked in both directions, so a target that can be reached from the start can be reached from any
    /// earlier target too.
    [[nodiscard]] std::optional<std::uint32_t> unreachable_from(Vec2 start, const std::set<std::uint32_t>& stops) const
    {
        const WorldData& open = data_.with_doors_open ? *data_.with_doors_open : data_;
        for (const std::uint32_t stop : stops) {
            if (!open.destinations[stop].fields.back().plan(start).exists()) {
                return stop;
            }
        }
        return std::nullopt;
    }

    Entrance entrance(const Injector& injector, const std::string& subject)
    {
        Entrance result;
        std::set<std::uint32_t> stops;
        for (const Route& route : injector.routes) {
            std::vector<std::uint32_t>& indices = result.routes.emplace_back();
            for (const std::string& name : route.targets) {
                indices.push_back(target_index_.at(name));
            }
            std::ranges::copy_if(indices, std::inserter(stops, stops.end()),
                                 [&](std::uint32_t stop) { return route.weight > 0 && !cores_[stop].empty(); });
        }
        const Shape room = intersection(injector.area, data_.body_space);
        if (Region(room).empty()) {
            problems_.error(
                injector.origin.of("area"),
                fmt::format("{} has no walkable ground; move it so that some of it is at least {} m clear of "
                            "buildings and of the ground's edge",
                            subject, layout_.body_radius));
            return result;
        }
        result.area = Region(connected_parts(room, stops, injector, subject));
        return result;
    }

    Shape connected_parts(const Shape& room, const std::set<std::uint32_t>& stops, const Injector& injector,
                          const std::string& subject)
    {
        Shape connected;
        std::string cause;
        for (const Polygon& part : room.parts) {
            const Vec2 start = point_in(part);
            if (const auto missed = unreachable_from(start, stops)) {
                cause = fmt::format("target {} cannot be reached from {}", in_quotes(layout_.targets[*missed].name),
                                    place(start));
            } else {
                connected.parts.push_back(part);
            }
        }
        if (connected.empty()) {
            problems_.error(injector.origin.of("route"), fmt::format("{}: {}; open a way more than {} m wide", subject,
                                                                     cause, 2 * layout_.body_radius));
        } else if (!cause.empty()) {
            problems_.warn(injector.origin.of("area"),
                           fmt::format("{}: {}, so nobody enters in that part", subject, cause));
        }
        return connected;
    }

    ProblemList problems_;
    Workers workers_;
    WorldData& data_;
    Scene& layout_;
    std::vector<Shape> cores_;
    std::map<std::string, std::uint32_t> target_index_;
};

} // namespace

const TownData& WorldData::town(bool streets, bool by_sight) const
{
    const std::size_t variant = (streets ? 1U : 0U) + (by_sight ? 2U : 0U);
    std::call_once(analysed_.at(variant), [&] {
        analyse_town(*this, streets, towns_.at(variant));
        if (by_sight) {
            weigh_goals_by_sight(*this, towns_.at(variant));
        }
    });
    return towns_.at(variant);
}

World::World(const Scene& scene)
{
    require_valid(scene);
    auto data = std::make_shared<WorldData>();
    const WorldBuilder builder(scene, *data);
    data_ = std::move(data);
}

World World::with_doors_shut(const std::vector<bool>& shut) const
{
    const std::shared_ptr<const WorldData>& open = data_->with_doors_open ? data_->with_doors_open : data_;
    if (std::ranges::count(shut, true) == 0) {
        return World(open);
    }
    auto data = std::make_shared<WorldData>();
    data->with_doors_open = open;
    const WorldBuilder builder(shut, *data);
    return World(std::move(data));
}

Vec2 World::origin() const { return data_->origin; }
const Scene& World::layout() const { return data_->layout; }
const Shape& World::walkable() const { return data_->walkable; }
std::span<const Segment> World::walls() const { return data_->walls; }
std::span<const std::uint32_t> World::walls_near(Vec2 p) const { return data_->wall_grid.near(p); }
bool World::can_walk(Vec2 from, Vec2 to) const { return data_->graph.space().sees(from, to); }
const std::vector<Problem>& World::warnings() const { return data_->warnings; }
const Roads& World::roads() const { return data_->roads; }
const Town& World::town(bool streets) const { return data_->town(streets); }

} // namespace ochlos
