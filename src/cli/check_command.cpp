#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "ochlos/model.hpp"
#include "ochlos/recording.hpp"

namespace ochlos::cli {
namespace {

/// By model name.
using Ignored = std::vector<std::pair<std::string, std::vector<std::string>>>;

void print_json(std::optional<double> walkable_area, const std::vector<Problem>& problems, const Ignored& ignored)
{
    using Json = nlohmann::ordered_json;
    Json result{{"walkable_area", walkable_area ? Json(*walkable_area) : Json()}, {"problems", Json::array()}};
    for (const Problem& problem : problems) {
        result["problems"].push_back({{"severity", problem.severity == Problem::Severity::error ? "error" : "warning"},
                                      {"file", problem.file},
                                      {"line", problem.position.line},
                                      {"column", problem.position.column},
                                      {"message", problem.message}});
    }
    for (const auto& [model, parts] : ignored) {
        result["ignored"][model] = parts;
    }
    fmt::print("{}\n", result.dump(2, ' ', false, Json::error_handler_t::replace));
}

} // namespace

int check(const std::string& scene, bool json)
{
    std::optional<double> walkable_area;
    std::vector<Problem> problems;
    Ignored ignored;
    try {
        const World world(load_run(scene).scene);
        if (const auto& check_model = require_model(world.layout().model).check) {
            check_model(world, Tuning(world.layout()).values());
        }
        walkable_area = area(world.walkable());
        problems = world.warnings();
        for (const ModelInfo* model : models()) {
            if (auto parts = ignored_by(*model, world.layout()); !parts.empty()) {
                ignored.emplace_back(model->name, std::move(parts));
            }
        }
    } catch (const InputError& error) {
        problems = error.problems();
    }
    for (const Problem& problem : problems) {
        fmt::print(stderr, "{}\n", problem.text());
    }
    if (json) {
        print_json(walkable_area, problems, ignored);
    } else if (walkable_area) {
        fmt::print("{} can run: {:.2f} m² walkable, {} {}.\n", scene, *walkable_area, problems.size(),
                   problems.size() == 1 ? "warning" : "warnings");
        for (const auto& [model, parts] : ignored) {
            for (const std::string& part : parts) {
                fmt::print("The {} model ignores {}.\n", model, part);
            }
        }
    }
    return walkable_area ? exit_done : exit_bad_input;
}

} // namespace ochlos::cli
