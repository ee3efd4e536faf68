#include "scene/validation.hpp"

#include <map>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "ochlos/limits.hpp"
#include "ochlos/model.hpp"
#include "scene/parameter_checks.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

class Validator {
public:
    /// `together`: its layers are meant to run together, so their names must differ.
    Validator(const Scene& scene, bool together) : problems_(scene.file), together_(together)
    {
        check_tree(scene, 0);
        if (!problems_.all().empty()) {
            return;
        }
        flat_ = flatten(scene);
        check_settings();
        check_placing();
        check_variants(scene);
        std::ranges::for_each(flat_.viewpoints, [&](const Viewpoint& viewpoint) { check(viewpoint); });
        check_each("building", flat_.buildings);
        check_each("zone", flat_.zones);
        check_each("target", flat_.targets);
        check_each("injector", flat_.injectors);
        check_each("measurement", flat_.measurements);
        check_each("goal graph", flat_.goal_graphs);
        check_each("road", flat_.roads);
        check_each("pavement", flat_.pavements);
        check_each("border", flat_.borders);
        check_each("light", flat_.lights);
        check_each("crosswalk", flat_.crosswalks);
        check_each("door", flat_.doors);
    }

    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_.all(); }

private:
    void error(TextPosition position, const std::string& message)
    {
        problems_.error(position, message.empty() ? message : subject_ + message);
    }

    void range(const Node& node, std::string_view key, double value, double low, double high, std::string_view unit)
    {
        error(node.origin.of(key.substr(0, key.find('.'))), out_of_range(key, value, low, high, unit));
    }

    void check_transform(const Node& node)
    {
        range(node, "transform.rotate", node.transform.rotate, -3600, 3600, "degrees");
        range(node, "transform.scale", node.transform.scale, 1e-6, 1e6, "");
    }

    void check_tree(const Layer& layer, int depth)
    {
        if (depth > limits::layer_depth) {
            error(layer.origin.start,
                  fmt::format("layers are nested deeper than the limit of {}", limits::layer_depth));
            return;
        }
        check_transform(layer);
        const auto check_all = [&](const auto&... lists) {
            (std::ranges::for_each(lists, [&](const Node& node) { check_transform(node); }), ...);
        };
        check_all(layer.buildings, layer.zones, layer.targets, layer.injectors, layer.measurements, layer.goal_graphs,
                  layer.roads, layer.pavements, layer.crosswalks, layer.borders, layer.lights, layer.doors);
        for (const Layer& child : layer.layers) {
            check_tree(child, depth + 1);
        }
    }

    bool check_points(const Node& node, std::string_view key, const std::vector<Vec2>& points, std::size_t fewest)
    {
        const auto wild = std::find_if_not(points.begin(), points.end(), [](Vec2 p) {
            return std::abs(p.x) <= limits::coordinate && std::abs(p.y) <= limits::coordinate;
        });
        if (wild != points.end()) {
            error(node.origin.of(key), fmt::format("{} has the point ({}, {}); the limit is {} m from the origin", key,
                                                   wild->x, wild->y, limits::coordinate));
        } else if (points.size() < fewest) {
            error(node.origin.of(key),
                  fmt::format("{} has {} points; it needs at least {}", key, points.size(), fewest));
        }
        return wild == points.end() && points.size() >= fewest;
    }

    bool check_shape(const Node& node, std::string_view key, const Shape& shape)
    {
        const auto sound = [&](const Ring& ring) { return check_points(node, key, ring, 3); };
        return shape.empty() ? sound({}) : std::ranges::all_of(shape.parts, [&](const Polygon& part) {
            return sound(part.outline) && std::ranges::all_of(part.holes, sound);
        });
    }

    void check_settings()
    {
        if (find_model(flat_.model) == nullptr) {
            error(flat_.origin.of("model"), unknown_model(flat_.model));
        }
        range(flat_, "duration", flat_.duration, 0, limits::duration, "s");
        range(flat_, "body_radius", flat_.body_radius, 0.05, 0.5, "m");
        check_parameters(flat_, flat_.parameters, false);
        if (check_shape(flat_, "ground", flat_.ground)) {
            const Vec2 size = bounds(flat_.ground).size();
            if (std::max(size.x, size.y) > limits::extent) {
                error(flat_.origin.of("ground"),
                      fmt::format("ground is {} m across; the limit is {} m. Are the coordinates in metres?",
                                  std::max(size.x, size.y), limits::extent));
            }
        }
        if (!flat_.view.empty()) {
            check_shape(flat_, "view", flat_.view);
        }
        if (flat_.streets) {
            range(flat_, "pavement_width", flat_.streets->pavement_width, 2 * flat_.body_radius + 0.2, 20, "m");
            range(flat_, "longest_crossing", flat_.streets->longest_crossing, 0, 100, "m");
            range(flat_, "merge_distance", flat_.streets->merge_distance, 0, 20, "m");
        }
        if (flat_.zones.size() > limits::zones) {
            error(flat_.origin.of("zones"),
                  fmt::format("there are {} zones; the limit is {}", flat_.zones.size(), limits::zones));
        }
    }

    void check_placing()
    {
        const Georeference& place = flat_.georeference;
        range(flat_, "georeference.unit", place.unit, 1e-6, 1e4, "m");
        range(flat_, "georeference.longitude", place.centre.value_or(Vec2{}).x, -180, 180, "degrees");
        range(flat_, "georeference.latitude", place.centre.value_or(Vec2{}).y, -90, 90, "degrees");
        check_points(flat_, "georeference", {place.shift}, 1);
        if (flat_.backdrop && check_shape(flat_, "backdrop", flat_.backdrop->outline())) {
            range(flat_, "backdrop.area", area(flat_.backdrop->outline()), 0.01, 1e12, "m²");
            range(flat_, "backdrop.opacity", flat_.backdrop->opacity, 0, 1, "");
        }
    }

    void check_variants(const Scene& scene)
    {
        const std::vector<std::string> layers = layer_names(scene);
        std::set<std::string> names;
        for (const Variant& variant : scene.variants) {
            if (variant.name.empty() || !names.insert(variant.name).second) {
                error(variant.origin.of("name"),
                      "each variant needs a name of its own; rename " + in_quotes(variant.name));
            }
            for (const std::string& name : variant.off) {
                if (name.empty() || std::ranges::count(layers, name) == 0) {
                    error(variant.origin.of("off"),
                          "variant " + in_quotes(variant.name) + " switches off the " + unknown("layer", name, layers));
                }
            }
        }
    }

    void check_parameters(const Node& node, const ParameterChoices& choices, bool in_zone)
    {
        for (const auto& [name, choice] : choices) {
            const ModelInfo* model = find_model(name);
            if (model == nullptr) {
                error(node.origin.of("parameters"), unknown_model(name));
                continue;
            }
            const std::size_t before = problems().size();
            const std::string prefix = name + ".";
            if (choice.preset) {
                error(node.origin.of(prefix + "preset"), preset_objection(*model, *choice.preset));
            }
            for (const auto& [key, value] : choice.values) {
                error(node.origin.of(prefix + key), value_objection(*model, key, value, in_zone));
            }
            if (problems().size() == before) {
                check_order(node, *model, choice);
                check_shares(node, *model, choice);
            }
        }
    }

    /// Only orders that the choice itself upsets: a zone is not at fault when the scene's values are tuned past it.
    void check_order(const Node& node, const ModelInfo& model, const ParameterChoice& choice)
    {
        const bool inherits = &node != &flat_ && !choice.preset;
        const ParameterValues values = inherits ? choice.values : model.resolve(choice);
        for (const Parameter& parameter : model.parameters) {
            const auto lower = values.find(parameter.key);
            const auto upper = values.find(parameter.not_above);
            if (lower != values.end() && upper != values.end() && lower->second > upper->second) {
                const std::string& given = choice.values.contains(lower->first) ? lower->first : upper->first;
                error(node.origin.of(model.name + "." + given),
                      fmt::format("{} is {} and {} is {}; {} may not be the larger, so set both", lower->first,
                                  parameter.format(lower->second), upper->first, parameter.format(upper->second),
                                  lower->first));
            }
        }
    }

    void check_shares(const Node& node, const ModelInfo& model, const ParameterChoice& choice)
    {
        const auto scene = flat_.parameters.find(model.name);
        const ParameterValues values =
            model.resolve(scene != flat_.parameters.end() ? scene->second : ParameterChoice{}, choice);
        std::map<std::string_view, std::vector<std::string>> sets;
        for (const Parameter& parameter : model.parameters) {
            if (!parameter.share_of.empty()) {
                sets[parameter.share_of].emplace_back(parameter.key);
            }
        }
        for (const auto& [set, keys] : sets) {
            const auto given = std::ranges::find_if(keys, [&](const auto& key) { return choice.values.contains(key); });
            if (given != keys.end() &&
                std::ranges::all_of(keys, [&](const auto& key) { return values.at(key) == 0; })) {
                error(node.origin.of(model.name + "." + *given),
                      fmt::format("the {} model's shares of {} are all zero; raise one of {}", model.name, set,
                                  fmt::join(keys, ", ")));
            }
        }
    }

    template <class Kind> void check_each(std::string_view kind, const std::vector<Kind>& nodes)
    {
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            subject_ = describe(kind, nodes[i], i) + ": ";
            check(nodes[i]);
        }
    }

    void check(const Viewpoint& viewpoint)
    {
        subject_ = "viewpoint " + in_quotes(viewpoint.name) + ": ";
        Node place;
        place.origin = viewpoint.origin;
        check_points(place, "eye", {viewpoint.eye}, 1);
        check_points(place, "target", {viewpoint.target}, 1);
        range(place, "eye.height", viewpoint.eye_height, 0.1, limits::extent, "m");
        range(place, "target.height", viewpoint.target_height, -limits::extent, limits::extent, "m");
        range(place, "field_of_view", viewpoint.field_of_view, 1, 120, "degrees");
        if (length(viewpoint.eye - viewpoint.target) + std::abs(viewpoint.eye_height - viewpoint.target_height) <
            0.01) {
            error(place.origin.of("target"), "its target is its eye; give the point that it looks at");
        }
        if (&*std::ranges::find(flat_.viewpoints, viewpoint.name, &Viewpoint::name) != &viewpoint) {
            error(place.origin.of("name"), "another has that name; rename one");
        }
    }

    void check(const Building& building)
    {
        check_shape(building, "outline", building.outline);
        range(building, "height", building.height.value_or(0), 0, 1000, "m");
        range(building, "front", building.front.value_or(0), -1e6, 1e6, "degrees");
        range(building, "columns", static_cast<double>(building.columns.value_or(2)), 2, 500, "");
        for (const FixedParticle& particle : building.particles.value_or(std::vector<FixedParticle>{})) {
            check_points(building, "particles", {particle.at}, 1);
            const auto [d1, d2, d3] = particle.thresholds;
            const bool rising = d1 >= 0 && d1 <= d2 && d2 <= d3 && d3 <= 1000;
            if (!rising) {
                error(building.origin.of("particles"),
                      fmt::format("thresholds are {}, {}, {} m; expected rising distances from 0 to 1000", d1, d2, d3));
            }
        }
    }

    void check(const Zone& zone)
    {
        check_shape(zone, "area", zone.area);
        range(zone, "avoid", zone.avoid, 0, 1000, "");
        check_parameters(zone, zone.parameters, true);
    }

    void check(const Target& target)
    {
        check_shape(target, "area", target.area);
        if (target.stay) {
            range(target, "stay.mean", target.stay->mean, 0, limits::duration, "s");
            range(target, "stay.sd", target.stay->sd, 0, limits::duration, "s");
        }
        if (!target.name.empty() && !target_names_.insert(target.name).second && together_) {
            error(target.origin.of("name"),
                  "another target has the same name; rename one, or join their areas as a MULTIPOLYGON");
        }
    }

    void check(const Injector& injector)
    {
        check_shape(injector, "area", injector.area);
        const auto count = static_cast<double>(injector.count.value_or(0));
        range(injector, "count", count, 0, limits::people, "people");
        people_ += together_ ? count : 0;
        if (people_ > limits::people && people_ - count <= limits::people && count <= limits::people) {
            error(injector.origin.of("count"),
                  fmt::format("count brings the scene to {} people; the limit is {}", people_, limits::people));
        }
        if (!injector.count && !injector.rate) {
            error(injector.origin.start, R"(it brings nobody; give it a "count", a "rate" or both)");
        }
        range(injector, "rate", injector.rate.value_or(1), 1e-6, limits::people, "people/s");
        range(injector, "start", injector.start, 0, limits::duration, "s");
        if (injector.speed) {
            range(injector, "speed.mean", injector.speed->mean, 0.05, limits::speed, "m/s");
            range(injector, "speed.sd", injector.speed->sd, 0, limits::speed / 2, "m/s");
        }
        for (const double seconds : injector.delay) {
            range(injector, "delay", seconds, 0, limits::duration, "s");
        }
        if (injector.delay.size() > 2 || !std::ranges::is_sorted(injector.delay)) {
            error(injector.origin.of("delay"), "delay must be seconds, or the least and the most, such as [10, 100]");
        }
        check_group_sizes(injector);
        check_routes(injector);
    }

    void check_group_sizes(const Injector& injector)
    {
        const std::vector<double>& shares = injector.group_sizes;
        for (const double share : shares) {
            range(injector, "group_sizes", share, 0, 1e6, "");
        }
        if (shares.size() > limits::group_size ||
            (!shares.empty() && std::accumulate(shares.begin(), shares.end(), 0.0) == 0)) {
            error(injector.origin.of("group_sizes"),
                  fmt::format("group_sizes must be up to {} shares that are not all zero", limits::group_size));
        }
    }

    void check_routes(const Injector& injector)
    {
        for (const Route& route : injector.routes) {
            error(route.origin.of("weight"), out_of_range("weight", route.weight, 0, 1e9, ""));
            for (const std::string& name : route.targets) {
                if (!target_names_.contains(name)) {
                    error(route.origin.of("to " + name),
                          "its route leads to the " +
                              unknown("target", name, {target_names_.begin(), target_names_.end()}));
                }
            }
        }
        if (!injector.routes.empty() &&
            std::ranges::all_of(injector.routes, [](const Route& r) { return r.weight == 0; })) {
            error(injector.origin.of("routes"), "every route has weight 0; raise one");
        }
    }

    void check(const Measurement& measurement)
    {
        if (measurement.line.empty() == measurement.area.empty()) {
            error(measurement.origin.start, R"(give it either a "line" or an "area")");
        } else if (measurement.area.empty()) {
            check_points(measurement, "line", measurement.line, 2);
        } else {
            check_shape(measurement, "area", measurement.area);
        }
    }

    void check(const GoalGraph& graph)
    {
        std::set<std::string> names;
        for (const Goal& goal : graph.goals) {
            Node located;
            located.origin = goal.origin;
            check_points(located, "at", {goal.at}, 1);
            range(located, "weight", goal.weight, 0, 1e6, "");
            if (!goal.name.empty() && !names.insert(goal.name).second) {
                error(goal.origin.of("name"), "two goals are named " + in_quotes(goal.name) + "; rename one");
            }
        }
        for (const Goal& goal : graph.goals) {
            for (const std::string& name : goal.links) {
                if (!names.contains(name)) {
                    error(goal.origin.of("links"),
                          "a link leads to the " + unknown("goal", name, {names.begin(), names.end()}));
                } else if (name == goal.name) {
                    error(goal.origin.of("links"), "goal " + in_quotes(name) + " is linked to itself; remove the link");
                }
            }
        }
    }

    void check(const Road& road)
    {
        if (check_points(road, "line", road.line, 2)) {
            Box box;
            std::ranges::for_each(road.line, [&](Vec2 p) { box.include(p); });
            range(road, "line.extent", std::max(box.size().x, box.size().y), 1, limits::extent, "m");
        }
        range(road, "width", road.width, 1, 200, "m");
        range(road, "lanes", road.lanes, 1, limits::lanes, "");
        range(road, "traffic", road.traffic, 0, 1, "vehicles/s");
        range(road, "speed", road.speed, 0.5, 40, "m/s");
        const double needed = Vehicle::narrowest_lane * road.lanes * (road.one_way ? 1 : 2);
        if (road.traffic > 0 && road.width < needed) {
            error(road.origin.of("width"), fmt::format("width is {} m, and its traffic needs {:g} m; widen it, or give "
                                                       "it fewer lanes or \"one_way\"",
                                                       road.width, needed));
        }
    }

    void check(const Pavement& pavement) { check_shape(pavement, "area", pavement.area); }
    void check(const Border& border) { check_shape(border, "area", border.area); }

    void check(const Light& light)
    {
        if (light.cycle.empty()) {
            error(light.origin.of("cycle"), R"(its cycle is empty; give it phases, such as [{"go": "people", )"
                                            R"("seconds": 20}, {"go": "vehicles", "seconds": 30}])");
        }
        for (const Light::Phase& phase : light.cycle) {
            range(light, "cycle.seconds", phase.seconds, 0.1, limits::duration, "s");
        }
        range(light, "offset", light.offset, -limits::duration, limits::duration, "s");
        if (!light.name.empty() && !light_names_.insert(light.name).second && together_) {
            error(light.origin.of("name"), "another light has the same name; rename one");
        }
    }

    void check(const Crosswalk& crosswalk)
    {
        if (crosswalk.line.size() != 2) {
            error(crosswalk.origin.of("line"),
                  fmt::format("line has {} points; it needs two, one on each kerb", crosswalk.line.size()));
        } else if (check_points(crosswalk, "line", crosswalk.line, 2)) {
            range(crosswalk, "line.length", length(crosswalk.line[1] - crosswalk.line[0]), 0.5, 200, "m");
        }
        range(crosswalk, "width", crosswalk.width, 0.5, 100, "m");
        if (!crosswalk.light.empty() && !light_names_.contains(crosswalk.light)) {
            error(crosswalk.origin.of("light"),
                  "it names the " + unknown("light", crosswalk.light, {light_names_.begin(), light_names_.end()}));
        }
    }

    void check(const Door& door)
    {
        if (check_points(door, "line", door.line, 2)) {
            range(door, "line.length", length(door.line.back() - door.line.front()), 0.01, limits::extent, "m");
        }
        range(door, "width", door.width, 0.01, 100, "m");
        range(door, "period", door.period.value_or(1), 1, limits::duration, "s");
        for (const double time : door.switch_at) {
            range(door, "switch_at", time, 0, door.period.value_or(limits::duration), "s");
        }
        if (std::ranges::adjacent_find(door.switch_at, std::greater_equal{}) != door.switch_at.end()) {
            error(door.origin.of("switch_at"), "the times in switch_at must rise; sort them, and drop repeated ones");
        }
    }

    ProblemList problems_;
    bool together_;
    Scene flat_;
    std::string subject_;
    std::set<std::string> target_names_;
    std::set<std::string> light_names_;
    double people_ = 0;
};

bool has_layers_off(const Layer& layer)
{
    return std::ranges::any_of(layer.layers, [](const Layer& child) { return child.off || has_layers_off(child); });
}

void switch_all_on(Layer& layer)
{
    layer.off = false;
    std::ranges::for_each(layer.layers, switch_all_on);
}

} // namespace

std::vector<Problem> validate(const Scene& scene)
{
    std::vector<Problem> problems = Validator(scene, true).problems();
    if (!problems.empty() || !has_layers_off(scene)) {
        return problems;
    }
    Scene everything = scene;
    switch_all_on(everything);
    return Validator(everything, false).problems();
}

void require_valid(const Scene& scene)
{
    if (std::vector<Problem> problems = validate(scene); !problems.empty()) {
        throw InputError(std::move(problems));
    }
}

} // namespace ochlos
