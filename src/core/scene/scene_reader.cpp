#include <fmt/format.h>

#include "ochlos/limits.hpp"
#include "ochlos/model.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/files.hpp"
#include "scene/json_fields.hpp"
#include "scene/validation.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

using Keys = std::vector<std::string>;

/// Checks structure and types. Ranges and references are left to `validate`, which also serves scenes made in code.
class SceneReader : JsonFields {
public:
    using JsonFields::JsonFields;

    [[nodiscard]] Scene scene(const Json& json) const
    {
        expect(json, Json::Kind::object, "a scene in braces");
        // The version comes first: a newer file's keys are not mistakes.
        const Json* version = json.find("version");
        if (version != nullptr && number(*version) != scene_format_version) {
            refuse(*version,
                   fmt::format("version is {}; this Ochlos reads version {}{}", version->number, scene_format_version,
                               version->number > scene_format_version ? ", so the file needs a newer Ochlos" : ""));
        }
        Scene result;
        layer(json, result, "the scene",
              {"version", "model", "seed", "duration", "body_radius", "parameters", "ground", "view", "streets",
               "viewpoints", "dress", "variants", "georeference", "backdrop"});
        if (version == nullptr) {
            refuse(json, fmt::format("the key \"version\" is missing; add \"version\": {}", scene_format_version));
        }
        result.ground = shape(required(json, "ground"));
        with(json, "view", [&](const Json& value) { result.view = shape(value); });
        with(json, "streets", [&](const Json& value) { result.streets = streets(value, result.origin); });
        each(json, "viewpoints", [&](const Json& value) { result.viewpoints.push_back(viewpoint(value)); });
        with(json, "dress", [&](const Json& value) {
            result.dress = one_of(value, "dress", std::array{Dress::ancient, Dress::modern});
        });
        each(json, "variants", [&](const Json& value) { result.variants.push_back(variant(value)); });
        with(json, "georeference", [&](const Json& value) { result.georeference = georeference(value); });
        with(json, "backdrop", [&](const Json& value) { result.backdrop = backdrop(value); });
        with(json, "model", [&](const Json& value) { result.model = text(value); });
        with(json, "seed", [&](const Json& value) { result.seed = whole(value); });
        with(json, "duration", [&](const Json& value) { result.duration = number(value); });
        with(json, "body_radius", [&](const Json& value) { result.body_radius = number(value); });
        with(json, "parameters", [&](const Json& value) { result.parameters = parameters(value, result.origin); });
        return result;
    }

private:
    template <class Use> static void with(const Json& object, std::string_view key, Use use)
    {
        if (const Json* value = object.find(key)) {
            use(*value);
        }
    }

    template <class Use> void each(const Json& object, std::string_view key, Use use) const
    {
        with(object, key, [&](const Json& value) { std::ranges::for_each(list(value), use); });
    }

    void node(const Json& json, Node& result, std::string_view what, Keys keys) const
    {
        keys.insert(keys.end(), {"name", "description", "source", "certainty", "transform"});
        result.origin = object(json, what, keys);
        with(json, "name", [&](const Json& value) { result.name = text(value); });
        with(json, "description", [&](const Json& value) { result.description = text(value); });
        with(json, "source", [&](const Json& value) { result.source = text(value); });
        with(json, "certainty", [&](const Json& value) { result.certainty = certainty(value); });
        with(json, "transform", [&](const Json& value) { result.transform = transform(value); });
    }

    template <class Word, std::size_t Count>
    [[nodiscard]] Word one_of(const Json& json, std::string_view what, const std::array<Word, Count>& choices) const
    {
        Keys words;
        for (const Word word : choices) {
            if (words.emplace_back(to_string(word)) == text(json)) {
                return word;
            }
        }
        refuse(json, unknown(what, json.text, words));
    }

    [[nodiscard]] Certainty certainty(const Json& json) const
    {
        return one_of(json, "certainty", std::array{Certainty::attested, Certainty::inferred, Certainty::conjecture});
    }

    [[nodiscard]] Transform transform(const Json& json) const
    {
        object(json, "a transform", {"translate", "rotate", "scale"});
        Transform result;
        with(json, "translate", [&](const Json& value) { result.translate = point(value); });
        with(json, "rotate", [&](const Json& value) { result.rotate = number(value); });
        with(json, "scale", [&](const Json& value) { result.scale = number(value); });
        return result;
    }

    [[nodiscard]] Viewpoint viewpoint(const Json& json) const
    {
        Viewpoint result;
        result.origin = object(json, "a viewpoint", {"name", "eye", "target", "field_of_view"});
        result.name = text(required(json, "name"));
        const auto place = [&](std::string_view key) {
            const std::vector<Json>& numbers = list(required(json, key));
            if (numbers.size() != 3) {
                refuse(required(json, key), fmt::format("{} must be x, y and a height, such as [10, 5, 1.6]", key));
            }
            return std::pair(Vec2{number(numbers[0]), number(numbers[1])}, number(numbers[2]));
        };
        std::tie(result.eye, result.eye_height) = place("eye");
        std::tie(result.target, result.target_height) = place("target");
        with(json, "field_of_view", [&](const Json& value) { result.field_of_view = number(value); });
        return result;
    }

    [[nodiscard]] Variant variant(const Json& json) const
    {
        Variant result;
        result.origin = object(json, "a variant", {"name", "off"});
        result.name = text(required(json, "name"));
        each(json, "off", [&](const Json& value) { result.off.push_back(text(value)); });
        return result;
    }

    [[nodiscard]] Georeference georeference(const Json& json) const
    {
        object(json, "the georeference", {"crs", "centre", "shift", "unit"});
        Georeference result;
        with(json, "crs", [&](const Json& value) { result.crs = text(value); });
        with(json, "centre", [&](const Json& value) { result.centre = point(value); });
        with(json, "shift", [&](const Json& value) { result.shift = point(value); });
        with(json, "unit", [&](const Json& value) { result.unit = number(value); });
        return result;
    }

    [[nodiscard]] Backdrop backdrop(const Json& json) const
    {
        object(json, "the backdrop", {"file", "corner", "across", "down", "opacity"});
        Backdrop result{text(required(json, "file")), point(required(json, "corner")), point(required(json, "across")),
                        point(required(json, "down"))};
        with(json, "opacity", [&](const Json& value) { result.opacity = number(value); });
        return result;
    }

    Streets streets(const Json& json, TextOrigin& origin) const
    {
        const TextOrigin own = object(json, "the streets", {"pavement_width", "longest_crossing", "merge_distance"});
        origin.keys.insert(origin.keys.end(), own.keys.begin(), own.keys.end());
        Streets result;
        with(json, "pavement_width", [&](const Json& value) { result.pavement_width = number(value); });
        with(json, "longest_crossing", [&](const Json& value) { result.longest_crossing = number(value); });
        with(json, "merge_distance", [&](const Json& value) { result.merge_distance = number(value); });
        return result;
    }

    ParameterChoices parameters(const Json& json, TextOrigin& origin) const
    {
        Keys names;
        for (const ModelInfo* model : models()) {
            names.push_back(model->name);
        }
        object(json, "the parameters, which are listed by model", names);
        ParameterChoices result;
        for (const Json& values : json.items) {
            const ModelInfo& model = require_model(values.key);
            Keys keys{"preset"};
            for (const Parameter& parameter : model.parameters) {
                keys.emplace_back(parameter.key);
            }
            for (const auto& [key, position] : object(values, "the model's parameters", keys).keys) {
                origin.keys.emplace_back(model.name + "." + key, position);
            }
            result[model.name] = choice(values, model);
        }
        return result;
    }

    [[nodiscard]] ParameterChoice choice(const Json& json, const ModelInfo& model) const
    {
        ParameterChoice result;
        for (const Json& value : json.items) {
            const Parameter* parameter = model.find_parameter(value.key);
            if (parameter == nullptr) {
                result.preset = text(value);
            } else if (parameter->kind == Parameter::Kind::toggle) {
                result.values[value.key] = flag(value) ? 1 : 0;
            } else {
                result.values[value.key] = number(value);
            }
        }
        return result;
    }

    [[nodiscard]] FixedParticle particle(const Json& json) const
    {
        object(json, "a fixed particle", {"at", "thresholds"});
        const Json& thresholds = required(json, "thresholds");
        const std::vector<Json>& distances = list(thresholds);
        if (distances.size() != 3) {
            refuse(thresholds, "thresholds must be three rising distances, such as [2, 4, 8]");
        }
        return {point(required(json, "at")), {number(distances[0]), number(distances[1]), number(distances[2])}};
    }

    void building(const Json& json, Building& result) const
    {
        node(json, result, "a building", {"outline", "height", "particles", "kind", "front", "columns"});
        result.outline = shape(required(json, "outline"));
        with(json, "height", [&](const Json& value) { result.height = number(value); });
        with(json, "kind", [&](const Json& value) { result.kind = one_of(value, "kind", building_kinds); });
        with(json, "front", [&](const Json& value) { result.front = number(value); });
        with(json, "columns", [&](const Json& value) { result.columns = static_cast<std::int64_t>(whole(value)); });
        with(json, "particles", [&](const Json& value) {
            std::vector<FixedParticle>& particles = result.particles.emplace();
            for (const Json& item : list(value)) {
                particles.push_back(particle(item));
            }
        });
    }

    void zone(const Json& json, Zone& result) const
    {
        node(json, result, "a zone", {"area", "avoid", "parameters"});
        result.area = shape(required(json, "area"));
        with(json, "avoid", [&](const Json& value) { result.avoid = number(value); });
        with(json, "parameters", [&](const Json& value) { result.parameters = parameters(value, result.origin); });
    }

    void target(const Json& json, Target& result) const
    {
        node(json, result, "a target", {"area", "stay"});
        result.area = shape(required(json, "area"));
        with(json, "stay", [&](const Json& value) { result.stay = spread(value); });
    }

    [[nodiscard]] Route route(const Json& names) const
    {
        Route result{.targets = {}, .origin = {names.position}};
        for (const Json& name : list(names)) {
            result.targets.push_back(text(name));
            result.origin.keys.emplace_back("to " + name.text, name.position);
        }
        return result;
    }

    void injector(const Json& json, Injector& result) const
    {
        node(json, result, "an injector",
             {"area", "count", "rate", "start", "route", "routes", "speed", "group_sizes", "delay", "choice"});
        result.area = shape(required(json, "area"));
        with(json, "count", [&](const Json& value) {
            if (whole(value) > limits::people) {
                refuse(value,
                       out_of_range("count", value.number, 0, limits::people, "people") + ", which is the limit");
            }
            result.count = static_cast<std::int64_t>(whole(value));
        });
        with(json, "rate", [&](const Json& value) { result.rate = number(value); });
        with(json, "start", [&](const Json& value) { result.start = number(value); });
        with(json, "speed", [&](const Json& value) { result.speed = spread(value); });
        each(json, "group_sizes", [&](const Json& value) { result.group_sizes.push_back(number(value)); });
        with(json, "delay", [&](const Json& value) {
            for (const Json& seconds : value.kind == Json::Kind::list ? value.items : std::vector{value}) {
                result.delay.push_back(number(seconds));
            }
        });
        with(json, "choice", [&](const Json& value) { result.choice = one_of(value, "choice", route_choices); });
        with(json, "route", [&](const Json& value) {
            if (json.find("routes") != nullptr) {
                refuse(value, R"(an injector has "route" or "routes", not both; move this one into "routes")");
            }
            result.routes.push_back(route(value));
        });
        each(json, "routes", [&](const Json& value) {
            object(value, "a weighted route", {"route", "weight"});
            Route& added = result.routes.emplace_back(route(required(value, "route")));
            with(value, "weight", [&](const Json& weight) {
                added.weight = number(weight);
                added.origin.keys.emplace_back("weight", weight.position);
            });
        });
    }

    void measurement(const Json& json, Measurement& result) const
    {
        node(json, result, "a measurement", {"line", "area"});
        with(json, "line", [&](const Json& value) { result.line = points(value); });
        with(json, "area", [&](const Json& value) { result.area = shape(value); });
    }

    void goal(const Json& json, Goal& result) const
    {
        result.origin = object(json, "a goal", {"name", "at", "weight", "links"});
        result.at = point(required(json, "at"));
        with(json, "name", [&](const Json& value) { result.name = text(value); });
        with(json, "weight", [&](const Json& value) { result.weight = number(value); });
        each(json, "links", [&](const Json& value) { result.links.push_back(text(value)); });
    }

    void goal_graph(const Json& json, GoalGraph& result) const
    {
        node(json, result, "a goal graph", {"goals"});
        for (const Json& item : list(required(json, "goals"))) {
            goal(item, result.goals.emplace_back());
        }
    }

    void road(const Json& json, Road& result) const
    {
        node(json, result, "a road", {"line", "width", "lanes", "one_way", "keep_left", "traffic", "speed"});
        result.line = points(required(json, "line"));
        with(json, "width", [&](const Json& value) { result.width = number(value); });
        with(json, "lanes", [&](const Json& value) {
            if (whole(value) > limits::lanes) {
                refuse(value, out_of_range("lanes", value.number, 1, limits::lanes, ""));
            }
            result.lanes = static_cast<int>(whole(value));
        });
        with(json, "one_way", [&](const Json& value) { result.one_way = flag(value); });
        with(json, "keep_left", [&](const Json& value) { result.keep_left = flag(value); });
        with(json, "traffic", [&](const Json& value) { result.traffic = number(value); });
        with(json, "speed", [&](const Json& value) { result.speed = number(value); });
    }

    template <class WithArea> void patch(const Json& json, WithArea& result, std::string_view what) const
    {
        node(json, result, what, {"area"});
        result.area = shape(required(json, "area"));
    }

    void crosswalk(const Json& json, Crosswalk& result) const
    {
        node(json, result, "a crosswalk", {"line", "width", "light"});
        result.line = points(required(json, "line"));
        with(json, "width", [&](const Json& value) { result.width = number(value); });
        with(json, "light", [&](const Json& value) { result.light = text(value); });
    }

    void light(const Json& json, Light& result) const
    {
        node(json, result, "a light", {"cycle", "offset"});
        with(json, "offset", [&](const Json& value) { result.offset = number(value); });
        each(json, "cycle", [&](const Json& value) {
            object(value, R"(a phase, such as {"go": "people", "seconds": 20})", {"go", "seconds"});
            using enum Light::Go;
            result.cycle.push_back({one_of(required(value, "go"), "phase", std::array{people, vehicles, nobody}),
                                    number(required(value, "seconds"))});
        });
    }

    void door(const Json& json, Door& result) const
    {
        node(json, result, "a door", {"line", "width", "open", "switch_at", "period"});
        result.line = points(required(json, "line"));
        with(json, "width", [&](const Json& value) { result.width = number(value); });
        with(json, "open", [&](const Json& value) { result.open = flag(value); });
        each(json, "switch_at", [&](const Json& value) { result.switch_at.push_back(number(value)); });
        with(json, "period", [&](const Json& value) { result.period = number(value); });
    }

    void layer(const Json& json, Layer& result, std::string_view what, Keys keys) const
    {
        keys.insert(keys.end(),
                    {"buildings", "zones", "targets", "injectors", "measurements", "goal_graphs", "roads", "pavements",
                     "crosswalks", "borders", "lights", "doors", "layers", "hidden", "locked"});
        node(json, result, what, keys);
        each(json, "buildings", [&](const Json& item) { building(item, result.buildings.emplace_back()); });
        each(json, "zones", [&](const Json& item) { zone(item, result.zones.emplace_back()); });
        each(json, "targets", [&](const Json& item) { target(item, result.targets.emplace_back()); });
        each(json, "injectors", [&](const Json& item) { injector(item, result.injectors.emplace_back()); });
        each(json, "measurements", [&](const Json& item) { measurement(item, result.measurements.emplace_back()); });
        each(json, "goal_graphs", [&](const Json& item) { goal_graph(item, result.goal_graphs.emplace_back()); });
        each(json, "roads", [&](const Json& item) { road(item, result.roads.emplace_back()); });
        each(json, "pavements", [&](const Json& item) { patch(item, result.pavements.emplace_back(), "a pavement"); });
        each(json, "crosswalks", [&](const Json& item) { crosswalk(item, result.crosswalks.emplace_back()); });
        each(json, "borders", [&](const Json& item) { patch(item, result.borders.emplace_back(), "a border"); });
        each(json, "lights", [&](const Json& item) { light(item, result.lights.emplace_back()); });
        each(json, "doors", [&](const Json& item) { door(item, result.doors.emplace_back()); });
        with(json, "hidden", [&](const Json& value) { result.hidden = flag(value); });
        with(json, "locked", [&](const Json& value) { result.locked = flag(value); });
        with(json, "off", [&](const Json& value) { result.off = flag(value); });
        each(json, "layers", [&](const Json& item) { layer(item, result.layers.emplace_back(), "a layer", {"off"}); });
    }
};

} // namespace

Scene parse_fragment(std::string_view bytes, const std::string& file)
{
    Scene scene = SceneReader(file).scene(parse_json(decode_text(bytes, file), file));
    scene.file = file;
    return scene;
}

Scene parse_scene(std::string_view bytes, const std::string& file)
{
    Scene scene = parse_fragment(bytes, file);
    require_valid(scene);
    return scene;
}

Scene load_scene(const std::filesystem::path& path)
{
    Scene scene = parse_scene(read_file(path), path.string());
    if (scene.backdrop) {
        scene.backdrop->file =
            (std::filesystem::absolute(path).parent_path() / scene.backdrop->file).lexically_normal();
    }
    return scene;
}

} // namespace ochlos
