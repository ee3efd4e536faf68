#pragma once

#include "geometry/reach_grid.hpp"
#include "ochlos/roads.hpp"
#include "scene/wording.hpp"
#include "traffic/lanes.hpp"

namespace ochlos {

struct WorldData;

struct RoadData : Roads {
    /// How far from a crosswalk `near_crosswalks` reaches.
    static constexpr double longest_queue = 15;

    Shape paved; ///< as `paved_area` gives it; empty if no street is drawn
    ReachGrid near_crosswalks;
    Lanes lanes;
};

/// Whether a scene says itself where people and vehicles belong.
inline bool draws_streets(const Scene& flat) { return !flat.roads.empty() || !flat.pavements.empty(); }

/// Where people belong, but for crossings. It reaches into buildings and past the ground.
Shape paved_area(const WorldData& world, const Streets& sizes);

/// Needs the world's walls.
RoadData lay_roads(const WorldData& world, ProblemList& problems);

} // namespace ochlos
