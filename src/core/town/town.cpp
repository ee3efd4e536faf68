// The space analysis of Loscos, Marchal and Meyer (section 3), made on exact outlines.
#include "geometry/overlay.hpp"
#include "simulation/world_data.hpp"
#include "town/corners.hpp"
#include "town/crossings.hpp"
#include "town/islands.hpp"
#include "town/stored_goals.hpp"

namespace ochlos {
namespace {

/// Harmonic closeness within a few links: the local integration of space syntax, on the goal graph.
double closeness(const TownData& town, std::uint32_t goal, std::vector<std::uint32_t>& visitor)
{
    constexpr int radius = 6;
    std::vector<std::uint32_t> reached{goal};
    visitor[goal] = goal;
    double sum = 0;
    std::size_t next = 0;
    for (int depth = 1; depth <= radius; ++depth) {
        for (const std::size_t end = reached.size(); next < end; ++next) {
            for (const std::uint32_t link : town.links_at[reached[next]]) {
                const std::uint32_t other = town.links[link].other(reached[next]);
                if (std::exchange(visitor[other], goal) != goal) {
                    reached.push_back(other);
                    sum += 1.0 / depth;
                }
            }
        }
    }
    return sum;
}

class TownPlanner {
public:
    TownPlanner(const WorldData& world, bool streets, TownData& town)
        : world_(world), town_(town), open_(world.graph.space()), sizes_(world.layout.streets.value_or(Streets{}))
    {
        const bool stored = !world.layout.goal_graphs.empty();
        // The two are slow and independent.
        workers_.for_ranges(2, 1, [&](std::size_t begin, std::size_t end) {
            if (begin == 0 && streets) {
                lay_pavements();
            }
            if (end == 2 && !stored) {
                sharp_outline_ = offset(world.walkable, -world.layout.body_radius, Corners::sharp);
            }
        });
        stored ? take_stored_goals(world, town) : derive_goals();
        if (town.streets) {
            lay_crossings();
        }
        index_goals();
        measure_goals();
        if (!stored) {
            shun_blind_alleys();
        }
    }

private:
    void lay_pavements()
    {
        const Shape paved = paved_area(world_, sizes_);
        paved_shape_ = intersection(paved, world_.body_space);
        paved_ = Region(paved_shape_);
        if (!paved_.empty()) {
            town_.streets = sizes_;
            town_.pavements = intersection(paved, world_.walkable);
        }
    }

    void derive_goals()
    {
        const Region& space = town_.streets ? paved_ : open_;
        const double half_width = sizes_.pavement_width / 2;
        std::vector<Segment> walls = world_.walls;
        if (town_.streets && draws_streets(world_.layout)) { // a drawn kerb need not follow any wall
            walls = edges(town_.pavements);
            sharp_outline_ = offset(town_.pavements, -world_.layout.body_radius, Corners::sharp);
        }
        GoalDraft draft = find_corners({walls, sharp_outline_, space, world_.layout.body_radius, half_width}, workers_);
        draft.merge_near_goals(space, sizes_.merge_distance);
        draft.link_those_in_sight(space, workers_);
        draft.drop_links_over_goals(half_width);
        if (town_.streets) {
            drawn_crosswalks() ? link_crosswalks(draft) : add_crossings(draft, open_, paved_, sizes_);
            draft.link_those_in_sight(space, workers_);
            draft.drop_links_over_goals(half_width);
        }
        if (!drawn_crosswalks()) {
            join_islands(draft, world_.graph);
        }
        for (const Vec2 at : draft.places()) {
            town_.goals.push_back({at});
        }
        for (const auto& [a, b] : draft.links()) {
            town_.links.push_back({a, b});
        }
    }

    [[nodiscard]] bool drawn_crosswalks() const { return town_.streets && !world_.roads.crosswalks.empty(); }

    /// A goal on the pavement at each end.
    void link_crosswalks(GoalDraft& draft) const
    {
        for (const Roads::Crosswalk& crosswalk : world_.roads.crosswalks) {
            const auto landing = [&](Vec2 kerb, Vec2 outward) -> std::optional<Vec2> {
                for (double depth = sizes_.pavement_width / 2; depth > 0.05; depth /= 2) {
                    if (paved_.sees(kerb + outward * 0.02, kerb + outward * (1.5 * depth))) {
                        return kerb + outward * depth;
                    }
                }
                return std::nullopt;
            };
            const Vec2 along = unit(crosswalk.axis.b - crosswalk.axis.a);
            const auto a = landing(crosswalk.axis.a, -along);
            const auto b = landing(crosswalk.axis.b, along);
            if (a && b) {
                const std::uint32_t first = draft.add(*a);
                draft.link(first, draft.add(*b));
            }
        }
    }

    void lay_crossings()
    {
        for (const Roads::Crosswalk& crosswalk : world_.roads.crosswalks) {
            // On a slant, one side of the strip meets the kerb later than its axis.
            town_.crossings.parts.push_back({crosswalk.outline(std::min(crosswalk.half_width, 1.5))});
        }
        town_.drawn_pavements = drawn_crosswalks() ? paved_ : Region();
        for (Town::Link& link : town_.links) {
            const Vec2 a = town_.goals[link.a].at;
            const Vec2 b = town_.goals[link.b].at;
            link.crossing = a != b && open_.sees(a, b) && !paved_.sees(a, b);
            if (link.crossing && !drawn_crosswalks()) {
                const Vec2 side = left_of(unit(b - a)) * (sizes_.pavement_width / 2 - 0.01);
                const Vec2 beyond = unit(b - a) * (sizes_.pavement_width / 4);
                town_.crossings.parts.push_back(
                    {{a - beyond - side, b + beyond - side, b + beyond + side, a - beyond + side}});
            }
        }
        const Shape strips = intersection(united(std::array{town_.crossings}), world_.body_space);
        town_.footway_shape = united(std::array{paved_shape_, strips});
        town_.footways = WayGraph(town_.footway_shape, costly_areas(world_.layout), workers_);
        for (const Destination& destination : world_.destinations) {
            std::vector<WayField>& fields = town_.fields.emplace_back();
            const Shape core = destination.fields.empty()
                                   ? Shape{}
                                   : offset(intersection(destination.core, town_.footway_shape), -1e-4, Corners::sharp);
            for (std::size_t i = 0; i < destination.fields.size() && !core.empty(); ++i) {
                fields.emplace_back(town_.footways, core, i == 0);
            }
        }
    }

    void index_goals()
    {
        Buckets<std::uint32_t>::Entries ends;
        for (std::uint32_t link = 0; link < town_.links.size(); ++link) {
            ends.emplace_back(town_.links[link].a, link);
            ends.emplace_back(town_.links[link].b, link);
        }
        town_.links_at = Buckets<std::uint32_t>(town_.goals.size(), ends);
        std::vector<Vec2> places(town_.goals.size());
        std::ranges::transform(town_.goals, places.begin(), &Town::Goal::at);
        town_.goals_in_the_open = Sights(open_, places);
        town_.goals_on_footways = Sights(town_.footways.space(), places);
    }

    [[nodiscard]] double room_at(Vec2 p) const
    {
        const Region& space = town_.streets ? town_.footways.space() : open_;
        double room = sizes_.pavement_width / 2 - world_.layout.body_radius - 0.1;
        for (int degrees = 0; degrees < 360 && room > 0; degrees += 20) {
            while (room > 0 && !space.sees(p, p + direction_at(degrees) * (room + 0.05))) {
                room -= 0.1;
            }
        }
        return std::max(room, 0.0);
    }

    void measure_goals()
    {
        workers_.for_ranges(town_.goals.size(), 512, [&](std::size_t begin, std::size_t end) {
            std::vector<std::uint32_t> visitor(town_.goals.size(), ~0U);
            for (std::size_t i = begin; i < end; ++i) {
                town_.goals[i].room = room_at(town_.goals[i].at);
                town_.goals[i].integration = closeness(town_, static_cast<std::uint32_t>(i), visitor);
            }
        });
        double sum = 0;
        for (const Town::Goal& goal : town_.goals) {
            sum += goal.integration;
        }
        for (Town::Goal& goal : town_.goals) {
            goal.integration = sum > 0 ? goal.integration * static_cast<double>(town_.goals.size()) / sum : 1;
        }
    }

    /// Those who walk into a blind alley too narrow for two would shut in those who want to come out.
    void shun_blind_alleys()
    {
        constexpr double narrow_room = 0.25;
        for (bool changed = true; changed;) {
            changed = false;
            for (std::uint32_t goal = 0; goal < town_.goals.size(); ++goal) {
                const auto leads_on = [&](std::uint32_t link) {
                    return town_.goals[town_.links[link].other(goal)].weight > 0;
                };
                Town::Goal& own = town_.goals[goal];
                if (own.weight > 0 && own.room < narrow_room &&
                    std::ranges::count_if(town_.links_at[goal], leads_on) == 1) {
                    own.weight = 0;
                    changed = true;
                }
            }
        }
    }

    const WorldData& world_;
    TownData& town_;
    const Region& open_;
    Streets sizes_;
    Workers workers_;
    Shape sharp_outline_;
    Shape paved_shape_;
    Region paved_;
};

} // namespace

std::optional<Vec2> TownData::way_back(const Region& open, Vec2 p) const
{
    for (const double distance : {0.2, 0.5, 1.0, 2.0, straying}) {
        Vec2 reach{distance, 0};
        for (int eighth = 0; eighth < 8; ++eighth) {
            if (footways.space().contains(p + reach) && open.sees(p, p + reach)) {
                return p + reach;
            }
            reach = (reach + left_of(reach)) * std::sqrt(0.5);
        }
    }
    return std::nullopt;
}

void analyse_town(const WorldData& world, bool streets, TownData& town)
{
    town = {};
    const TownPlanner planner(world, streets, town);
}

} // namespace ochlos
