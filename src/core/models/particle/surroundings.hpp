#pragma once

#include <memory>

#include "geometry/reach_grid.hpp"
#include "models/particle/pair_forces.hpp"
#include "ochlos/model.hpp"

namespace ochlos::particle {

/// What a person senses of walls, buildings and avoided zones. Forces are shares of the target's pull.
/// Copies share their indices.
class Surroundings {
public:
    explicit Surroundings(const World& world);

    /// Must cover the ranges and widths that are asked about afterwards.
    void prepare(double pair_range, double square_width);

    /// No wall, building or zone exerts a force here or hides anyone.
    [[nodiscard]] bool open_ground(Vec2 p) const { return anything_.grid->clear(p); }
    [[nodiscard]] bool surely_open(Vec2 p) const { return place_.grid->clear(p); }
    /// 0 in an alley and 1 on a square, by the distance from the nearest wall across to the one opposite.
    [[nodiscard]] float openness(Vec2 p, const Settings& settings) const;
    /// Appends the walls that may hide someone within `range`.
    void find_screens(Vec2 p, double range, std::vector<Screen>& screens) const;

    [[nodiscard]] Vec2f building_force(const Person& person, const Settings& settings) const;
    [[nodiscard]] Vec2f zone_force(const Person& person, const Settings& settings) const;
    /// Both together stay weaker than the target's pull, so they can never seal a door.
    [[nodiscard]] Vec2f soft_force(const Person& person, float openness, const Settings& settings) const;
    [[nodiscard]] Vec2f wall_force(const Person& person, const Settings& settings) const;

private:
    struct Site {
        Box box;
        std::vector<FixedParticle> particles;
        ReachGrid particle_grid;
        std::vector<Segment> zone_edges;
        ReachGrid zone_grid;
        std::vector<Segment> inner_walls; // those that can have someone behind them
    };
    struct Index {
        double reach = 0;
        std::shared_ptr<const ReachGrid> grid;
    };
    void cover(Index& index, double reach, std::span<const Segment> walls) const;

    World world_;
    std::span<const Segment> walls_;
    double body_radius_;
    std::shared_ptr<const Site> site_;
    Index screens_;
    Index place_;
    Index anything_;
};

} // namespace ochlos::particle
