#pragma once

#include "models/grid/cell_map.hpp"
#include "models/grid/occupancy.hpp"
#include "models/grid/settings.hpp"

namespace ochlos::grid {

/// All that one person knows in one step. Only `state` and `shown` may be changed, and nobody else reads those.
struct Situation {
    const Step& step;
    const Settings& settings;
    const CellMap& map;
    const Occupancy& occupancy;
    const Person& person;
    WalkerState& state;
    Signals& shown; ///< in place of the state's
    Cell cell;
    const Neighbours& neighbours;
    float body_width;

    [[nodiscard]] float dt() const { return static_cast<float>(step.dt); }
    [[nodiscard]] float cell_size() const { return settings.cell_size; }
    [[nodiscard]] float least_distance() const { return settings.closest * body_width; }
    [[nodiscard]] Occupant other(std::size_t neighbour) const
    {
        const std::uint32_t index = occupancy.order()[neighbours.slots[neighbour]];
        return {step.people[index], step.state<const WalkerState>()[index].shown};
    }
    [[nodiscard]] bool sees_place(Vec2 place) const { return !map.wall_between(person.position, place); }
    [[nodiscard]] bool sees(std::size_t neighbour) const
    {
        return sees_place(person.position + widen(neighbours.offset(neighbour)));
    }
    [[nodiscard]] bool open_ahead(Vec2f direction, float tiles) const
    {
        return map.open_ahead(person.position, direction, tiles, state.footing);
    }
};

} // namespace ochlos::grid
