// A parameter is declared once. The loader, `--set`, the panel and the reference page read that declaration.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ochlos {

struct Parameter {
    enum class Kind { number, toggle };

    std::string_view key;
    std::string_view label;
    std::string_view group;
    std::string_view unit = {};
    double initial = 0; ///< the value under the `default` preset
    double low = 0;
    double high = 1;
    Kind kind = Kind::number; ///< a toggle's value is 0 or 1
    std::string_view not_above = {}; ///< the key of a parameter that this one may not exceed
    std::string_view help = {};
    bool fixed = false; ///< holds for the whole run and the whole scene
    std::string_view share_of = {}; ///< names a set of shares, which may not all be zero

    /// Why `value` is refused; empty if it is not.
    [[nodiscard]] std::string objection(double value) const;
    [[nodiscard]] std::string format(double value) const;
};

using ParameterValues = std::map<std::string, double, std::less<>>;

/// The values that differ from the declarations' initial ones.
struct Preset {
    std::string name;
    std::string help;
    ParameterValues values = {};
};

/// What a scene or a zone says about one model: a preset to start from, and values that replace the preset's.
struct ParameterChoice {
    std::optional<std::string> preset = {};
    ParameterValues values = {};
    bool operator==(const ParameterChoice&) const = default;
};

/// By model name.
using ParameterChoices = std::map<std::string, ParameterChoice, std::less<>>;

/// Ties a declaration to the member of a settings struct that receives its value.
template <class Settings> struct Field {
    float Settings::*member;
    Parameter parameter;
};

template <class Settings> Settings read_settings(std::span<const Field<Settings>> fields, const ParameterValues& values)
{
    Settings settings{};
    for (const Field<Settings>& field : fields) {
        settings.*field.member = static_cast<float>(values.at(std::string(field.parameter.key)));
    }
    return settings;
}

template <class Settings> std::vector<Parameter> declarations(std::span<const Field<Settings>> fields)
{
    std::vector<Parameter> result;
    for (const Field<Settings>& field : fields) {
        result.push_back(field.parameter);
    }
    return result;
}

} // namespace ochlos
