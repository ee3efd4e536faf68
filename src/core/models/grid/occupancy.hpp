#pragma once

#include <vector>

#include "models/grid/scans.hpp"
#include "models/grid/walker_state.hpp"
#include "ochlos/model.hpp"

namespace ochlos::grid {

/// What others can tell of a person at the start of a step.
struct Occupant {
    Cell cell;
    Vec2f velocity;
    Vec2f way;
    std::uint32_t group = 0;
    Signals shown;

    [[nodiscard]] float speed() const { return length(velocity); }
    /// Slow steps aside say less about where someone is going than the way does.
    [[nodiscard]] Vec2f direction() const { return unit(velocity + way * 0.3F); }
};

/// Slots go through the people in another order than memory does.
inline void fetch_person(const Step& step, std::size_t index)
{
    const WalkerState& state = step.state<const WalkerState>()[index];
    fetch_ahead(&step.people[index].position);
    fetch_ahead(&step.people[index].remaining);
    fetch_ahead(&state.shown);
    fetch_ahead(&state.side);
}

/// Who holds which cell. It is kept as sorted rows of people, so that neither time nor memory go by the map's area.
class Occupancy {
public:
    /// No later call may look further than `range`.
    void update(const Step& step, const Lattice& lattice, float range);

    /// The index of the person in each slot. Neighbouring slots are neighbours on the ground.
    [[nodiscard]] std::span<const std::uint32_t> order() const { return rows_.order(); }
    [[nodiscard]] const Occupant& operator[](std::size_t slot) const { return occupants_[slot]; }

    /// Slots that include everyone within `radius` of the person in `slot`.
    [[nodiscard]] Runs around(std::uint32_t slot, float radius) const
    {
        return rows_.around_square({xs_[slot], ys_[slot]}, radius);
    }
    /// Everyone else in the runs who is within `radius`, walls or not.
    void gather(std::uint32_t slot, const Runs& runs, float radius, Neighbours& found) const;
    [[nodiscard]] bool hinders(std::uint32_t slot, const Runs& runs, const Stride& stride) const
    {
        return scans_.hinders(xs_.data(), ys_.data(), runs, slot, stride);
    }
    [[nodiscard]] const Scans& scans() const { return scans_; }

private:
    NeighbourRows rows_;
    std::vector<Vec2f> by_index_;
    Scans scans_{};
    std::vector<float> xs_;
    std::vector<float> ys_;
    std::vector<Occupant> occupants_;
};

} // namespace ochlos::grid
