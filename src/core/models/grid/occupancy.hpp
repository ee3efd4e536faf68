#pragma once

#include <array>
#include <vector>

#include "geometry/neighbour_rows.hpp"
#include "models/grid/walker_state.hpp"
#include "ochlos/model.hpp"

namespace ochlos::grid {

/// What others can tell of a person at the start of a step.
struct Occupant {
    Cell cell;
    Vec2f direction; ///< of walking, or of the way while waiting
    Vec2f way;
    float speed = 0;
    float opposed = 0;
    std::uint32_t group = 0;
    Claim claim;
    Vec2f intent;
    Cell wanted;
    bool asks_way = false;
};

/// The people round one person.
struct Neighbours {
    std::vector<Vec2f> offsets;
    std::vector<std::uint32_t> slots;
    std::size_t count = 0; ///< the lists may be longer
};

/// Who holds which cell. It is kept as sorted rows of people, so that neither time nor memory go by the map's area.
class Occupancy {
public:
    /// No later call may look further than `range`.
    void update(const Step& step, const Lattice& lattice, float range);

    /// The index of the person in each slot. Neighbouring slots are neighbours on the ground.
    [[nodiscard]] std::span<const std::uint32_t> order() const { return rows_.order(); }
    [[nodiscard]] const Occupant& operator[](std::size_t slot) const { return occupants_[slot]; }

    /// Everyone else within `radius` of the person in `slot`, walls or not.
    void gather(std::uint32_t slot, float radius, Neighbours& found) const;

private:
    NeighbourRows rows_;
    std::vector<Vec2f> by_index_;
    std::vector<Vec2f> places_;
    std::vector<Occupant> occupants_;
};

} // namespace ochlos::grid
