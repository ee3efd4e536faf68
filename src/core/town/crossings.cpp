#include "town/crossings.hpp"

#include <map>

#include "geometry/neighbour_rows.hpp"
#include "geometry/reach_grid.hpp"

namespace ochlos {
namespace {

/// The cosine of the largest angle, 30°, between a crossing and the straight way across.
constexpr double straight_enough = 0.866;

using Candidates = std::vector<std::tuple<double, std::uint32_t, std::uint32_t>>; // length and ends

class CrossingPlanner {
public:
    CrossingPlanner(GoalDraft& draft, const Region& open, const Region& paved, const Streets& streets)
        : draft_(draft), open_(open), paved_(paved), width_(streets.pavement_width),
          longest_(streets.longest_crossing + width_), tile_(longest_ + 3 * width_)
    {
    }

    /// Section 3.3 of the paper. The shortest come first.
    void join_facing_corners()
    {
        Candidates candidates;
        for (const auto& [a, b] : pairs_within(draft_.places(), longest_)) {
            if (faces(a, at(b)) && faces(b, at(a)) && spans_road({at(a), at(b)})) {
                candidates.emplace_back(length(at(b) - at(a)), a, b);
            }
        }
        std::ranges::sort(candidates);
        for (const auto& [span, a, b] : candidates) {
            if (has_room({at(a), at(b)})) {
                add(a, b);
            }
        }
    }

    /// Where a street ends on another, the far pavement has no corner, so a goal is added on it.
    void join_corners_to_far_pavements(const std::vector<std::pair<std::uint32_t, std::uint32_t>>& pavement_links)
    {
        std::vector<Segment> lines;
        lines.reserve(pavement_links.size());
        for (const auto& [a, b] : pavement_links) {
            lines.push_back({at(a), at(b)});
        }
        const ReachGrid grid(open_.box(), longest_ / 2, lines, [&](std::size_t) { return longest_; });
        for (std::uint32_t goal = 0; goal < draft_.goals.size(); ++goal) {
            for (const Vec2 facing : std::vector(draft_.goals[goal].facings)) {
                const Segment ray{at(goal) + facing * (width_ / 2), at(goal) + facing * longest_};
                const auto near = grid.near(at(goal));
                const auto hit = std::ranges::min_element(near, {}, [&](auto i) { return ray.crossing(lines[i]); });
                if (hit != near.end() && ray.crossing(lines[*hit]) <= 1) {
                    const Vec2 along = unit(lines[*hit].b - lines[*hit].a);
                    if (std::abs(cross(along, facing)) >= straight_enough) {
                        land(goal, ray.at(ray.crossing(lines[*hit])), pavement_links[*hit]);
                    }
                }
            }
        }
    }

private:
    using Tile = std::pair<std::int64_t, std::int64_t>;

    [[nodiscard]] Vec2 at(std::uint32_t goal) const { return draft_.goals[goal].at; }
    [[nodiscard]] Tile tile_of(const Segment& line) const
    {
        const Vec2 middle = line.at(0.5) / tile_;
        return {std::llround(middle.x), std::llround(middle.y)};
    }

    [[nodiscard]] bool faces(std::uint32_t goal, Vec2 there) const
    {
        return std::ranges::any_of(draft_.goals[goal].facings,
                                   [&](Vec2 facing) { return dot(facing, unit(there - at(goal))) >= straight_enough; });
    }

    [[nodiscard]] bool spans_road(const Segment& line) const
    {
        return open_.sees(line.a, line.b) && !paved_.sees(line.a, line.b);
    }

    /// It neither cuts another crossing nor runs close beside one.
    [[nodiscard]] bool has_room(const Segment& line) const
    {
        const auto clashes = [&](const Segment& other) {
            const double cut = line.crossing(other);
            const bool parallel = std::abs(dot(unit(line.b - line.a), unit(other.b - other.a))) > 0.75;
            const auto beside = [&](const Segment& one, const Segment& two) {
                const double foot = one.foot(two.at(0.5));
                return foot > 0 && foot < 1 && length(one.at(foot) - two.at(0.5)) < 2.5 * width_;
            };
            return (cut > 0.01 && cut < 0.99) || (parallel && (beside(line, other) || beside(other, line)));
        };
        const auto [column, row] = tile_of(line);
        for (int around = 0; around < 9; ++around) {
            const auto found = placed_.find({column + around % 3 - 1, row + around / 3 - 1});
            if (found != placed_.end() && std::ranges::any_of(found->second, clashes)) {
                return false;
            }
        }
        return true;
    }

    void land(std::uint32_t goal, Vec2 place, std::pair<std::uint32_t, std::uint32_t> link)
    {
        const auto [a, b] = link;
        const std::uint32_t nearer = length(at(a) - place) < length(at(b) - place) ? a : b;
        const bool at_goal = length(at(nearer) - place) < width_;
        const Segment line{at(goal), at_goal ? at(nearer) : place};
        if (!spans_road(line) || !has_room(line) || !paved_.sees(place, at(a)) || !paved_.sees(place, at(b))) {
            return;
        }
        const std::uint32_t landing = at_goal ? nearer : draft_.add(place);
        if (!at_goal) {
            draft_.unlink(a, b);
            draft_.link(a, landing);
            draft_.link(landing, b);
        }
        add(goal, landing);
    }

    void add(std::uint32_t a, std::uint32_t b)
    {
        draft_.link(a, b);
        placed_[tile_of({at(a), at(b)})].push_back({at(a), at(b)});
    }

    GoalDraft& draft_;
    const Region& open_;
    const Region& paved_;
    double width_;
    double longest_; // from goal to goal
    double tile_;
    std::map<Tile, std::vector<Segment>> placed_;
};

} // namespace

void add_crossings(GoalDraft& draft, const Region& open, const Region& paved, const Streets& streets)
{
    if (draft.goals.empty()) {
        return;
    }
    const auto pavement_links = draft.links();
    CrossingPlanner planner(draft, open, paved, streets);
    planner.join_facing_corners();
    planner.join_corners_to_far_pavements(pavement_links);
}

} // namespace ochlos
