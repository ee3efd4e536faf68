#include "town/corners.hpp"

#include "geometry/reach_grid.hpp"

namespace ochlos {
namespace {

enum class Level { building, pavement, ground };

struct Candidate {
    Vec2 at;
    bool usable = false;
    bool corner = false;
};

/// The map at the stage where the pavements have half their width.
class HalfPavements {
public:
    explicit HalfPavements(const CornerSearch& search)
        : search_(search), arm_(3 * search.half_width),
          grid_(bounds(search.outline), 2 * search.half_width, search.walls,
                [&](std::size_t) { return arm_ + search.half_width; })
    {
    }

    /// Stands in the middle of the pavement, or of the passage if that is narrower.
    [[nodiscard]] Candidate candidate(const Segment& in, const Segment& out) const
    {
        const Vec2 normal = left_of(unit(in.b - in.a));
        const Vec2 outward = unit(normal + left_of(unit(out.b - out.a)));
        const Segment* own = nearest_wall(grid_.near(in.b), in.b);
        if (own == nullptr) {
            return {};
        }
        const auto from_own = [&](Vec2 p) { return length(own->nearest(p) - p); };
        const double full =
            std::max(search_.half_width - search_.body_radius, 0.05) / std::max(dot(outward, normal), 0.5);
        const Vec2 at = furthest(in.b, outward * full, [&](Vec2 p) {
            return search_.space.contains(p) && clearance(grid_.near(p), p) >= 0.95 * from_own(p);
        });
        // The test is made just inside the half pavement, whose corners are round.
        const Vec2 probe = furthest(in.b, at - in.b, [&](Vec2 p) { return from_own(p) < 0.99 * search_.half_width; });
        return {at, search_.space.contains(at), is_corner(probe, outward)};
    }

private:
    using Walls = std::span<const std::uint32_t>;

    /// By bisection, and never `from` itself, which lies on an edge.
    template <class Holds> static Vec2 furthest(Vec2 from, Vec2 whole, Holds holds)
    {
        double low = holds(from + whole) ? 1 : 0.002;
        for (double high = 1; high - low > 0.002;) {
            const double middle = (low + high) / 2;
            (holds(from + whole * middle) ? low : high) = middle;
        }
        return from + whole * low;
    }

    [[nodiscard]] const Segment* nearest_wall(Walls walls, Vec2 p) const
    {
        const auto found = std::ranges::min_element(
            walls, {}, [&](std::uint32_t wall) { return length_squared(search_.walls[wall].nearest(p) - p); });
        return found == walls.end() ? nullptr : &search_.walls[*found];
    }

    [[nodiscard]] double clearance(Walls walls, Vec2 p) const
    {
        const Segment* wall = nearest_wall(walls, p);
        return wall != nullptr ? length(wall->nearest(p) - p) : Box::far;
    }

    [[nodiscard]] Level level_at_end(Walls walls, const Segment& arm) const
    {
        if (std::ranges::any_of(walls, [&](std::uint32_t wall) { return arm.crossing(search_.walls[wall]) <= 1; })) {
            return Level::building;
        }
        return clearance(walls, arm.b) > search_.half_width ? Level::ground : Level::pavement;
    }

    /// Section 3.2 of the paper: lines through a corner show ground, pavement, ground or building, pavement, building
    /// at several angles. The angles count from the corner's own axis, so that turning the map changes nothing.
    [[nodiscard]] bool is_corner(Vec2 p, Vec2 axis) const
    {
        constexpr int several = 4;
        static const Vec2 turn = direction_at(5);
        const Walls walls = grid_.near(p);
        int successions = 0;
        Vec2 arm = left_of(axis) * arm_;
        for (int degrees = 0; degrees < 180 && successions < several; degrees += 5) {
            const Level one_end = level_at_end(walls, {p, p + arm});
            successions += one_end != Level::pavement && one_end == level_at_end(walls, {p, p - arm}) ? 1 : 0;
            arm = arm * turn.x + left_of(arm) * turn.y;
        }
        return successions >= several;
    }

    const CornerSearch& search_;
    double arm_;
    ReachGrid grid_;
};

/// A curve has no corners. Candidates between two corners that do not see each other become corners too.
void bridge(const Region& space, std::vector<Candidate>& ring, std::size_t first, std::size_t last)
{
    const auto at = [&](std::size_t index) { return ring[index % ring.size()].at; };
    const bool whole_ring = last - first == ring.size();
    if (last - first < 2 || (!whole_ring && space.sees(at(first), at(last)))) {
        return;
    }
    const Segment chord{at(first), at(last)};
    const auto off_chord = [&](std::size_t index) { return length(chord.nearest(at(index)) - at(index)); };
    std::size_t furthest = first + 1;
    for (std::size_t i = first + 2; i < last; ++i) {
        furthest = off_chord(i) > off_chord(furthest) ? i : furthest;
    }
    ring[furthest % ring.size()].corner = true;
    bridge(space, ring, first, furthest);
    bridge(space, ring, furthest, last);
}

void add_loop(const Region& space, std::vector<Candidate> ring, GoalDraft& draft)
{
    std::erase_if(ring, [](const Candidate& candidate) { return !candidate.usable; });
    if (ring.empty()) {
        return;
    }
    std::rotate(ring.begin(), std::ranges::find(ring, true, &Candidate::corner), ring.end());
    ring.front().corner = true;
    for (std::size_t first = 0, last = 1; last <= ring.size(); ++last) {
        if (last == ring.size() || ring[last].corner) {
            bridge(space, ring, first, last);
            first = last;
        }
    }
    std::erase_if(ring, [](const Candidate& candidate) { return !candidate.corner; });

    const std::size_t base = draft.goals.size();
    for (const Candidate& corner : ring) {
        draft.add(corner.at);
    }
    constexpr double least_turn = 0.94; // the cosine of 20°
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const std::size_t next = (i + 1) % ring.size();
        if (space.sees(ring[i].at, ring[next].at)) {
            draft.link(static_cast<std::uint32_t>(base + i), static_cast<std::uint32_t>(base + next));
        }
        const Vec2 in = unit(ring[i].at - ring[(i + ring.size() - 1) % ring.size()].at);
        const Vec2 out = unit(ring[next].at - ring[i].at);
        if (cross(in, out) < 0 && dot(in, out) < least_turn) { // the street is on the left, so this corner juts out
            draft.goals[base + i].facings = {left_of(in), left_of(out)};
        }
    }
}

} // namespace

GoalDraft find_corners(const CornerSearch& search, const Workers& workers)
{
    const HalfPavements map(search);
    std::vector<std::vector<Segment>> rings = rings_of(search.outline);
    std::vector<std::vector<Candidate>> candidates(rings.size());
    workers.for_ranges(rings.size(), 16, [&](std::size_t begin, std::size_t end) {
        for (std::size_t r = begin; r < end; ++r) {
            for (std::size_t i = 0; i < rings[r].size(); ++i) {
                candidates[r].push_back(map.candidate(rings[r][i], rings[r][(i + 1) % rings[r].size()]));
            }
        }
    });
    GoalDraft draft;
    for (std::vector<Candidate>& ring : candidates) {
        add_loop(search.space, std::move(ring), draft);
    }
    return draft;
}

} // namespace ochlos
