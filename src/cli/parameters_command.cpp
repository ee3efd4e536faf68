#include <fmt/format.h>

#include "commands.hpp"
#include "ochlos/model.hpp"

namespace ochlos::cli {
namespace {

void print_group(const ModelInfo& model, std::string_view group)
{
    std::string heading = "| Key | Range |";
    std::string rule = "|---|---|---|";
    for (const Preset& preset : model.presets) {
        heading += fmt::format(" `{}` |", preset.name);
        rule += "---|";
    }
    fmt::print("\n### {}\n\n{} Meaning |\n{}\n", group, heading, rule);
    for (const Parameter& parameter : model.parameters) {
        if (parameter.group != group) {
            continue;
        }
        const bool toggle = parameter.kind == Parameter::Kind::toggle;
        fmt::print("| `{}` | {} |", parameter.key,
                   toggle ? "switch" : fmt::format("{:g} to {}", parameter.low, parameter.format(parameter.high)));
        for (const Preset& preset : model.presets) {
            const double value = model.resolve({preset.name}).at(std::string(parameter.key));
            fmt::print(" {} |", toggle ? parameter.format(value) : fmt::format("{:g}", value));
        }
        fmt::print(" {}{}{} |\n", parameter.help,
                   parameter.not_above.empty() ? "" : fmt::format(" At most `{}`.", parameter.not_above),
                   parameter.fixed ? " The same in every zone and for the whole run." : "");
    }
}

} // namespace

int list_parameters()
{
    fmt::print(
        "# Parameters\n\n"
        "Set them under `parameters` in a scene or a zone, with `ochlos run --set KEY=VALUE`, or in the workbench.\n"
        "Forces are per unit of mass. This page is the output of `ochlos parameters`.\n");
    for (const ModelInfo* model : models()) {
        fmt::print("\n## {} (`{}`)\n\n| Preset | Meaning |\n|---|---|\n", model->title, model->name);
        for (const Preset& preset : model->presets) {
            fmt::print("| `{}` | {} |\n", preset.name, preset.help);
        }
        for (const std::string_view group : model->groups()) {
            print_group(*model, group);
        }
    }
    return exit_done;
}

} // namespace ochlos::cli
