// Between the goal graphs that a scene stores and the one that people walk.
#include "town/stored_goals.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "navigation/way_search.hpp"
#include "scene/wording.hpp"
#include "simulation/world_data.hpp"

namespace ochlos {
namespace {

std::string title_of(const Goal& goal) { return goal.name.empty() ? "a goal" : "goal " + in_quotes(goal.name); }

/// The scene's root transform applies to all that is added to it, and so has to be undone first.
Vec2 untransformed(const Transform& transform, Vec2 p)
{
    return Transform{{}, -transform.rotate, 1 / transform.scale}.apply(p - transform.translate);
}

void take_graph(const WorldData& world, const GoalGraph& graph, ProblemList& problems, TownData& town)
{
    std::map<std::string, std::uint32_t> by_name;
    std::vector<const Goal*> taken;
    const auto base = static_cast<std::uint32_t>(town.goals.size());
    for (const Goal& goal : graph.goals) {
        if (world.graph.space().contains(goal.at)) {
            by_name[goal.name] = static_cast<std::uint32_t>(town.goals.size());
            town.goals.push_back({goal.at, goal.weight});
            taken.push_back(&goal);
        } else {
            problems.warn(goal.origin.of("at"),
                          fmt::format("{} is left out, since nobody can stand there; move it at least {} m clear of "
                                      "buildings and of the ground's edge",
                                      title_of(goal), world.layout.body_radius));
        }
    }
    std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
    for (std::uint32_t a = base; a < town.goals.size(); ++a) {
        const Goal& goal = *taken[a - base];
        for (const std::string& name : goal.links) {
            const auto b = by_name.find(name);
            if (b == by_name.end() || !seen.insert(std::minmax(a, b->second)).second) {
                continue;
            }
            if (way_between(world.graph, goal.at, town.goals[b->second].at).exists()) {
                town.links.push_back({a, b->second});
            } else {
                problems.warn(goal.origin.of("links"),
                              fmt::format("the link from {} to {} is left out, since no way leads there; remove it, or "
                                          "open a way",
                                          title_of(goal), in_quotes(name)));
            }
        }
    }
}

} // namespace

void take_stored_goals(const WorldData& world, TownData& town)
{
    ProblemList problems(world.layout.file);
    for (const GoalGraph& graph : world.layout.goal_graphs) {
        take_graph(world, graph, problems, town);
    }
    town.warnings = problems.all();
}

void store_goal_graph(Scene& scene, const World& world)
{
    if (!world.layout().goal_graphs.empty()) {
        return;
    }
    const Town& town = world.town(has_streets(scene));
    scene.streets = town.streets && !draws_streets(world.layout()) ? town.streets : scene.streets;
    GoalGraph& graph = scene.goal_graphs.emplace_back();
    graph.name = "goals";
    for (const Town::Goal& goal : town.goals) {
        // Centimetres are easier to edit, but a goal in a tight gap may need every digit.
        const Vec2 exact = untransformed(scene.transform, goal.at + world.origin());
        const Vec2 rounded{std::round(exact.x * 100) / 100, std::round(exact.y * 100) / 100};
        const bool harmless = length(rounded - exact) * scene.transform.scale < goal.room;
        graph.goals.push_back({fmt::format("g{}", graph.goals.size() + 1), harmless ? rounded : exact, goal.weight});
    }
    for (const Town::Link& link : town.links) {
        graph.goals[link.a].links.push_back(graph.goals[link.b].name);
    }
}

} // namespace ochlos
