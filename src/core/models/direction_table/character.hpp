// Strategies and bodies (the paper's "Heterogeneity").
#pragma once

#include "models/direction_table/settings.hpp"
#include "models/direction_table/walker_state.hpp"
#include "ochlos/model.hpp"

namespace ochlos::direction_table {

/// Shares of people, by the size of their group. Empty: all alone.
std::vector<double> group_sizes(const Settings& settings);

/// `born_with` is the group at birth, whose members have one strategy. `alone` is the share of the injector's people
/// who are born alone: the fast walkers are all among them.
Character draw_character(const Settings& settings, std::uint64_t seed, std::uint32_t id, std::uint32_t born_with,
                         double alone);

/// The value that lies as far from a classical walker's towards the slow or the fast one's as the strategy does.
inline float by_strategy(float strategy, float slow, float classical, float fast)
{
    return classical + std::abs(strategy) * ((strategy < 0 ? slow : fast) - classical);
}

inline float haste_of(const Character& character, const Settings& s)
{
    return by_strategy(character.strategy, s.slow_speed, 1, s.fast_speed);
}

inline float depth_of(const Character& character, const Settings& s)
{
    return s.depth * character.sight * by_strategy(character.strategy, s.slow_depth, 1, 1);
}

inline float threshold_of(const Character& character, const Settings& s)
{
    const float classical = s.obstruction_threshold;
    return by_strategy(character.strategy, classical, classical, classical + (0.99F - classical) * s.fast_threshold);
}

} // namespace ochlos::direction_table
