// Scenes built in code, and ways to watch them run.
#pragma once

#include <functional>
#include <string>

#include "ochlos/simulation.hpp"

namespace ochlos::test {

Scene open_ground(Vec2 low, Vec2 high);
Building& add_building(Scene& scene, Shape outline);
Target& add_target(Scene& scene, const std::string& name, Shape area);
Injector& add_injector(Scene& scene, Shape area, std::int64_t count, std::vector<std::string> route);
/// One person at an exact place, with an exact free speed.
Injector& add_walker(Scene& scene, Vec2 at, std::vector<std::string> route, double speed = 1.34);
/// Each entry is `KEY=VALUE`, or `model=NAME` for the entries after it.
Scene with(Scene scene, const std::vector<std::string>& assignments);
/// One of the scenes that ship, with assignments as for `with`.
Scene example(const std::string& name, const std::vector<std::string>& assignments = {});

/// The speed workload: people fill a square at a density, and half walk east, half west.
Scene plaza(std::int64_t people, double density);

/// Runs to the end and shows every step's frame, with the one before it.
Statistics watch(const Scene& scene, const std::function<void(const Frame& before, const Frame& now)>& observe);
/// Null if the person is not there.
const Walker* find_walker(const Frame& frame, std::uint32_t id);
/// The least distance between two people.
double closest_pair(const Frame& frame);

} // namespace ochlos::test
