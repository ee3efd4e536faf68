// One step of a range of people: decide, plan a footstep, claim its cell.
#pragma once

#include "geometry/lanes.hpp"
#include "models/grid/density_map.hpp"
#include "models/grid/direction_field.hpp"
#include "models/grid/footsteps.hpp"
#include "models/grid/groups.hpp"

namespace ochlos::grid {

/// What does not change during a step.
struct Ground {
    const CellMap& map;
    const DirectionField& field;
    const DensityMap& density;
    std::span<const Settings> settings; ///< by zone
    float body_width;
};

/// The most that a person can be asked to hurry.
inline float speed_limit(const Person& person)
{
    return std::min(1.25F * person.desired_speed, person.desired_speed + 0.9F);
}

struct Ranges {
    float top_speed; ///< of anyone
    float contact; ///< people further apart can neither touch nor want one cell within a step
    float longest; ///< of any look at the neighbours

    Ranges(const Ground& ground, float fastest, double dt);
};

/// For one thread. People are named by their slots in the occupancy; velocities are listed by person.
class Walkers {
public:
    Walkers(const Step& step, const Ground& ground, const Ranges& ranges, const Occupancy& occupancy,
            std::span<Footstep> footsteps)
        : step_(step), ground_(ground), ranges_(ranges), occupancy_(occupancy), footsteps_(footsteps)
    {
    }

    /// `arrivals` gets, by slot, the direction in which a person has just reached a cell, or zero.
    void plan(std::size_t begin, std::size_t end, Rhythm rhythm, std::span<const Vec2f> wishes,
              std::span<Vec2f> arrivals);
    /// Once everyone has planned. Of several who step towards one free cell, the one with the lowest id gets it.
    void claim_cells(std::size_t begin, std::size_t end, std::span<Vec2f> velocities);

private:
    [[nodiscard]] const Person& person_in(std::uint32_t slot) const { return step_.people[occupancy_.order()[slot]]; }
    [[nodiscard]] WalkerState& state_in(std::uint32_t slot) const
    {
        return step_.state<WalkerState>()[occupancy_.order()[slot]];
    }
    [[nodiscard]] Situation situation(std::uint32_t slot, const Neighbours& neighbours) const;
    [[nodiscard]] Runs around(std::uint32_t slot, float radius) const;
    void reconsider(std::uint32_t slot, const Runs& runs, Vec2f wish);
    /// Leaves in the footsteps the velocities that have come a step nearer to the decided ones.
    void relax(lanes::Batch slots);
    void take_steps(std::uint32_t begin, std::uint32_t end);

    const Step& step_;
    const Ground& ground_;
    const Ranges& ranges_;
    const Occupancy& occupancy_;
    std::span<Footstep> footsteps_;
    Neighbours near_;
    Neighbours in_sight_;
};

} // namespace ochlos::grid
