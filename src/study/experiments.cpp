#include "study/experiments.hpp"

#include <fmt/format.h>

#include "study/drafting.hpp"

namespace ochlos::study {
namespace {

using Kind = Experiment::Kind;

constexpr double waiting_density = 2;
constexpr double longest = 400; // seconds
constexpr bool fitted = false;
constexpr bool left_out = true;

struct Measured {
    double flow = 0;
    double speed = 0;
    double density = 0;
};

Experiment finish(Draft draft, Kind kind, std::string layout, Measured measured, double fps,
                  std::optional<double> opening)
{
    // A flow that is fed in proves nothing, and the queue before a bottleneck is in no steady state.
    std::vector<Aim> aims{{"line.flow", measured.flow, opening.has_value()}};
    if (measured.speed > 0) {
        aims.insert(aims.end(), {{"area.speed", measured.speed, kind != Kind::bottleneck},
                                 {"area.density", measured.density, false}});
    }
    draft.scene.description = layout;
    return {{draft.scene.name, draft.scene, std::move(aims), fitted, fps}, kind, std::move(layout), opening};
}

/// Across the ground from `south` to `north`, with a gap round `middle`.
void barrier(Draft& draft, double south, double north, double middle, double gap)
{
    const Box ground = bounds(draft.scene.ground);
    draft.wall({ground.low.x, south}, {middle - gap / 2, north});
    draft.wall({middle + gap / 2, south}, {ground.high.x, north});
}

/// HERMES 2009: a crowd waits behind an entrance, and walks 8 m of corridor to an exit.
Experiment corridor(double entrance, double width, double exit, std::int64_t people, Measured measured)
{
    const double back = 9.5 + static_cast<double>(people) / waiting_density / (width + 4);
    Draft draft(fmt::format("uo-{:03.0f}-{:03.0f}-{:03.0f}", 100 * entrance, 100 * width, 100 * exit),
                rectangle({-2, -8}, {width + 2, back}), longest);
    barrier(draft, -4, 4, width / 2, width);
    barrier(draft, 9, 9.2, width / 2, entrance);
    if (exit < width) {
        barrier(draft, -4.2, -4, width / 2, exit);
    }
    draft.target("out", {-2, -8}, {width + 2, -7});
    draft.crowd({-2, 9.5}, {width + 2, back}, people, {"out"});
    draft.line("line", {0, 0}, {width, 0});
    draft.area("area", {0, -2}, {width, 0});
    return finish(
        draft, Kind::corridor,
        fmt::format("corridor {} m, {} {} m", width, exit < width ? "exit" : "entrance", std::min(entrance, exit)),
        measured, 16, std::min(entrance, exit));
}

/// HERMES 2009: people enter in the middle of either end of a corridor 3 m wide, and leave to its sides.
Draft two_way_corridor(std::string name, double entrance)
{
    Draft draft(std::move(name), rectangle({-3, -16}, {6, 16}), longest);
    barrier(draft, -4, 4, 1.5, 3);
    barrier(draft, 8, 8.2, 1.5, entrance);
    barrier(draft, -8.2, -8, 1.5, entrance);
    draft.target("north-west", {-3, 6}, {-2, 8});
    draft.target("north-east", {5, 6}, {6, 8});
    draft.target("south-west", {-3, -8}, {-2, -6});
    draft.target("south-east", {5, -8}, {6, -6});
    draft.line("line", {0, 0}, {3, 0});
    draft.area("area", {0, -1}, {3, 1});
    return draft;
}

Experiment narrow_counterflow()
{
    Draft draft = two_way_corridor("bot-300-075-075", 0.75);
    draft.crowd({-2, -14.6}, {5, -8.5}, 86, {"north-west", "north-east"});
    draft.crowd({-2, 8.5}, {5, 12.9}, 61, {"south-west", "south-east"});
    return finish(draft, Kind::counterflow, "counterflow 3 m, entrances 0.75 m", {3.456, 1.206, 0.958}, 16, 1.5);
}

Experiment walking_alone()
{
    constexpr double flow = 0.166;
    Draft draft = two_way_corridor("boa-300-frei", 0.75);
    draft.crowd({1, -10}, {2, -9}, 25, {"north-west", "north-east"}).rate = flow / 2;
    draft.crowd({1, 9}, {2, 10}, 25, {"south-west", "south-east"}).rate = flow / 2;
    draft.scene.injectors.back().start = 1 / flow;
    return finish(draft, Kind::alone, "corridor 3 m, people alone", {flow, 1.705, 0.031}, 16, {});
}

Experiment wide_corridor()
{
    constexpr double flow = 2.143;
    Draft draft("UNI_CORR_500_01", rectangle({-10, 0}, {10, 5}), longest);
    draft.target("out", {-10, 0}, {-9, 5});
    draft.crowd({7, 0}, {10, 5}, 148, {"out"}).rate = flow;
    draft.line("line", {0, 0}, {0, 5});
    draft.area("area", {-1.5, 0}, {1.5, 5});
    return finish(draft, Kind::corridor, "corridor 5 m", {flow, 1.423, 0.303}, 25, {});
}

Experiment wide_counterflow()
{
    constexpr double flow = 4.034;
    Draft draft("bi_corr_400_b_03", rectangle({-11, -1.5}, {11, 5.6}), longest);
    draft.wall({-5, -1.5}, {5, 0});
    draft.wall({-5, 4.1}, {5, 5.6});
    draft.target("east", {6, -1.5}, {7, 5.6});
    draft.target("west", {-7, -1.5}, {-6, 5.6});
    draft.crowd({-11, 0}, {-8, 4}, 231, {"east"}).rate = flow * 231 / 480;
    draft.crowd({8, 0}, {11, 4}, 249, {"west"}).rate = flow * 249 / 480;
    draft.line("line", {0, 0}, {0, 4});
    draft.area("area", {-1, 0}, {1, 4});
    return finish(draft, Kind::counterflow, "counterflow 4 m", {flow, 1.037, 0.984}, 25, {});
}

Experiment gate()
{
    Draft draft("040_c_56_h-", rectangle({-2.8, -3}, {2.8, 7}), longest);
    for (const double side : {-1.0, 1.0}) {
        draft.wall(
            {{Polygon{{{3 * side, 0}, {0.4 * side, 0}, {0.25 * side, -0.15}, {0.25 * side, -1.1}, {3 * side, -1.1}}}}});
    }
    draft.target("out", {-2.8, -3}, {2.8, -2});
    draft.crowd({-2.8, 0.3}, {2.8, 7}, 75, {"out"});
    draft.line("line", {-0.4, 0}, {0.4, 0});
    draft.area("area", {-0.4, 0.5}, {0.4, 1.3});
    return finish(draft, Kind::bottleneck, "gate 0.5 m", {1.183, 0.125, 7.878}, 25, 0.5);
}

Experiment passage(double width, double flow)
{
    Draft draft(fmt::format("liddle-{:03.0f}", 100 * width), rectangle({-4, -7}, {4, 12.5}), longest);
    barrier(draft, -4, 0, 0, width);
    draft.target("out", {-4, -7}, {4, -6});
    draft.crowd({-4, 1}, {4, 12.5}, 180, {"out"});
    draft.line("line", {-width / 2, -0.5}, {width / 2, -0.5});
    return finish(draft, Kind::bottleneck, fmt::format("passage {} m", width), {flow}, 25, width);
}

/// HERMES 2009: 350 people before an opening 1 m long, in a hall 20 m wide.
Experiment wide_opening(double width, double flow)
{
    Draft draft(fmt::format("ao-{:03.0f}-400", 100 * width), rectangle({-10, -6}, {10, 11.5}), longest);
    barrier(draft, -0.5, 0.5, 0, width);
    draft.target("out", {-10, -6}, {10, -5});
    draft.crowd({-8.5, 0.8}, {8.5, 11.5}, 350, {"out"});
    draft.line("line", {-width / 2, 0}, {width / 2, 0});
    return finish(draft, Kind::bottleneck, fmt::format("opening {} m", width), {flow}, 16, width);
}

} // namespace

const std::vector<Experiment>& experiments()
{
    static const std::vector<Experiment> all = [] {
        std::vector<Experiment> list;
        const auto add = [&](bool use, Experiment experiment) {
            list.emplace_back(std::move(experiment)).left_out = use;
        };
        add(left_out, walking_alone());
        add(fitted, wide_corridor());
        add(left_out, corridor(0.65, 2.4, 2.4, 70, {1.436, 1.474, 0.392}));
        add(fitted, corridor(0.5, 1.8, 1.8, 61, {1.247, 1.342, 0.496}));
        add(left_out, corridor(0.7, 1.8, 1.8, 111, {1.633, 1.351, 0.673}));
        add(fitted, corridor(1, 1.8, 1.8, 121, {2.464, 1.208, 1.139}));
        add(fitted, corridor(1.45, 1.8, 1.8, 175, {2.807, 1.007, 1.558}));
        add(fitted, corridor(1.8, 1.8, 1.2, 170, {2.400, 0.663, 2.056}));
        add(fitted, corridor(1.8, 1.8, 0.7, 148, {1.689, 0.339, 3.057}));
        add(fitted, wide_counterflow());
        add(fitted, narrow_counterflow());
        add(fitted, gate());
        add(fitted, passage(1, 2.025));
        add(left_out, passage(1.2, 2.532));
        add(left_out, passage(1.6, 3.115));
        add(left_out, passage(2, 3.910));
        add(fitted, passage(2.5, 5.547));
        add(fitted, wide_opening(2.4, 6.1));
        add(left_out, wide_opening(3, 7.2));
        add(left_out, wide_opening(3.6, 9));
        add(left_out, wide_opening(4.4, 10.9));
        add(fitted, wide_opening(5, 13.8));
        return list;
    }();
    return all;
}

std::vector<Case> experiment_cases() { return {experiments().begin(), experiments().end()}; }

std::string_view experiment_sources()
{
    return R"(| Runs | Measured by | The scenes assume |
|---|---|---|
| `uo-`, `boa-`, `bot-` | Zhang, Klingsch, Schadschneider and Seyfried, HERMES 2009 | Entrances 4 to 5 m before the corridor; barriers 0.2 m thick |
| `UNI_CORR_500_01` | Forschungszentrum Jülich, BaSiGo 2013 | An even inflow |
| `bi_corr_400_b_03` | Forschungszentrum Jülich | An even inflow |
| `040_c_56_h-` | University of Wuppertal 2018 (doi:10.34735/ped.2018.1) | |
| `liddle-` | Liddle, Seyfried, Klingsch, Rupprecht, Schadschneider and Winkens (arXiv:0911.4350) | A passage 4 m long |
| `ao-` | Seyfried and others, HERMES 2009 (doi:10.34735/ped.2009.6) | The crowd waits in a rectangle, not a half circle |

The `liddle-` flows are those that JuPedSim's early tests quote, over 150 people. The `ao-` flows are Mohcine Chraibi's
(PedestrianDynamics/jupedsim-dakota-calibration). All other figures come from trajectories in the Pedestrian Dynamics
Data Archive of Forschungszentrum Jülich, by the method of `ochlos measure`. Crowds wait at 2 people/m², and everyone
walks alone at the model's own free speed.
)";
}

} // namespace ochlos::study
