#pragma once

#include <utility>
#include <vector>

#include "models/grid/scans.hpp"
#include "models/grid/walker_state.hpp"
#include "ochlos/model.hpp"

namespace ochlos::grid {

/// Slow steps aside say less about where someone is going than the way does.
inline Vec2f direction_of(const Person& person) { return unit(person.velocity + person.way * 0.3F); }

/// What others can tell of a person at the start of a step.
struct Occupant {
    const Person& person;
    const Signals& shown;

    [[nodiscard]] float speed() const { return length(person.velocity); }
    [[nodiscard]] Vec2f direction() const { return direction_of(person); }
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

inline std::size_t room_for(const Runs& runs)
{
    return scan_padding + runs[0].size() + runs[1].size() + runs[2].size();
}

/// Room for the neighbours of several people.
class NeighbourLists {
public:
    /// Ends the earlier lists, and makes room for one from each of these runs.
    void prepare(std::span<const Runs> runs);
    /// The same for the runs that were last prepared for.
    void clear() { used_ = 0; }
    /// An empty one. Its room goes by the runs, so that the next need not wait until it is filled.
    Neighbours add(const Runs& runs)
    {
        const std::size_t first = std::exchange(used_, used_ + room_for(runs));
        return {&east_[first], &north_[first], &slots_[first]};
    }

private:
    std::vector<float> east_;
    std::vector<float> north_;
    std::vector<std::uint32_t> slots_;
    std::size_t used_ = 0;
};

/// Who holds which cell. It is kept as sorted rows of people, so that neither time nor memory go by the map's area.
class Occupancy {
public:
    /// No later call may look further than `range`.
    void update(std::span<const Vec2f> places, float range, const Workers& workers);

    /// The index of the person in each slot. Neighbouring slots are neighbours on the ground.
    [[nodiscard]] std::span<const std::uint32_t> order() const { return rows_.order(); }
    /// The slots that the person in `slot` can be given as neighbours.
    [[nodiscard]] NeighbourRows::Run band_round(std::uint32_t slot) const { return rows_.band_round({slot, slot + 1}); }

    /// Slots that include everyone within `radius` of the person in `slot`.
    [[nodiscard]] Runs around(std::uint32_t slot, float radius) const
    {
        return rows_.around_square({xs_[slot], ys_[slot]}, radius);
    }
    /// Everyone else in the runs who is within `radius`, walls or not.
    Neighbours gather(std::uint32_t slot, const Runs& runs, float radius, NeighbourLists& lists) const
    {
        Neighbours found = lists.add(runs);
        scans_.gather(xs_.data(), ys_.data(), runs, slot, radius, found);
        return found;
    }
    /// The same, quicker, from those gathered within a larger radius.
    Neighbours narrow_down(const Neighbours& from, const Runs& runs, float radius, NeighbourLists& lists) const
    {
        Neighbours found = lists.add(runs);
        scans_.narrow_down(from, radius, found);
        return found;
    }
    [[nodiscard]] bool hinders(std::uint32_t slot, const Runs& runs, const Stride& stride) const
    {
        return scans_.hinders(xs_.data(), ys_.data(), runs, slot, stride);
    }
    [[nodiscard]] const Scans& scans() const { return scans_; }

private:
    NeighbourRows rows_;
    Scans scans_{};
    std::vector<float> xs_;
    std::vector<float> ys_;
};

} // namespace ochlos::grid
