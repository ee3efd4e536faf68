// Changes to a stored goal graph. Goals are given by their indices, and places in the graph's own coordinates.
#pragma once

#include "ochlos/scene.hpp"

namespace ochlos::edit {

/// Each link once, the lower index first.
std::vector<std::pair<std::size_t, std::size_t>> links_of(const GoalGraph& graph);

std::size_t add_goal(GoalGraph& graph, Vec2 at);
void remove_goal(GoalGraph& graph, std::size_t goal);
void link(GoalGraph& graph, std::size_t a, std::size_t b);
void unlink(GoalGraph& graph, std::size_t a, std::size_t b);
/// `goal` goes, and `into` gains its links.
void merge_goals(GoalGraph& graph, std::size_t goal, std::size_t into);

/// Replaces all stored graphs by the one that the buildings give. Throws InputError if the scene cannot run.
void regenerate_goals(Scene& scene);

} // namespace ochlos::edit
