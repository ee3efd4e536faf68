#include "support/scenes.hpp"

#include "ochlos/scene_file.hpp"
#include "support/files.hpp"

namespace ochlos::test {

Scene open_ground(Vec2 low, Vec2 high)
{
    Scene scene;
    scene.ground = rectangle(low, high);
    scene.duration = 600;
    return scene;
}

Building& add_building(Scene& scene, Shape outline)
{
    Building& building = scene.buildings.emplace_back();
    building.outline = std::move(outline);
    return building;
}

Target& add_target(Scene& scene, const std::string& name, Shape area)
{
    Target& target = scene.targets.emplace_back();
    target.name = name;
    target.area = std::move(area);
    return target;
}

Injector& add_injector(Scene& scene, Shape area, std::int64_t count, std::vector<std::string> route)
{
    Injector& injector = scene.injectors.emplace_back();
    injector.area = std::move(area);
    injector.count = count;
    injector.routes = {{std::move(route)}};
    return injector;
}

Injector& add_walker(Scene& scene, Vec2 at, std::vector<std::string> route, double speed)
{
    const Vec2 speck{1e-6, 1e-6};
    Injector& injector = add_injector(scene, rectangle(at - speck, at + speck), 1, std::move(route));
    injector.speed = Spread{speed, 0};
    return injector;
}

Scene with(Scene scene, const std::vector<std::string>& assignments)
{
    for (const std::string& assignment : assignments) {
        if (assignment.starts_with("model=")) {
            scene.model = assignment.substr(assignment.find('=') + 1);
        } else {
            assign_parameter(scene, assignment);
        }
    }
    return scene;
}

Scene example(const std::string& name, const std::vector<std::string>& assignments)
{
    return with(load_scene(project_file("scenes/" + name + ".json")), assignments);
}

Scene plaza(std::int64_t people, double density)
{
    const double side = std::sqrt(static_cast<double>(people) / density);
    Scene scene = open_ground({-20, 0}, {side + 20, side});
    add_target(scene, "east", rectangle({side + 19, 0}, {side + 20, side}));
    add_target(scene, "west", rectangle({-20, 0}, {-19, side}));
    for (const char* edge : {"east", "west"}) {
        add_injector(scene, rectangle({0, 0}, {side, side}), people / 2, {edge}).speed = Spread{1.34, 0};
    }
    return scene;
}

Statistics watch(const Scene& scene, const std::function<void(const Frame&, const Frame&)>& observe)
{
    Simulation simulation({scene}, {.threads = 1});
    for (Frame before = simulation.frame(); !simulation.finished();) {
        simulation.step();
        Frame now = simulation.frame();
        observe(before, now);
        before = std::move(now);
    }
    return simulation.statistics();
}

const Walker* find_walker(const Frame& frame, std::uint32_t id)
{
    const auto found = std::ranges::lower_bound(frame.walkers, id, {}, &Walker::id);
    return found != frame.walkers.end() && found->id == id ? &*found : nullptr;
}

double closest_pair(const Frame& frame)
{
    double least = Box::far;
    for (std::size_t i = 0; i < frame.walkers.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            least = std::min(least, length_squared(frame.walkers[i].position - frame.walkers[j].position));
        }
    }
    return std::sqrt(least);
}

} // namespace ochlos::test
