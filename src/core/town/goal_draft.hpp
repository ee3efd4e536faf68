#pragma once

#include <set>
#include <vector>

#include "geometry/sights.hpp"
#include "ochlos/workers.hpp"

namespace ochlos {

/// A goal graph while it is being derived.
struct GoalDraft {
    struct Goal {
        Vec2 at;
        std::vector<Vec2> facings = {}; ///< the directions straight across the streets that meet at its corner
        std::set<std::uint32_t> neighbours = {};
    };

    std::vector<Goal> goals;

    std::uint32_t add(Vec2 at);
    void link(std::uint32_t a, std::uint32_t b);
    void unlink(std::uint32_t a, std::uint32_t b);
    [[nodiscard]] std::vector<Vec2> places() const;
    /// Each link once, the lower index first.
    [[nodiscard]] std::vector<std::pair<std::uint32_t, std::uint32_t>> links() const;

    /// Links the goals that see each other in `space`.
    void link_those_in_sight(const Region& space, const Workers& workers);
    /// Goals nearer than `distance` become one at their barycentre, with the neighbours of both. A merge that would
    /// take a link out of `space` is skipped.
    void merge_near_goals(const Region& space, double distance);
    /// Drops each link that passes within `distance` of a goal through which it can be walked instead.
    void drop_links_over_goals(double distance);

private:
    bool merge(const Region& space, std::uint32_t kept, std::uint32_t gone);
    void drop_lone_goals();
};

} // namespace ochlos
