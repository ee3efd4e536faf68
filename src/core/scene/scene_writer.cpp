#include "ochlos/model.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/files.hpp"
#include "scene/json.hpp"
#include "scene/validation.hpp"

namespace ochlos {
namespace {

Json json_of(double number) { return Json::of(number); }
Json json_of(std::int64_t count) { return Json::of(static_cast<double>(count)); }
Json json_of(bool flag) { return Json::boolean(flag); }
Json json_of(const std::string& text) { return Json::of(text); }
Json json_of(Vec2 p) { return Json::list({Json::of(p.x), Json::of(p.y)}); }
Json json_of(const FixedParticle& particle);
Json json_of(const Route& route);
Json json_of(const Building& building);
Json json_of(const Zone& zone);
Json json_of(const Target& target);
Json json_of(const Injector& injector);
Json json_of(const Measurement& measurement);
Json json_of(const Goal& goal);
Json json_of(const GoalGraph& graph);
Json json_of(const Streets& streets);
Json json_of(const Road& road);
Json json_of(const Pavement& pavement);
Json json_of(const Crosswalk& crosswalk);
Json json_of(const Border& border);
Json json_of(const Light::Phase& phase);
Json json_of(const Light& light);
Json json_of(const Door& door);
Json json_of(const Layer& layer);
Json json_of(const Viewpoint& viewpoint);
Json json_of(const Variant& variant);
Json json_of(const Georeference& georeference);
Json json_of(const Backdrop& backdrop);

template <class Item> Json json_of(const std::vector<Item>& items)
{
    Json list = Json::list();
    for (const Item& item : items) {
        list.items.push_back(json_of(item));
    }
    return list;
}

Json json_of(const Shape& shape)
{
    const bool one_ring = shape.parts.size() == 1 && shape.parts.front().holes.empty();
    return one_ring ? json_of(shape.parts.front().outline) : Json::of(to_wkt(shape));
}

Json json_of(const Spread& spread)
{
    Json json = Json::object();
    json.add("mean", Json::of(spread.mean));
    json.add("sd", Json::of(spread.sd));
    return json;
}

Json json_of(const ParameterChoices& choices)
{
    Json json = Json::object();
    for (const auto& [name, choice] : choices) {
        const ModelInfo* model = find_model(name);
        Json values = Json::object();
        if (choice.preset) {
            values.add("preset", Json::of(*choice.preset));
        }
        for (const auto& [key, value] : choice.values) {
            const Parameter* parameter = model != nullptr ? model->find_parameter(key) : nullptr;
            const bool toggle = parameter != nullptr && parameter->kind == Parameter::Kind::toggle;
            values.add(key, toggle ? Json::boolean(value != 0) : Json::of(value));
        }
        json.add(name, std::move(values));
    }
    return json;
}

/// A key whose absence means the same is left out.
template <class Value> void add(Json& json, std::string_view key, const Value& value, const Value& unsaid = {})
{
    if (value != unsaid) {
        json.add(key, json_of(value));
    }
}

template <class Value> void add(Json& json, std::string_view key, const std::optional<Value>& value)
{
    if (value) {
        json.add(key, json_of(*value));
    }
}

Json node_json(const Node& node, Json json = Json::object())
{
    add(json, "name", node.name);
    add(json, "description", node.description);
    add(json, "source", node.source);
    add(json, "certainty", std::string(to_string(node.certainty)));
    if (node.transform != Transform{}) {
        Json transform = Json::object();
        add(transform, "translate", node.transform.translate);
        add(transform, "rotate", node.transform.rotate);
        add(transform, "scale", node.transform.scale, 1.0);
        json.add("transform", std::move(transform));
    }
    return json;
}

Json patch_json(const Node& node, const Shape& area)
{
    Json json = node_json(node);
    add(json, "area", area);
    return json;
}

Json json_of(const FixedParticle& particle)
{
    Json json = Json::object();
    json.add("at", json_of(particle.at));
    json.add("thresholds", json_of(std::vector(particle.thresholds.begin(), particle.thresholds.end())));
    return json;
}

Json json_of(const Route& route)
{
    Json json = Json::object();
    json.add("weight", Json::of(route.weight));
    json.add("route", json_of(route.targets));
    return json;
}

Json json_of(const Building& building)
{
    Json json = node_json(building);
    add(json, "outline", building.outline);
    add(json, "height", building.height);
    add<std::string>(json, "kind", std::string(to_string(building.kind)), "block");
    add(json, "front", building.front);
    add(json, "columns", building.columns);
    add(json, "particles", building.particles);
    return json;
}

Json json_of(const Zone& zone)
{
    Json json = patch_json(zone, zone.area);
    add(json, "avoid", zone.avoid);
    add(json, "parameters", zone.parameters);
    return json;
}

Json json_of(const Target& target)
{
    Json json = patch_json(target, target.area);
    add(json, "stay", target.stay);
    return json;
}

Json json_of(const Injector& injector)
{
    Json json = patch_json(injector, injector.area);
    add(json, "count", injector.count);
    add(json, "rate", injector.rate);
    add(json, "start", injector.start);
    if (injector.routes.size() == 1 && injector.routes.front().weight == 1) {
        json.add("route", json_of(injector.routes.front().targets));
    } else {
        add(json, "routes", injector.routes);
    }
    add(json, "speed", injector.speed);
    add(json, "group_sizes", injector.group_sizes);
    add(json, "delay", injector.delay);
    add(json, "choice", std::string(to_string(injector.choice)), std::string("weight"));
    return json;
}

Json json_of(const Measurement& measurement)
{
    Json json = node_json(measurement);
    add(json, "line", measurement.line);
    add(json, "area", measurement.area);
    return json;
}

Json json_of(const Goal& goal)
{
    Json json = Json::object();
    add(json, "name", goal.name);
    json.add("at", json_of(goal.at));
    add(json, "weight", goal.weight, 1.0);
    add(json, "links", goal.links);
    return json;
}

Json json_of(const GoalGraph& graph)
{
    Json json = node_json(graph);
    json.add("goals", json_of(graph.goals));
    return json;
}

Json json_of(const Streets& streets)
{
    Json json = Json::object();
    json.add("pavement_width", Json::of(streets.pavement_width));
    json.add("longest_crossing", Json::of(streets.longest_crossing));
    json.add("merge_distance", Json::of(streets.merge_distance));
    return json;
}

Json json_of(const Road& road)
{
    Json json = node_json(road);
    add(json, "line", road.line);
    json.add("width", Json::of(road.width));
    add<std::int64_t>(json, "lanes", road.lanes, 1);
    add(json, "one_way", road.one_way);
    add(json, "keep_left", road.keep_left);
    add(json, "traffic", road.traffic);
    add(json, "speed", road.speed, Road().speed);
    return json;
}

Json json_of(const Pavement& pavement) { return patch_json(pavement, pavement.area); }
Json json_of(const Border& border) { return patch_json(border, border.area); }

Json json_of(const Crosswalk& crosswalk)
{
    Json json = node_json(crosswalk);
    add(json, "line", crosswalk.line);
    json.add("width", Json::of(crosswalk.width));
    add(json, "light", crosswalk.light);
    return json;
}

Json json_of(const Light::Phase& phase)
{
    Json json = Json::object();
    json.add("go", Json::of(to_string(phase.go)));
    json.add("seconds", Json::of(phase.seconds));
    return json;
}

Json json_of(const Light& light)
{
    Json json = node_json(light);
    add(json, "cycle", light.cycle);
    add(json, "offset", light.offset);
    return json;
}

Json json_of(const Door& door)
{
    Json json = node_json(door);
    add(json, "line", door.line);
    add(json, "width", door.width, Door().width);
    json.add("open", Json::boolean(door.open));
    add(json, "switch_at", door.switch_at);
    add(json, "period", door.period);
    return json;
}

Json json_of(const Viewpoint& viewpoint)
{
    Json json = Json::object();
    json.add("name", Json::of(viewpoint.name));
    json.add("eye", json_of(std::vector{viewpoint.eye.x, viewpoint.eye.y, viewpoint.eye_height}));
    json.add("target", json_of(std::vector{viewpoint.target.x, viewpoint.target.y, viewpoint.target_height}));
    add(json, "field_of_view", viewpoint.field_of_view, Viewpoint().field_of_view);
    return json;
}

Json json_of(const Variant& variant)
{
    Json json = Json::object();
    json.add("name", Json::of(variant.name));
    add(json, "off", variant.off);
    return json;
}

Json json_of(const Georeference& georeference)
{
    Json json = Json::object();
    add(json, "crs", georeference.crs);
    add(json, "centre", georeference.centre);
    add(json, "shift", georeference.shift);
    add(json, "unit", georeference.unit, 1.0);
    return json;
}

Json json_of(const Backdrop& backdrop)
{
    Json json = Json::object();
    json.add("file", Json::of(backdrop.file));
    json.add("corner", json_of(backdrop.corner));
    json.add("across", json_of(backdrop.across));
    json.add("down", json_of(backdrop.down));
    json.add("opacity", Json::of(backdrop.opacity));
    return json;
}

Json with_children(Json json, const Layer& layer)
{
    add(json, "hidden", layer.hidden);
    add(json, "locked", layer.locked);
    add(json, "off", layer.off);
    add(json, "buildings", layer.buildings);
    add(json, "zones", layer.zones);
    add(json, "targets", layer.targets);
    add(json, "injectors", layer.injectors);
    add(json, "measurements", layer.measurements);
    add(json, "goal_graphs", layer.goal_graphs);
    add(json, "roads", layer.roads);
    add(json, "pavements", layer.pavements);
    add(json, "crosswalks", layer.crosswalks);
    add(json, "borders", layer.borders);
    add(json, "lights", layer.lights);
    add(json, "doors", layer.doors);
    add(json, "layers", layer.layers);
    return json;
}

Json json_of(const Layer& layer) { return with_children(node_json(layer), layer); }

} // namespace

std::string to_json(const Scene& scene)
{
    Json json = Json::object();
    json.add("version", Json::of(std::uint64_t{scene_format_version}));
    json = node_json(scene, std::move(json));
    json.add("model", Json::of(scene.model));
    json.add("seed", Json::of(scene.seed));
    json.add("duration", Json::of(scene.duration));
    add(json, "body_radius", scene.body_radius, Scene().body_radius);
    add(json, "parameters", scene.parameters);
    add(json, "ground", scene.ground);
    add(json, "view", scene.view);
    add(json, "streets", scene.streets);
    add(json, "dress", std::string(scene.dress ? to_string(*scene.dress) : ""));
    add(json, "viewpoints", scene.viewpoints);
    add(json, "georeference", scene.georeference);
    add(json, "backdrop", scene.backdrop);
    add(json, "variants", scene.variants);
    return format_json(with_children(std::move(json), scene));
}

void save_scene(const Scene& scene, const std::filesystem::path& path)
{
    // An invalid scene would make a file that cannot be opened again.
    require_valid(scene);
    Scene portable = scene;
    if (scene.backdrop) { // so that a folder with both can be moved
        const std::filesystem::path folder = std::filesystem::absolute(path).lexically_normal().parent_path();
        portable.backdrop->file = std::filesystem::absolute(scene.backdrop->file).lexically_proximate(folder);
    }
    write_file(path, to_json(portable));
}

} // namespace ochlos
