// Groups: a leader, and followers who copy it (the paper's "Small Groups").
#pragma once

#include "models/direction_table/settings.hpp"
#include "models/direction_table/surroundings.hpp"
#include "models/direction_table/walker_state.hpp"
#include "models/group_index.hpp"

namespace ochlos::direction_table {

/// What a person would do with nothing in the way.
struct Role {
    enum class Kind : std::uint8_t { alone, leader, follower, astray };

    Vec2f wish; ///< a velocity
    std::uint32_t leader = 0; ///< index of the person who leads; one's own for someone who is alone or astray
    Kind kind = Kind::alone;
    // A leader steers for the whole front row.
    float middle = 0; ///< metres from the leader to the row's middle, leftward
    float wings = 0; ///< metres from there to the row's ends

    [[nodiscard]] bool in_formation() const { return kind == Kind::leader || kind == Kind::follower; }
};

/// A place between two members, which others see as taken.
struct Gap {
    Vec2f place;
    std::uint32_t leader;
};

/// Worked out anew in each step.
class Formations {
public:
    void plan(const Step& step, std::span<const Settings> settings, const Surroundings& surroundings, float body_width);

    /// Like the step's people.
    [[nodiscard]] std::span<const Role> roles() const { return roles_; }
    [[nodiscard]] std::span<const Gap> gaps() const { return gaps_; }
    /// Brings stragglers back to their leader's goal.
    [[nodiscard]] std::span<const Order> orders() const { return orders_; }

private:
    struct Batch {
        std::vector<Gap> gaps;
        std::vector<Order> orders;
    };
    class Planner;

    GroupIndex index_;
    std::vector<Role> roles_;
    std::vector<Batch> batches_;
    std::vector<Gap> gaps_;
    std::vector<Order> orders_;
};

} // namespace ochlos::direction_table
