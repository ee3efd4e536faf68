#include "models/grid/density_map.hpp"

#include "simulation/wandering.hpp"

namespace ochlos::grid {
namespace {

double tile_for(const Box& site, double radius)
{
    constexpr double most_tiles = 2e6;
    return std::max(radius / 12, std::sqrt(site.size().x * site.size().y / most_tiles));
}

} // namespace

DensityMap::DensityMap(const Box& site, const Town* town, float radius, bool space_syntax)
    : radius_(radius), space_syntax_(space_syntax), lattice_(site, tile_for(site, radius)), goals_(lattice_.count())
{
    for (const Town::Goal& goal : town != nullptr ? std::span(town->goals) : std::span<const Town::Goal>{}) {
        const Box reach = Box{goal.at, goal.at}.grown(radius);
        const Cell low = lattice_.cell_at(reach.low);
        const Cell high = lattice_.cell_at(reach.high);
        for (std::int32_t row = low.row; row <= high.row; ++row) {
            for (std::int32_t column = low.column; column <= high.column; ++column) {
                const double share =
                    1 - length_squared(lattice_.box({column, row}).centre() - goal.at) / (radius * radius);
                goals_[lattice_.index({column, row})] +=
                    static_cast<float>(std::max(share, 0.0) * appeal(goal, space_syntax));
            }
        }
    }
}

} // namespace ochlos::grid
