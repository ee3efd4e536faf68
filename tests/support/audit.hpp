// Checks a run from outside, by brute force against the scene's own outlines.
#pragma once

#include "ochlos/random.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {

/// The even-odd rule.
bool inside(const Shape& shape, Vec2 p);

struct Audit {
    Statistics end;
    std::string fault; ///< the first breach of what must always hold; empty if none
    double least_wall_gap = Box::far;
    double closest_pair = Box::far;
};

/// `meddle` is called before each step.
Audit audit(const Scene& scene, const std::function<void(Simulation&)>& meddle = {});

/// A 30 m yard, turned and far from the origin, with slanted blocks, a thin wall with one door, and two crowds that
/// cross it in opposite directions.
Scene random_site(std::uint64_t seed);

} // namespace ochlos::test
