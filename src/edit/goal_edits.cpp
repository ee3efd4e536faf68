#include "edit/goal_edits.hpp"

#include <map>
#include <set>

#include "edit/tree_edits.hpp"
#include "ochlos/town.hpp"

namespace ochlos::edit {
namespace {

/// Links refer to names, so a goal gets one when it needs it.
const std::string& name_of(GoalGraph& graph, std::size_t goal)
{
    std::string& name = graph.goals.at(goal).name;
    for (std::size_t number = goal + 1; name.empty(); ++number) {
        const std::string wish = "g" + std::to_string(number);
        name = std::ranges::count(graph.goals, wish, &Goal::name) == 0 ? wish : "";
    }
    return name;
}

} // namespace

std::vector<std::pair<std::size_t, std::size_t>> links_of(const GoalGraph& graph)
{
    std::map<std::string_view, std::size_t> by_name;
    for (std::size_t i = 0; i < graph.goals.size(); ++i) {
        by_name[graph.goals[i].name] = i;
    }
    std::set<std::pair<std::size_t, std::size_t>> links;
    for (std::size_t i = 0; i < graph.goals.size(); ++i) {
        for (const std::string& name : graph.goals[i].links) {
            if (const auto other = by_name.find(name); other != by_name.end()) {
                links.insert(std::minmax(i, other->second));
            }
        }
    }
    return {links.begin(), links.end()};
}

std::size_t add_goal(GoalGraph& graph, Vec2 at)
{
    graph.goals.push_back({"", at});
    name_of(graph, graph.goals.size() - 1);
    return graph.goals.size() - 1;
}

void remove_goal(GoalGraph& graph, std::size_t goal)
{
    const std::string name = graph.goals.at(goal).name;
    graph.goals.erase(graph.goals.begin() + static_cast<std::ptrdiff_t>(goal));
    for (Goal& other : graph.goals) {
        std::erase(other.links, name);
    }
}

void link(GoalGraph& graph, std::size_t a, std::size_t b)
{
    const auto leads = [&](std::size_t from, std::size_t to) {
        return std::ranges::count(graph.goals.at(from).links, graph.goals.at(to).name) > 0;
    };
    if (a != b && !leads(a, b) && !leads(b, a)) {
        graph.goals[a].links.push_back(name_of(graph, b));
    }
}

void unlink(GoalGraph& graph, std::size_t a, std::size_t b)
{
    std::erase(graph.goals.at(a).links, graph.goals.at(b).name);
    std::erase(graph.goals.at(b).links, graph.goals.at(a).name);
}

void merge_goals(GoalGraph& graph, std::size_t goal, std::size_t into)
{
    if (goal == into) {
        return;
    }
    for (const auto& [a, b] : links_of(graph)) {
        if (const std::size_t neighbour = a == goal ? b : a; (a == goal || b == goal) && neighbour != into) {
            link(graph, into, neighbour);
        }
    }
    remove_goal(graph, goal);
}

void regenerate_goals(Scene& scene)
{
    remove(scene, used_of_kind(scene, Kind::goal_graph));
    store_goal_graph(scene, World(scene));
    if (scene.goal_graphs.back().goals.empty()) {
        throw InputError("there are no corners to put goals at; draw buildings first, or place goals by hand");
    }
}

} // namespace ochlos::edit
