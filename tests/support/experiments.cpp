#include "support/experiments.hpp"

#include <set>

namespace ochlos::test {
namespace {

/// People come at `inflow` a second, walk 8 m of corridor and leave by an exit that may be narrower.
Experiment corridor(std::string name, double width, double exit, std::int64_t people, double inflow, Figures measured)
{
    Scene scene = open_ground({-14, -1}, {7, width + 1});
    add_building(scene, rectangle({-4, -1}, {4, 0}));
    add_building(scene, rectangle({-4, width}, {4, width + 1}));
    if (exit < width) {
        add_building(scene, rectangle({3.8, 0}, {4, (width - exit) / 2}));
        add_building(scene, rectangle({3.8, (width + exit) / 2}, {4, width}));
    }
    add_target(scene, "out", rectangle({6, -1}, {7, width + 1}));
    add_injector(scene, rectangle({-13, -0.5}, {-9, width + 0.5}), people, {"out"}).rate = inflow;
    return {std::move(name), scene, {{0, 0}, {2, width}}, {{0, 0}, {0, width}}, measured};
}

Experiment counterflow(std::string name, double width, std::int64_t people, Figures measured)
{
    Scene scene = open_ground({-11, -2}, {11, width + 2});
    add_building(scene, rectangle({-5, -2}, {5, 0}));
    add_building(scene, rectangle({-5, width}, {5, width + 2}));
    add_target(scene, "east", rectangle({6, -2}, {7, width + 2}));
    add_target(scene, "west", rectangle({-7, -2}, {-6, width + 2}));
    add_injector(scene, rectangle({-11, 0}, {-8, width}), people / 2, {"east"}).rate = measured.flow / 2;
    add_injector(scene, rectangle({8, 0}, {11, width}), people / 2, {"west"}).rate = measured.flow / 2;
    return {std::move(name), scene, {{-1, 0}, {1, width}}, {{0, 0}, {0, width}}, measured};
}

/// A waiting crowd and a gate 0.5 m wide with a chamfered mouth.
Experiment gate()
{
    Scene scene = open_ground({-8, -2.8}, {3, 2.8});
    for (const double side : {-1.0, 1.0}) {
        add_building(
            scene,
            {{Polygon{{{0, 3 * side}, {0, 0.4 * side}, {0.15, 0.25 * side}, {1.1, 0.25 * side}, {1.1, 3 * side}}}}});
    }
    add_target(scene, "out", rectangle({2, -2.8}, {3, 2.8}));
    add_injector(scene, rectangle({-8, -2.8}, {-0.3, 2.8}), 75, {"out"});
    return {"gate 0.5 m", scene, {{-1.3, -0.4}, {-0.5, 0.4}}, {{0.5, -0.4}, {0.5, 0.4}}, {.flow = 1.18}};
}

Experiment held_out(Experiment experiment)
{
    experiment.fitted = false;
    return experiment;
}

Figures simulate_once(const Experiment& experiment, const Scene& scene)
{
    std::int64_t people = 0;
    for (const Injector& injector : scene.injectors) {
        people += injector.count.value_or(0);
    }
    std::set<std::uint32_t> crossed;
    double seconds = 0;
    double person_seconds = 0;
    double occupied_seconds = 0;
    double metres = 0;
    double crossings = 0;
    watch(scene, [&](const Frame& before, const Frame& now) {
        const bool steady = 5 * std::ssize(crossed) >= people && 5 * std::ssize(crossed) < 4 * people;
        const double dt = steady ? now.time - before.time : 0;
        double inside = 0;
        double speeds = 0;
        for (const Walker& walker : now.walkers) {
            const Segment move{walker.position - widen(walker.velocity) * (now.time - before.time), walker.position};
            crossings += move.crossing(experiment.line) <= 1 && crossed.insert(walker.id).second && steady ? 1 : 0;
            if (experiment.area.contains(walker.position)) {
                inside += 1;
                speeds += length(walker.velocity);
            }
        }
        seconds += dt;
        person_seconds += inside * dt;
        occupied_seconds += inside > 0 ? dt : 0;
        metres += inside > 0 ? speeds / inside * dt : 0;
    });
    const Vec2 size = experiment.area.size();
    seconds = std::max(seconds, 1e-9);
    return {person_seconds / seconds / (size.x * size.y), metres / std::max(occupied_seconds, 1e-9),
            crossings / seconds};
}

} // namespace

std::vector<Experiment> experiments()
{
    return {held_out(corridor("corridor 5 m, 2.14/s", 5, 5, 148, 2.14, {0.30, 1.42, 2.14})),
            held_out(corridor("corridor 1.8 m, 1.25/s", 1.8, 1.8, 61, 1.25, {0.50, 1.34, 1.25})),
            corridor("corridor 1.8 m, 1.63/s", 1.8, 1.8, 111, 1.63, {0.67, 1.35, 1.63}),
            corridor("corridor 1.8 m, 2.46/s", 1.8, 1.8, 121, 2.46, {1.14, 1.21, 2.46}),
            corridor("corridor 1.8 m, 2.81/s", 1.8, 1.8, 175, 2.81, {1.56, 1.01, 2.81}),
            corridor("corridor 1.8 m, exit 1.2 m", 1.8, 1.2, 170, 2.9, {2.06, 0.66, 2.40}),
            corridor("corridor 1.8 m, exit 0.7 m", 1.8, 0.7, 148, 2.9, {3.06, 0.34, 1.69}),
            gate(),
            counterflow("counterflow 4 m", 4, 240, {0.98, 1.04, 4.03}),
            held_out(counterflow("counterflow 3 m", 3, 148, {0.96, 1.21, 3.46}))};
}

Figures simulate(const Experiment& experiment, const std::vector<std::string>& assignments, std::uint64_t seeds)
{
    Scene scene = with(experiment.scene, assignments);
    scene.duration = 200;
    for (Injector& injector : scene.injectors) {
        injector.group_sizes = {1};
    }
    Figures mean;
    for (std::uint64_t round = 0; round < seeds; ++round, ++scene.seed) {
        const Figures figures = simulate_once(experiment, scene);
        mean.density += figures.density / static_cast<double>(seeds);
        mean.speed += figures.speed / static_cast<double>(seeds);
        mean.flow += figures.flow / static_cast<double>(seeds);
    }
    return mean;
}

} // namespace ochlos::test
