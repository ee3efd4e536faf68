// Prints the direction-table paper's experiments with each switch on and off, under both presets, as Markdown.
// Arguments are KEY=VALUE assignments.
#include <iostream>

#include <fmt/format.h>

#include "support/table_experiments.hpp"

int main(int argc, char** argv)
try {
    using namespace ochlos;
    using namespace ochlos::test;
    struct Row {
        std::string scene;
        std::string key;
        std::string label;
        std::uint64_t seeds;
        std::function<double(const Scene&)> figure;
    };
    const auto on_road = [](double RoadShares::*who) {
        return [who](const Scene& scene) { return 100 * (time_on_road(scene).*who); };
    };
    const std::vector<Row> rows{
        {"avoidance", "avoidance", "Collisions of five people in a minute", 20, collisions},
        {"anticipation", "anticipation", "The same, where paths cross", 20, collisions},
        {"lanes", "avoidance", "Same way in one's lane, %", 5, [](const Scene& s) { return 100 * lane_order(s); }},
        {"border-cells", "border_cells", "Time on the road, %", 5, on_road(&RoadShares::everyone)},
        {"border-cells", "border_cells", "The same, classical walkers", 5, on_road(&RoadShares::classical)},
        {"border-cells", "border_cells", "The same, fast walkers", 5, on_road(&RoadShares::fast)},
        {"groups", "group_as_one", "Groups cut through, per lone walker", 5, cuts_through_groups},
        {"strategies", "strategies", "Overtakings per person", 5, overtakings}};
    fmt::print("| Scene | Figure | Switch | `default` on | off | `paper` on | off |\n|---|---|---|---|---|---|---|\n");
    for (const Row& row : rows) {
        fmt::print("| `{}` | {} | `{}` |", row.scene, row.label, row.key);
        for (const std::string preset : {"default", "paper"}) {
            for (const std::string state : {"=true", "=false"}) {
                const Scene scene =
                    with(example(row.scene, {"preset=" + preset, row.key + state}), {argv + 1, argv + argc});
                fmt::print(" {:.2f} |", mean_over(row.seeds, scene, row.figure));
            }
        }
        fmt::print("\n");
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
