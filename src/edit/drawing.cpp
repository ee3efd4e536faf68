#include "edit/drawing.hpp"

#include "edit/geometry_edits.hpp"
#include "edit/shapes.hpp"
#include "edit/tree_edits.hpp"
#include "geometry/overlay.hpp"
#include "ochlos/roads.hpp"
#include "ochlos/town.hpp"

namespace ochlos::edit {
namespace {

NodeRef add_named(Scene& scene, const LayerPath& layer, Kind kind, std::string_view stem = {})
{
    const std::string name = free_name(scene, kind, std::string(stem.empty() ? to_string(kind) : stem));
    NodeRef ref = add_node(scene, layer, kind);
    node_at(scene, ref).name = name;
    return ref;
}

void people(Scene& scene, const NodeRef& ref, double room)
{
    constexpr double density = 0.8;
    auto& injector = as<Injector>(scene, ref);
    injector.count = std::llround(std::clamp(room * density, 1.0, 100.0));
    if (const Selection targets = used_of_kind(scene, Kind::target); !targets.empty()) {
        set_route(scene, ref, {targets.back()}, false);
    }
}

/// In a town, people without a route are meant to wander.
void route_the_aimless(Scene& scene, const NodeRef& target)
{
    if (all_of_kind(scene, Kind::target).size() > 1 || scene.streets || !all_of_kind(scene, Kind::goal_graph).empty()) {
        return;
    }
    for (const NodeRef& injector : all_of_kind(scene, Kind::injector)) {
        if (as<Injector>(scene, injector).routes.empty()) {
            set_route(scene, injector, {target}, false);
        }
    }
}

Shape placed_area(const Scene& scene, const NodeRef& ref)
{
    return repaired(placement(scene, ref).apply(*shape_of(scene, ref)));
}

} // namespace

Scene new_scene()
{
    Scene scene;
    scene.duration = 600;
    scene.ground = rectangle({0, 0}, {40, 25});
    return scene;
}

NodeRef draw_area(Scene& scene, const LayerPath& layer, Kind kind, const Shape& shape)
{
    const bool named = kind == Kind::target || kind == Kind::injector || kind == Kind::zone;
    NodeRef ref = kind == Kind::ground        ? NodeRef{}
                  : kind == Kind::measurement ? add_named(scene, layer, kind, "area")
                  : named                     ? add_named(scene, layer, kind)
                                              : add_node(scene, layer, kind);
    *shape_of(scene, ref) = to_local(scene, ref, shape);
    if (kind == Kind::injector) {
        people(scene, ref, area(shape));
    } else if (kind == Kind::target) {
        route_the_aimless(scene, ref);
    }
    return ref;
}

NodeRef draw_line(Scene& scene, const LayerPath& layer, Kind kind, std::vector<Vec2> line, double width)
{
    NodeRef ref = kind == Kind::door          ? add_named(scene, layer, kind)
                  : kind == Kind::measurement ? add_named(scene, layer, kind, "line")
                                              : add_node(scene, layer, kind);
    std::ranges::transform(line, line.begin(), [&](Vec2 p) { return to_local(scene, ref, p); });
    *line_of(scene, ref) = std::move(line);
    const double scale = placement(scene, ref).scale;
    width = tidy(width / scale, scale);
    if (kind == Kind::road) {
        as<Road>(scene, ref).width = width;
    } else if (kind == Kind::crosswalk) {
        as<Crosswalk>(scene, ref).width = width;
    } else if (kind == Kind::door) {
        as<Door>(scene, ref).width = width;
    }
    return ref;
}

NodeRef add_light(Scene& scene, const NodeRef& crosswalk)
{
    NodeRef ref = add_named(scene, crosswalk.layer, Kind::light);
    using enum Light::Go;
    as<Light>(scene, ref).cycle = {{vehicles, 20}, {nobody, 4}, {people, 15}, {nobody, 6}};
    as<Crosswalk>(scene, crosswalk).light = node_at(scene, ref).name;
    return ref;
}

void swing(Door& door, double now)
{
    const bool shut = !door.shut_at(now);
    const double into = door.period ? std::fmod(now, *door.period) : now;
    const double time = std::floor(into * 100 + 1e-8) / 100;
    std::erase_if(door.switch_at, [&](double later) { return later >= time; });
    if (time == 0) {
        door.open = !shut;
    } else if (door.shut_at(now) != shut) {
        door.switch_at.push_back(time);
    }
}

void set_route(Scene& scene, const NodeRef& injector, const Selection& targets, bool besides_others)
{
    Route route;
    for (const NodeRef& target : targets) {
        std::string& name = node_at(scene, target).name;
        name = name.empty() ? free_name(scene, Kind::target, "target") : name;
        route.targets.push_back(name);
    }
    std::vector<Route>& routes = as<Injector>(scene, injector).routes;
    routes.resize(besides_others ? routes.size() : 0);
    routes.push_back(std::move(route));
}

void paint_border(Scene& scene, const LayerPath& layer, const Shape& paint, const Selection& editable)
{
    std::vector<Shape> joined{paint};
    Selection touched;
    for (const NodeRef& ref : editable) {
        if (Shape painted = placed_area(scene, ref); !intersection(painted, paint).empty()) {
            joined.push_back(std::move(painted));
            touched.push_back(ref);
        }
    }
    const NodeRef kept = touched.empty() ? add_node(scene, layer, Kind::border) : touched.front();
    *shape_of(scene, kept) = to_local(scene, kept, simplified(united(joined), 0.005));
    std::erase(touched, kept);
    remove(scene, touched);
}

void erase_border(Scene& scene, const Shape& rubbed, const Selection& editable)
{
    constexpr double crumb = 0.005; // m²
    Selection emptied;
    for (const NodeRef& ref : editable) {
        if (const Shape painted = placed_area(scene, ref); !intersection(painted, rubbed).empty()) {
            Shape left = simplified(difference(painted, rubbed), 0.005);
            std::erase_if(left.parts, [](const Polygon& part) { return area({{part}}) < crumb; });
            *shape_of(scene, ref) = to_local(scene, ref, left);
            if (left.empty()) {
                emptied.push_back(ref);
            }
        }
    }
    remove(scene, emptied);
}

NodeRef derive_borders(Scene& scene, const LayerPath& layer)
{
    constexpr double width = 0.4;
    const World world(scene);
    const Town& town = world.town(true);
    std::vector<Shape> footways{town.pavements};
    for (const Polygon& strip : town.crossings.parts) {
        footways.push_back({{strip}});
    }
    const Shape paved = united(footways);
    const Shape kerbs = intersection(difference(offset(paved, width, Corners::sharp), paved), world.walkable());
    if (area(kerbs) < 0.01) {
        throw InputError("there are no kerbs to follow; draw a road, or buildings with room between their pavements");
    }
    NodeRef ref = draw_area(scene, layer, Kind::border, Transform{world.origin()}.apply(simplified(kerbs, 0.005)));
    node_at(scene, ref).name = free_name(scene, Kind::border, "kerbs");
    return ref;
}

} // namespace ochlos::edit
