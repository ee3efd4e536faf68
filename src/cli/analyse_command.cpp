#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "ochlos/town.hpp"

namespace ochlos::cli {

void require_scene_name(const std::string& out)
{
    if (!out.ends_with(".json") && !out.ends_with(".JSON")) {
        throw InputError("a scene is written as JSON; give --out a name that ends in .json", out);
    }
}

int analyse(const AnalyseOptions& options)
{
    if (options.out) {
        require_scene_name(*options.out);
    }
    Scene scene = load_run(options.scene).scene;
    // Whatever its model, a scene that is analysed is taken for a town.
    Scene as_town = scene;
    assign_parameter(as_town, "assume_town=true");
    if (!scene.streets && has_streets(as_town)) {
        scene.streets = Streets{};
    }
    const World world(scene);
    for (const Problem& warning : world.warnings()) {
        fmt::print(stderr, "{}\n", warning.text());
    }
    const Town& town = world.town(has_streets(scene));
    const bool stored = !world.layout().goal_graphs.empty();
    if (options.out) {
        store_goal_graph(scene, world);
        save_scene(scene, *options.out);
    }
    const auto crossings = std::ranges::count_if(town.links, &Town::Link::crossing);
    if (options.json) {
        const nlohmann::ordered_json result{{"streets", town.streets.has_value()},
                                            {"pavement_area", area(town.pavements)},
                                            {"stored", stored},
                                            {"goals", town.goals.size()},
                                            {"links", town.links.size()},
                                            {"crossings", crossings}};
        fmt::print("{}\n", result.dump(2));
        return exit_done;
    }
    fmt::print("{} {} goals and {} links. {}\n", town.goals.size(), stored ? "stored" : "derived", town.links.size(),
               town.streets ? fmt::format("{} links are crossings, between {:.0f} m² of pavement.", crossings,
                                          area(town.pavements))
                            : "The scene has no streets.");
    if (options.out) {
        fmt::print("Wrote {}\n", *options.out);
    }
    return exit_done;
}

} // namespace ochlos::cli
