#include "town/goal_draft.hpp"

#include "geometry/neighbour_rows.hpp"

namespace ochlos {

std::uint32_t GoalDraft::add(Vec2 at)
{
    goals.push_back({at});
    return static_cast<std::uint32_t>(goals.size() - 1);
}

void GoalDraft::link(std::uint32_t a, std::uint32_t b)
{
    if (a != b) {
        goals[a].neighbours.insert(b);
        goals[b].neighbours.insert(a);
    }
}

void GoalDraft::unlink(std::uint32_t a, std::uint32_t b)
{
    goals[a].neighbours.erase(b);
    goals[b].neighbours.erase(a);
}

std::vector<Vec2> GoalDraft::places() const
{
    std::vector<Vec2> result(goals.size());
    std::ranges::transform(goals, result.begin(), &Goal::at);
    return result;
}

std::vector<std::pair<std::uint32_t, std::uint32_t>> GoalDraft::links() const
{
    std::vector<std::pair<std::uint32_t, std::uint32_t>> result;
    for (std::uint32_t a = 0; a < goals.size(); ++a) {
        for (auto b = goals[a].neighbours.upper_bound(a); b != goals[a].neighbours.end(); ++b) {
            result.emplace_back(a, *b);
        }
    }
    return result;
}

void GoalDraft::link_those_in_sight(const Region& space, const Workers& workers)
{
    // Among the columns of a hall or along an avenue, hundreds of goals see each other.
    constexpr std::size_t most = 12;
    const Sights sights(space, places());
    std::vector<std::vector<std::pair<double, std::uint32_t>>> nearest(goals.size());
    workers.for_ranges(goals.size(), 32, [&](std::size_t begin, std::size_t end) {
        std::vector<std::pair<double, std::uint32_t>> seen;
        for (std::size_t i = begin; i < end; ++i) {
            seen.clear();
            for (const std::int32_t index : sights.from(space, goals[i].at)) {
                const auto other = static_cast<std::uint32_t>(index);
                seen.emplace_back(length(goals[other].at - goals[i].at), other);
            }
            nearest[i].resize(std::min(most, seen.size()));
            std::partial_sort_copy(seen.begin(), seen.end(), nearest[i].begin(), nearest[i].end());
        }
    });
    for (std::uint32_t i = 0; i < goals.size(); ++i) {
        for (const auto& [distance, other] : nearest[i]) {
            link(i, other);
        }
    }
}

bool GoalDraft::merge(const Region& space, std::uint32_t kept, std::uint32_t gone)
{
    const Vec2 centre = (goals[kept].at + goals[gone].at) / 2;
    const auto in_sight = [&](std::uint32_t other) { return space.sees(centre, goals[other].at); };
    if (!in_sight(kept) || !in_sight(gone) || !std::ranges::all_of(goals[kept].neighbours, in_sight) ||
        !std::ranges::all_of(goals[gone].neighbours, in_sight)) {
        return false;
    }
    goals[kept].at = centre;
    goals[kept].facings.insert(goals[kept].facings.end(), goals[gone].facings.begin(), goals[gone].facings.end());
    for (const std::uint32_t other : std::set(goals[gone].neighbours)) {
        unlink(gone, other);
        link(kept, other);
    }
    return true;
}

void GoalDraft::merge_near_goals(const Region& space, double distance)
{
    for (bool merged = distance > 0; merged;) {
        drop_lone_goals();
        std::vector<std::tuple<double, std::uint32_t, std::uint32_t>> pairs;
        for (const auto& [a, b] : pairs_within(places(), distance)) {
            pairs.emplace_back(length(goals[a].at - goals[b].at), a, b);
        }
        std::ranges::sort(pairs);
        std::vector<bool> moved(goals.size());
        merged = false;
        for (const auto& [apart, a, b] : pairs) {
            if (!moved[a] && !moved[b] && merge(space, a, b)) {
                moved[a] = moved[b] = merged = true;
            }
        }
    }
    drop_lone_goals();
}

void GoalDraft::drop_lone_goals()
{
    std::vector<std::uint32_t> renumbered;
    std::vector<Goal> kept;
    for (Goal& goal : goals) {
        renumbered.push_back(static_cast<std::uint32_t>(kept.size()));
        if (!goal.neighbours.empty()) {
            kept.push_back(std::move(goal));
        }
    }
    for (Goal& goal : kept) {
        std::set<std::uint32_t> neighbours;
        for (const std::uint32_t other : goal.neighbours) {
            neighbours.insert(renumbered[other]);
        }
        goal.neighbours = std::move(neighbours);
    }
    goals = std::move(kept);
}

void GoalDraft::drop_links_over_goals(double distance)
{
    auto longest_first = links();
    std::ranges::stable_sort(longest_first, std::greater{},
                             [&](const auto& ends) { return length(goals[ends.first].at - goals[ends.second].at); });
    for (const auto& ends : longest_first) {
        const Segment line{goals[ends.first].at, goals[ends.second].at};
        if (std::ranges::any_of(goals[ends.first].neighbours, [&](std::uint32_t via) {
                const double foot = line.foot(goals[via].at);
                return foot > 0 && foot < 1 && length(line.at(foot) - goals[via].at) < distance &&
                       goals[ends.second].neighbours.contains(via);
            })) {
            unlink(ends.first, ends.second);
        }
    }
}

} // namespace ochlos
