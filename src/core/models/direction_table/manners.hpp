// How people behave at arm's length. The paper has none of it, and leaves crowded places to the contacts.
#pragma once

#include "models/direction_table/decision.hpp"

namespace ochlos::direction_table {

struct Encounter {
    const Step& step;
    const Settings& settings;
    const Person& person;
    WalkerState& state;
    const Neighbourhood& neighbourhood;
    std::span<const Neighbour> neighbours;
    const Surroundings& surroundings;
    float body_width;
    Vec2f desired; ///< a unit vector
};

/// Adds elbow room, making way for oncomers and the right of way to a velocity, and renews the person's signals.
Vec2f mind_manners(const Encounter& here, Vec2f velocity);

} // namespace ochlos::direction_table
