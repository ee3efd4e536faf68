#include "navigation/way_search.hpp"

#include <queue>
#include <tuple>
#include <unordered_set>

namespace ochlos {

Stretch way_between(const WayGraph& graph, Vec2 from, Vec2 to)
{
    const auto start = graph.space().locate(from);
    const auto end = graph.space().locate(to);
    if (!start || !end) {
        return {};
    }
    if (!graph.space().trace(*start, from, to)) {
        return {to, static_cast<float>(length(to - from))};
    }
    // A* from the far end, so that the node at which it stops is the first of the way.
    const auto in_sight = graph.visible_from(*start, from);
    const std::unordered_set<WayGraph::NodeIndex> first_nodes(in_sight.begin(), in_sight.end());
    std::unordered_set<WayGraph::NodeIndex> settled;
    using Entry = std::tuple<double, double, WayGraph::NodeIndex>; // estimate of the whole, cost from the end
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto offer = [&](WayGraph::NodeIndex node, double cost) {
        queue.emplace(cost + length(graph.node(node).position - from), cost, node);
    };
    for (const WayGraph::NodeIndex node : graph.visible_from(*end, to)) {
        offer(node, length(graph.node(node).position - to));
    }
    while (!queue.empty()) {
        const auto [estimate, cost, node] = queue.top();
        queue.pop();
        if (first_nodes.contains(node)) {
            return {graph.node(node).position, static_cast<float>(estimate), node};
        }
        if (settled.insert(node).second) {
            for (const WayGraph::Link& link : graph.links(node)) {
                offer(link.to, cost + link.length);
            }
        }
    }
    return {};
}

} // namespace ochlos
