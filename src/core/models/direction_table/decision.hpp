// One person's step: look round, fill the table, choose a direction and a speed.
#pragma once

#include "models/direction_table/neighbourhood.hpp"

namespace ochlos::direction_table {

/// The directions of the cells at one pitch, all the way round.
class Fan {
public:
    explicit Fan(float pitch);

    [[nodiscard]] Table table(float field_of_view, float depth, float* distances) const;
    /// Enough room for the distances of any table.
    static constexpr std::size_t most_cells = 181 + padding;

private:
    float cells_a_degree_; // on each side
    std::int32_t half_;
    std::vector<float> along_;
    std::vector<float> left_;
};

/// What holds from one change of parameters to the next.
struct Ground {
    std::vector<Settings> settings; ///< by zone
    std::vector<Fan> fans;
    std::vector<float> way_finding; ///< a way that has been found is clear of walls as far as it goes straight
    std::shared_ptr<const Surroundings> surroundings;
    std::shared_ptr<const Edges> screens; ///< the walls, within the longest depth
    float longest_depth = 0;
    float body_radius = 0;
};

/// A person within arm's reach, and in sight.
struct Neighbour {
    Vec2f offset;
    float distance;
    std::uint32_t slot;
};

struct Choice {
    Vec2f desired; ///< a unit vector
    Vec2f chosen; ///< a unit vector
    std::int32_t cell = 0;
    float obstruction = 0; ///< the paper's τ, from 0 to 1
    Vec2f velocity;
};

/// Serves one thread. What it has seen lasts until its next decision.
class Decider {
public:
    /// Bodies further apart than `arms_reach` cannot meet within the step.
    Decider(const Step& step, const Ground& ground, const Neighbourhood& neighbourhood, const Kernels& kernels,
            float arms_reach);

    Choice decide(std::uint32_t slot, const Role& role, WalkerState& state);

    [[nodiscard]] const Sight& sight() const { return sight_; }
    [[nodiscard]] const Table& table() const { return table_; }
    [[nodiscard]] std::span<const Neighbour> neighbours() const { return neighbours_; }

private:
    /// A border that the person heeds and is about to touch.
    struct Kerb {
        Vec2f inward;
        float distance;
    };

    void look(std::uint32_t slot, const Person& person, const WalkerState& state, const Role& role, Vec2f forward);
    void enter_walls(const Person& person, Vec2f forward);
    /// Returns the direction back to the pavement, for someone who has left it.
    Vec2f enter_borders(const Person& person, const Settings& s, Vec2f forward);
    [[nodiscard]] std::int32_t choose_cell(const Settings& s, const WalkerState& state) const;
    [[nodiscard]] float choose_speed(const Person& person, const WalkerState& state, const Choice& choice,
                                     Vec2f direction, float free_speed) const;

    const Step& step_;
    const Ground& ground_;
    const Neighbourhood& neighbourhood_;
    const Kernels& kernels_;
    float arms_reach_;
    Sight sight_;
    Table table_;
    std::array<float, Fan::most_cells> distances_{};
    std::vector<Neighbour> neighbours_;
    std::vector<Kerb> kerbs_;
};

} // namespace ochlos::direction_table
