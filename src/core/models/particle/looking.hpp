// The look round in which everyone sums the pair forces.
#pragma once

#include "models/particle/surroundings.hpp"
#include "models/particle/walker_state.hpp"

namespace ochlos::particle {

inline Vec2f way_of(const Person& person, const WalkerState& state)
{
    constexpr float stepping_back = 0.5F;
    return state.claim.yielding ? state.claim.direction * stepping_back : person.way;
}

/// By how much the front counts more than the back.
inline float frontness(const Settings& s) { return (1 - s.rear_weight) * s.front_back; }

/// The steps for which the soft zones' force is held. Held longer than zone B takes to act, it would make people shake.
std::int64_t steps_per_look(std::span<const Settings> by_zone, double dt);

/// A held force would overshoot in a throng. So it yields to a person's own change of velocity, as it would if it were
/// summed anew: this is added at the look, and taken off again at each step's velocity.
inline Vec2f own_drag(const PairSum& sum, Vec2f velocity) { return velocity * (0.75F * sum.load); }

/// If the forces are held for several steps, zone C is left out, and people are taken where they will be in the middle
/// of those steps, so that the force does not lag.
struct Look {
    const Step& step;
    std::span<const Settings> settings; ///< by zone
    const Surroundings& surroundings;
    PairKernel kernel;
    float range;
    std::int64_t held_for;

    /// Sets everyone's `felt`. Leaves in `places` where they were taken to be, and those sorted in `rows`.
    void take(NeighbourRows& rows, std::span<Vec2f> places) const;
};

} // namespace ochlos::particle
