#pragma once

#include "models/grid/cell_map.hpp"
#include "models/grid/occupancy.hpp"
#include "models/grid/settings.hpp"

namespace ochlos::grid {

/// People go through each stage of a step in batches of at most so many. The processor then overlaps their work, and
/// a branch need not wait for the arithmetic that decides it.
inline constexpr std::uint32_t batch = 64;

/// Some of a batch, chosen without a branch.
class Chosen {
public:
    template <class Test> Chosen(std::size_t size, Test test)
    {
        for (std::uint32_t i = 0; i < size; ++i) {
            indices_[count_] = i;
            count_ += static_cast<std::size_t>(test(i));
        }
    }
    [[nodiscard]] std::size_t size() const { return count_; }
    [[nodiscard]] const std::uint32_t* begin() const { return indices_.data(); }
    [[nodiscard]] const std::uint32_t* end() const { return begin() + count_; }
    std::uint32_t operator[](std::size_t i) const { return indices_[i]; }

private:
    std::array<std::uint32_t, batch> indices_{};
    std::size_t count_ = 0;
};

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
    Neighbours neighbours;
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
