#include "town/islands.hpp"

#include <numeric>
#include <utility>

#include "navigation/way_search.hpp"

namespace ochlos {
namespace {

/// The sets of goals that links connect.
class Parts {
public:
    explicit Parts(const GoalDraft& draft) : parent_(draft.goals.size())
    {
        std::iota(parent_.begin(), parent_.end(), 0U);
        for (const auto& [a, b] : draft.links()) {
            join(a, b);
        }
    }

    std::uint32_t of(std::uint32_t goal)
    {
        while (parent_[goal] != goal) {
            goal = parent_[goal] = parent_[parent_[goal]];
        }
        return goal;
    }
    /// False if they were connected already.
    bool join(std::uint32_t a, std::uint32_t b)
    {
        const std::uint32_t first = of(a);
        const std::uint32_t second = of(b);
        parent_[first] = second;
        return first != second;
    }
    std::uint32_t largest()
    {
        std::vector<std::size_t> sizes(parent_.size());
        for (std::uint32_t goal = 0; goal < parent_.size(); ++goal) {
            ++sizes[of(goal)];
        }
        return static_cast<std::uint32_t>(std::ranges::max_element(sizes) - sizes.begin());
    }

private:
    std::vector<std::uint32_t> parent_;
};

void join_those_in_sight(GoalDraft& draft, const Region& open)
{
    const Sights sights(open, draft.places());
    Parts parts(draft);
    const std::uint32_t mainland = parts.largest();
    std::vector<std::tuple<double, std::uint32_t, std::uint32_t>> candidates;
    for (std::uint32_t goal = 0; goal < draft.goals.size(); ++goal) {
        if (parts.of(goal) == mainland) {
            continue;
        }
        for (const std::int32_t index : sights.from(open, draft.goals[goal].at)) {
            if (const auto other = static_cast<std::uint32_t>(index); parts.of(other) != parts.of(goal)) {
                candidates.emplace_back(length(draft.goals[other].at - draft.goals[goal].at), goal, other);
            }
        }
    }
    std::ranges::sort(candidates);
    for (const auto& [span, a, b] : candidates) {
        if (parts.join(a, b)) {
            draft.link(a, b);
        }
    }
}

/// Through new goals at the bends of the way, if there is one.
void join_by_way(GoalDraft& draft, const WayGraph& open, std::uint32_t from, std::uint32_t to)
{
    constexpr int most_bends = 200;
    for (int bend = 0; bend < most_bends; ++bend) {
        const Stretch stretch = way_between(open, draft.goals[from].at, draft.goals[to].at);
        if (!stretch.exists()) {
            return;
        }
        const std::uint32_t next = stretch.node == Stretch::direct ? to : draft.add(stretch.aim);
        draft.link(std::exchange(from, next), next);
        if (next == to) {
            return;
        }
    }
}

} // namespace

void join_islands(GoalDraft& draft, const WayGraph& open)
{
    if (draft.goals.empty()) {
        return;
    }
    join_those_in_sight(draft, open.space());

    Parts parts(draft);
    const std::uint32_t largest = parts.largest();
    std::vector<std::uint32_t> mainland;
    std::vector<std::uint32_t> islands; // a goal of each
    for (std::uint32_t goal = 0; goal < draft.goals.size(); ++goal) {
        if (parts.of(goal) == largest) {
            mainland.push_back(goal);
        } else if (parts.of(goal) == goal) {
            islands.push_back(goal);
        }
    }
    for (const std::uint32_t island : islands) {
        const auto distance = [&](std::uint32_t goal) {
            return length_squared(draft.goals[goal].at - draft.goals[island].at);
        };
        join_by_way(draft, open, std::ranges::min(mainland, {}, distance), island);
    }
}

} // namespace ochlos
