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
inline float speed_limit(float desired_speed) { return std::min(1.25F * desired_speed, desired_speed + 0.9F); }

struct Ranges {
    float top_speed; ///< of anyone
    float contact; ///< people further apart can neither touch nor want one cell within a step
    float longest; ///< of any look at the neighbours

    Ranges(const Ground& ground, float fastest, double dt);
};

/// New signals, which must wait until no neighbour has the former ones still to read.
struct Announcement {
    std::uint32_t slot = 0;
    Signals shown;
};

/// The footsteps that everyone has planned.
struct Plans {
    std::span<Vec2f> velocities; ///< by person; it starts with the wishes of the groups whose turn it is
    std::span<CellTag> ends; ///< by slot
    std::span<std::uint8_t> entered; ///< by slot: 1 for someone who has just reached a cell
};

/// What cannot be done until everyone has planned.
struct Unsettled {
    std::vector<Announcement> announcements;
    std::vector<std::uint32_t> contested; ///< slots of those who step into a free cell that another could reach
};

/// For one thread. People are named by their slots in the occupancy.
class Walkers {
public:
    Walkers(const Step& step, const Ground& ground, const Ranges& ranges, const Occupancy& occupancy, Plans plans)
        : step_(step), ground_(ground), ranges_(ranges), occupancy_(occupancy), plans_(plans)
    {
    }

    [[nodiscard]] Unsettled plan(NeighbourRows::Run slots, Rhythm rhythm);
    /// Of several who step towards one free cell, the one with the lowest id gets it.
    void settle(const Unsettled& unsettled);

private:
    struct Member {
        const Person* person = nullptr;
        WalkerState* state = nullptr;
        Signals* shown = nullptr; // the announcement, once there is one
        Cell cell;
        Vec2f velocity;
    };

    [[nodiscard]] Situation situation(const Member& member, Neighbours neighbours = {}) const;
    [[nodiscard]] Runs around(std::uint32_t slot, float radius) const;
    void publish(const Announcement& announcement) const;
    /// Returns the members who decide in this step.
    Chosen muster(Rhythm rhythm);
    void reconsider(const Chosen& deciding, Rhythm rhythm);
    void begin_announcement(std::uint32_t member);
    /// Gives the members the velocities that have come a step nearer to the decided ones.
    void relax(lanes::Batch some);
    void take_steps(std::vector<std::uint32_t>& contested);

    const Step& step_;
    const Ground& ground_;
    const Ranges& ranges_;
    const Occupancy& occupancy_;
    Plans plans_;
    NeighbourLists near_;
    NeighbourLists in_sight_;
    std::vector<Situation> situations_;
    std::vector<Announcement> announcements_;
    std::array<Member, batch> members_;
    std::uint32_t first_ = 0; // the slot of the first member
    std::uint32_t size_ = 0;
};

} // namespace ochlos::grid
