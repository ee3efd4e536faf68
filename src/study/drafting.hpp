// Short ways to draw the scenes of the experiments and the RiMEA tests.
#pragma once

#include "ochlos/scene.hpp"

namespace ochlos::study {

struct Draft {
    Draft(std::string name, Shape ground, double duration);

    void wall(Shape outline);
    void wall(Vec2 low, Vec2 high) { wall(rectangle(low, high)); }
    void target(std::string name, Vec2 low, Vec2 high);
    void line(std::string name, Vec2 from, Vec2 to);
    void area(std::string name, Vec2 low, Vec2 high);
    /// People who walk alone, each to one of the targets.
    Injector& crowd(Vec2 low, Vec2 high, std::int64_t count, const std::vector<std::string>& targets);
    /// One, at an exact place and with an exact free speed.
    Injector& person(Vec2 at, double speed, std::vector<std::string> route);

    Scene scene;
};

} // namespace ochlos::study
