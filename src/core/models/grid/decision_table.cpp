#include "models/grid/decision_table.hpp"

#include <array>

namespace ochlos::grid {
namespace {

using enum Distance;
using enum Behaviour;
using enum Reaction;

/// Sets of collision types, a bit for each.
constexpr unsigned front = 1U << static_cast<unsigned>(Collision::front);
constexpr unsigned following = 1U << static_cast<unsigned>(Collision::following);
constexpr unsigned perpendicular = 1U << static_cast<unsigned>(Collision::perpendicular);

struct Row {
    Distance distance;
    Behaviour other;
    unsigned collisions;
    Reaction normal;
    Reaction congested;
};

// clang-format off
constexpr std::array<Row, 16> table{{
    {close, waiting, front,                     overtake_90,  overtake_90},
    {close, waiting, following | perpendicular, overtake_90,  wait},
    {close, walking, front,                     overtake_90,  overtake_90},
    {close, walking, following,                 same_speed,   same_speed},
    {close, walking, perpendicular,             wait,         wait},
    {near,  waiting, front,                     overtake_45,  overtake_45},
    {near,  waiting, following,                 slow_down,    slow_down},
    {near,  waiting, perpendicular,             overtake_45,  slow_down},
    {near,  walking, front,                     overtake_45,  overtake_45},
    {near,  walking, following,                 mean_speed,   same_speed},
    {near,  walking, perpendicular,             slow_or_wait, slow_or_wait},
    {far,   waiting, following,                 slow_down,    none},
    {far,   waiting, front | perpendicular,     overtake_22,  none},
    {far,   walking, front,                     overtake_22,  none},
    {far,   walking, following,                 none,         none},
    {far,   walking, perpendicular,             slow_down,    none},
}};
// clang-format on

constexpr std::size_t index_of(Distance distance, Behaviour other, unsigned collision, bool congested)
{
    const std::size_t row = (static_cast<std::size_t>(distance) * 2 + static_cast<std::size_t>(other)) * 3 + collision;
    return 2 * row + (congested ? 1 : 0);
}

constexpr std::array<Reaction, 36> by_case = [] {
    std::array<Reaction, 36> result{};
    for (const Row& row : table) {
        for (unsigned collision = 0; collision < 3; ++collision) {
            if ((row.collisions & (1U << collision)) != 0) {
                result[index_of(row.distance, row.other, collision, false)] = row.normal;
                result[index_of(row.distance, row.other, collision, true)] = row.congested;
            }
        }
    }
    return result;
}();

} // namespace

Reaction reaction_to(Distance distance, Behaviour other, Collision collision, bool congested)
{
    return by_case[index_of(distance, other, static_cast<unsigned>(collision), congested)];
}

} // namespace ochlos::grid
