#include <charconv>

#include <fmt/format.h>

#include "scene/parameter_checks.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

std::optional<double> parse_value(const Parameter& parameter, std::string_view text)
{
    if (parameter.kind == Parameter::Kind::toggle && (text == "true" || text == "on")) {
        return 1;
    }
    if (parameter.kind == Parameter::Kind::toggle && (text == "false" || text == "off")) {
        return 0;
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

void overlay(ParameterValues& values, const ParameterValues& replacements)
{
    for (const auto& [key, value] : replacements) {
        values[key] = value;
    }
}

} // namespace

std::string Parameter::objection(double value) const
{
    if (kind == Kind::toggle) {
        return value == 0 || value == 1 ? "" : fmt::format("{} is {}; expected true or false", key, value);
    }
    return out_of_range(key, value, low, high, unit);
}

std::string Parameter::format(double value) const
{
    if (kind == Kind::toggle) {
        return value != 0 ? "true" : "false";
    }
    return fmt::format("{:g}{}{}", value, unit.empty() ? "" : " ", unit);
}

const Parameter* ModelInfo::find_parameter(std::string_view key) const
{
    const auto found = std::ranges::find(parameters, key, &Parameter::key);
    return found == parameters.end() ? nullptr : &*found;
}

const Preset* ModelInfo::find_preset(std::string_view preset) const
{
    const auto found = std::ranges::find(presets, preset, &Preset::name);
    return found == presets.end() ? nullptr : &*found;
}

std::vector<std::string_view> ModelInfo::groups() const
{
    std::vector<std::string_view> result;
    for (const Parameter& parameter : parameters) {
        if (std::ranges::count(result, parameter.group) == 0) {
            result.push_back(parameter.group);
        }
    }
    return result;
}

ParameterValues ModelInfo::resolve(const ParameterChoice& choice) const
{
    ParameterValues values;
    for (const Parameter& parameter : parameters) {
        values.emplace(parameter.key, parameter.initial);
    }
    if (const Preset* preset = find_preset(choice.preset.value_or("default"))) {
        overlay(values, preset->values);
    }
    overlay(values, choice.values);
    return values;
}

ParameterValues ModelInfo::resolve(const ParameterChoice& scene, const ParameterChoice& zone) const
{
    ParameterValues values = resolve(zone.preset ? zone : scene);
    overlay(values, zone.values);
    return values;
}

std::string unknown_model(std::string_view name)
{
    std::vector<std::string> names;
    for (const ModelInfo* model : models()) {
        names.push_back(model->name);
    }
    return unknown("model", name, names);
}

std::string preset_objection(const ModelInfo& model, std::string_view preset)
{
    std::vector<std::string> names;
    names.reserve(model.presets.size());
    for (const Preset& known : model.presets) {
        names.push_back(known.name);
    }
    return model.find_preset(preset) != nullptr ? "" : unknown("preset", preset, names);
}

std::string value_objection(const ModelInfo& model, std::string_view key, std::optional<double> value, bool local)
{
    const Parameter* parameter = model.find_parameter(key);
    if (parameter == nullptr) {
        std::vector<std::string> keys{"preset"};
        for (const Parameter& known : model.parameters) {
            keys.emplace_back(known.key);
        }
        return unknown("parameter", key, keys);
    }
    if (local && parameter->fixed) {
        return fmt::format("{} holds for the whole run; set it in the scene's own parameters", key);
    }
    return value ? parameter->objection(*value) : "";
}

void assign_parameter(Scene& scene, std::string_view assignment)
{
    const auto refuse_if = [&](const std::string& objection) {
        if (!objection.empty()) {
            throw InputError(fmt::format("cannot set {}: {}", in_quotes(assignment), objection));
        }
    };
    const std::size_t equals = assignment.find('=');
    refuse_if(equals == std::string_view::npos ? "expected KEY=VALUE" : "");
    std::string_view key = assignment.substr(0, equals);
    const std::string_view text = assignment.substr(equals + 1);

    constexpr std::string_view path_in_file = "parameters.";
    key.remove_prefix(key.starts_with(path_in_file) ? path_in_file.size() : 0);
    const std::size_t dot = key.find('.');
    const ModelInfo& model = require_model(dot == std::string_view::npos ? scene.model : key.substr(0, dot));
    key.remove_prefix(dot == std::string_view::npos ? 0 : dot + 1);

    if (key == "preset") {
        refuse_if(preset_objection(model, text));
        scene.parameters[model.name].preset = text;
        return;
    }
    refuse_if(value_objection(model, key, std::nullopt, false));
    const Parameter& parameter = *model.find_parameter(key);
    if (const std::optional<double> value = parse_value(parameter, text)) {
        refuse_if(parameter.objection(*value));
        scene.parameters[model.name].values[std::string(key)] = *value;
    } else {
        refuse_if(parameter.kind == Parameter::Kind::toggle ? "expected true or false"
                                                            : "expected a number such as 1.5");
    }
}

} // namespace ochlos
