#include "study/drafting.hpp"

namespace ochlos::study {

Draft::Draft(std::string name, Shape ground, double duration)
{
    scene.name = std::move(name);
    scene.ground = std::move(ground);
    scene.duration = duration;
}

void Draft::wall(Shape outline)
{
    scene.buildings.emplace_back().outline = std::move(outline);
    scene.buildings.back().height = 2;
}

void Draft::target(std::string name, Vec2 low, Vec2 high)
{
    scene.targets.emplace_back().name = std::move(name);
    scene.targets.back().area = rectangle(low, high);
}

void Draft::line(std::string name, Vec2 from, Vec2 to)
{
    scene.measurements.emplace_back().name = std::move(name);
    scene.measurements.back().line = {from, to};
}

void Draft::area(std::string name, Vec2 low, Vec2 high)
{
    scene.measurements.emplace_back().name = std::move(name);
    scene.measurements.back().area = rectangle(low, high);
}

Injector& Draft::crowd(Vec2 low, Vec2 high, std::int64_t count, const std::vector<std::string>& targets)
{
    Injector& injector = scene.injectors.emplace_back();
    injector.area = rectangle(low, high);
    injector.count = count;
    injector.group_sizes = {1};
    for (const std::string& target : targets) {
        injector.routes.push_back({{target}});
    }
    return injector;
}

Injector& Draft::person(Vec2 at, double speed, std::vector<std::string> route)
{
    constexpr Vec2 play{0.002, 0.002};
    Injector& injector = crowd(at - play, at + play, 1, {});
    injector.routes.push_back({std::move(route)});
    injector.speed = Spread{speed, 0};
    return injector;
}

} // namespace ochlos::study
