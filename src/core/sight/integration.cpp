// Visibility graph analysis.
#include <bit>
#include <mutex>

#include <fmt/format.h>

#include "ochlos/limits.hpp"
#include "sight/sight_space.hpp"

namespace ochlos {
namespace {

/// Who sees whom, as a row of bits for each point.
class VisibilityGraph {
public:
    VisibilityGraph(const Region& space, std::span<const Vec2> points, const Workers& workers)
        : words_((points.size() + 63) / 64), bits_(points.size() * words_), spans_(points.size())
    {
        const Sights sights(space, points);
        workers.for_ranges(points.size(), 64, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                spans_[i] = {i / 64, i / 64 + 1};
                for (const std::int32_t seen : sights.from(space, points[i])) {
                    const auto other = static_cast<std::size_t>(seen);
                    bits_[i * words_ + other / 64] |= std::uint64_t{1} << other % 64;
                    spans_[i] = {std::min(spans_[i].first, other / 64), std::max(spans_[i].second, other / 64 + 1)};
                }
            }
        });
    }

    /// How many points are one line of sight away, how many two, and so on.
    [[nodiscard]] std::vector<std::size_t> counts_by_depth(std::size_t start) const
    {
        std::vector<std::uint64_t> reached(words_);
        reached[start / 64] = std::uint64_t{1} << start % 64;
        std::vector<std::uint64_t> next = reached;
        std::vector<std::size_t> counts;
        std::vector<std::size_t> front{start};
        for (std::size_t found = 1; !front.empty() && found < spans_.size(); found += front.size()) {
            for (const std::size_t point : front) {
                const auto [first, last] = spans_[point];
                for (std::size_t word = first; word < last; ++word) {
                    next[word] |= bits_[point * words_ + word];
                }
            }
            front.clear();
            for (std::size_t word = 0; word < words_; ++word) {
                for (std::uint64_t fresh = next[word] & ~reached[word]; fresh != 0; fresh &= fresh - 1) {
                    front.push_back(word * 64 + static_cast<std::size_t>(std::countr_zero(fresh)));
                }
            }
            reached = next;
            counts.push_back(front.size());
        }
        return counts;
    }

private:
    std::size_t words_;
    std::vector<std::uint64_t> bits_;
    std::vector<std::pair<std::size_t, std::size_t>> spans_; // of the words that are not zero
};

double usual_cell(const Shape& walkable)
{
    constexpr double points = 8000;
    const Vec2 size = bounds(walkable).size();
    const double least = std::sqrt(std::max(area(walkable) / points, size.x * size.y / 4e6));
    const double step = least < 1 ? 0.25 : 0.5;
    return step * std::ceil(least / step);
}

/// Hillier and Hanson (1984): the asymmetry of a diamond of as many points, over the point's own.
double integration_of(double points, double mean_depth)
{
    // A point that sees all others would be infinitely integrated. It counts as if one were hidden.
    const double asymmetry = 2 * std::max(mean_depth - 1, 1 / (points - 1)) / (points - 2);
    const double diamond = 2 * (points * (std::log2((points + 2) / 3) - 1) + 1) / ((points - 1) * (points - 2));
    return diamond / asymmetry;
}

void enter(VisibilityMaps& maps, std::size_t index, const std::vector<std::size_t>& counts)
{
    double others = 0;
    double depths = 0;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        others += static_cast<double>(counts[i]);
        depths += static_cast<double>((i + 1) * counts[i]);
    }
    const double cell = maps.in_sight.cell;
    maps.in_sight.values[index] = static_cast<float>(static_cast<double>(1 + counts.front()) * cell * cell);
    if (others >= 3) {
        maps.mean_depth.values[index] = static_cast<float>(depths / others);
        maps.integration.values[index] = static_cast<float>(integration_of(others + 1, depths / others));
    }
}

} // namespace

VisibilityMaps analyse_visibility(const WorldData& world, std::optional<double> cell,
                                  const std::function<void(double)>& progress)
{
    const double side = cell.value_or(usual_cell(world.walkable));
    const Box box = bounds(world.walkable);
    if (!(side > 0) || area(world.walkable) / (side * side) > limits::visibility_points ||
        box.size().x * box.size().y / (side * side) > 1e7) {
        throw InputError(fmt::format("cells of {:g} m are more than the limit of {}; try {:g} m", side,
                                     limits::visibility_points, usual_cell(world.walkable)),
                         world.layout.file);
    }
    const auto blank = [&](const char* title) {
        return Raster::over({box.low + world.origin, box.high + world.origin}, side, title);
    };
    VisibilityMaps maps{blank("Visual integration"), blank("Mean visual depth"), blank("Ground in sight, m²")};
    const Region walkable(world.walkable);
    std::vector<std::size_t> cells;
    std::vector<Vec2> points;
    for (std::size_t i = 0; i < maps.in_sight.values.size(); ++i) {
        if (const Vec2 p = maps.in_sight.box_of(i).centre() - world.origin; walkable.contains(p)) {
            cells.push_back(i);
            points.push_back(p);
        }
    }
    if (points.size() < 2) {
        return cell ? throw InputError(fmt::format("cells of {:g} m are too large for this site; try {:g} m", side,
                                                   usual_cell(world.walkable)),
                                       world.layout.file)
                    : maps;
    }
    const Workers workers;
    const VisibilityGraph graph(Region(sight_space(world.layout, world.layout.ground)), points, workers);
    std::mutex telling;
    double done = 0;
    workers.for_ranges(points.size(), 16, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            enter(maps, cells[i], graph.counts_by_depth(i));
            if (progress) {
                const std::scoped_lock lock(telling);
                progress(++done / static_cast<double>(points.size()));
            }
        }
    });
    return maps;
}

VisibilityMaps analyse_visibility(const World& world, std::optional<double> cell,
                                  const std::function<void(double)>& progress)
{
    return analyse_visibility(world.data(), cell, progress);
}

void weigh_goals_by_sight(const WorldData& world, Town& town)
{
    const Raster map = analyse_visibility(world, {}, {}).integration;
    std::vector<float> all;
    std::ranges::copy_if(map.values, std::back_inserter(all), [](float value) { return !std::isnan(value); });
    if (all.empty()) {
        return;
    }
    std::ranges::sort(all);
    const float median = all[all.size() / 2];
    double sum = 0;
    for (Town::Goal& goal : town.goals) {
        float value = map.at(goal.at + world.origin);
        for (int degrees = 0; degrees < 360 && std::isnan(value); degrees += 45) { // its cell's middle is in a wall
            value = map.at(goal.at + world.origin + direction_at(degrees) * map.cell);
        }
        // A few places see nearly everything, and would draw everyone.
        sum += goal.integration = std::isnan(value) ? 1 : std::clamp(value / median, 0.25F, 3.0F);
    }
    std::ranges::for_each(town.goals,
                          [&](Town::Goal& goal) { goal.integration *= static_cast<double>(town.goals.size()) / sum; });
}

} // namespace ochlos
