#include "study/study_files.hpp"

#include "ochlos/model.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/files.hpp"
#include "scene/json_fields.hpp"
#include "scene/parameter_checks.hpp"

namespace ochlos::study {
namespace {

Json read_json(const std::filesystem::path& path)
{
    return parse_json(decode_text(read_file(path), path.string()), path.string());
}

void require_version(const JsonFields& read, const Json& json)
{
    if (const Json& version = read.required(json, "version"); read.number(version) != 1) {
        read.refuse(version, "this Ochlos reads version 1; a later version needs a newer one");
    }
}

Trajectories trajectories_in(const JsonFields& read, const Json& json, const std::filesystem::path& folder)
{
    TrajectoryScale scale;
    if (const Json* fps = json.find("fps")) {
        scale.fps = read.number(*fps);
    }
    if (const Json* unit = json.find("unit")) {
        scale.unit = unit_length(read.text(*unit));
    }
    const Json& name = read.required(json, "trajectories");
    try {
        return read_trajectories(folder / read.text(name), scale);
    } catch (const UnknownScale&) {
        read.refuse(name, R"(that file does not state its frame rate or its unit; add "fps" and "unit" to this case)");
    }
}

Case read_case(const JsonFields& read, const Json& json, const std::filesystem::path& folder)
{
    read.object(json, "a case", {"name", "scene", "targets", "trajectories", "fps", "unit", "left_out"});
    const std::filesystem::path path = folder / read.text(read.required(json, "scene"));
    Case item{{}, load_scene(path), {}};
    if (json.find("trajectories") != nullptr) {
        item = case_from(item.scene, trajectories_in(read, json, folder));
    }
    if (const Json* targets = json.find("targets")) {
        read.expect(*targets, Json::Kind::object, R"(figures by name, such as {"door.flow": 1.2})");
        for (const Json& target : targets->items) {
            std::erase_if(item.aims, [&](const Aim& aim) { return aim.key == target.key; });
            item.aims.push_back({target.key, read.number(target)});
        }
    }
    if (item.aims.empty()) {
        read.refuse(json, R"(the case has nothing to be compared with; give it "targets" or "trajectories")");
    }
    item.name = json.find("name") != nullptr ? read.text(*json.find("name")) : path.stem().string();
    item.left_out = json.find("left_out") != nullptr && read.flag(*json.find("left_out"));
    return item;
}

} // namespace

bool lists_cases(const std::filesystem::path& path)
{
    return ending_of(path) == ".json" && read_json(path).find("cases") != nullptr;
}

std::vector<Case> load_cases(const std::filesystem::path& path)
{
    const Json json = read_json(path);
    const JsonFields read(path.string());
    read.object(json, "a list of cases", {"version", "cases"});
    require_version(read, json);
    std::vector<Case> cases;
    for (const Json& entry : read.list(read.required(json, "cases"))) {
        cases.push_back(read_case(read, entry, path.parent_path()));
    }
    if (cases.empty()) {
        read.refuse(json, "it lists no case; add one");
    }
    return cases;
}

PresetFile load_preset(const std::filesystem::path& path)
{
    const Json json = read_json(path);
    const JsonFields read(path.string());
    read.object(json, "a preset", {"version", "model", "preset", "values"});
    require_version(read, json);
    const auto refuse_if = [&](const Json& place, const std::string& objection) {
        if (!objection.empty()) {
            read.refuse(place, objection);
        }
    };
    const Json& name = read.required(json, "model");
    const ModelInfo* model = find_model(read.text(name));
    if (model == nullptr) {
        read.refuse(name, unknown_model(name.text));
    }
    PresetFile preset{model->name, {"default"}};
    if (const Json* base = json.find("preset")) {
        refuse_if(*base, preset_objection(*model, read.text(*base)));
        preset.choice.preset = base->text;
    }
    const Json& values = read.required(json, "values");
    read.expect(values, Json::Kind::object, "values by key");
    for (const Json& value : values.items) {
        const double number = value.kind == Json::Kind::boolean ? value.number : read.number(value);
        refuse_if(value, value_objection(*model, value.key, number, false));
        preset.choice.values[value.key] = number;
    }
    return preset;
}

std::string to_json(const PresetFile& preset)
{
    Json values = Json::object();
    for (const auto& [key, value] : preset.choice.values) {
        values.add(key, Json::of(value));
    }
    Json json = Json::object();
    json.add("version", Json::of(1.0));
    json.add("model", Json::of(preset.model));
    json.add("preset", Json::of(preset.choice.preset.value_or("default")));
    json.add("values", std::move(values));
    return format_json(json);
}

} // namespace ochlos::study
