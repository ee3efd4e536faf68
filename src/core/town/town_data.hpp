#pragma once

#include "navigation/way_field.hpp"
#include "ochlos/town.hpp"

namespace ochlos {

/// A town with what people need to walk in it. Its fields point into it, so it stays where it was built.
struct TownData : Town {
    Buckets<std::uint32_t> links_at; ///< by goal
    Sights goals_in_the_open; ///< in the world's body space
    std::vector<Problem> warnings;

    // These are empty without streets.
    Shape footway_shape; ///< where a body's centre is on a pavement or a crossing
    WayGraph footways;
    Sights goals_on_footways;
    std::vector<std::vector<WayField>> fields; ///< as `Destination::fields`; none for a target off the footways
    Region drawn_pavements; ///< where people are born in a scene with crosswalks of its own

    /// How far from the footways someone still counts as having strayed from them.
    static constexpr double straying = 3;
    /// The nearest place on the footways that can be walked to in a straight line, if there is one so near.
    [[nodiscard]] std::optional<Vec2> way_back(const Region& open, Vec2 p) const;
};

void analyse_town(const WorldData& world, bool streets, TownData& town);

/// The streets and goals that a run has; null if it has neither.
const TownData* town_of(const WorldData& world, const ParameterValues& values);

} // namespace ochlos
