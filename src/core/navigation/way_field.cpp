#include "navigation/way_field.hpp"

#include <queue>

namespace ochlos {
namespace {

/// Every bend costs a little, so that someone who stands on a node prefers the one after it.
constexpr float bend_cost = 0.005F;

} // namespace

WayField::WayField(const WayGraph& graph, const Shape& destination, bool heed_costs)
    : graph_(&graph), rings_(rings_of(destination)), heed_costs_(heed_costs && graph.has_costly_areas()),
      steps_(graph.nodes().size())
{
    // Dijkstra's algorithm. The entries are totally ordered, so every library's heap gives the same result.
    using Entry = std::pair<float, WayGraph::NodeIndex>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto offer = [&](WayGraph::NodeIndex node, float cost, WayGraph::NodeIndex next) {
        if (cost < step(node).cost) {
            steps_[static_cast<std::size_t>(node)] = {cost, next};
            queue.emplace(cost, node);
        }
    };
    for (WayGraph::NodeIndex node = 0; node < std::ssize(steps_); ++node) {
        const Vec2 position = graph.node(node).position;
        offer(node, straight(graph.space().locate(position).value_or(0), position).cost + bend_cost, Stretch::direct);
    }
    while (!queue.empty()) {
        const auto [cost, node] = queue.top();
        queue.pop();
        if (cost == step(node).cost) {
            for (const WayGraph::Link& link : graph.links(node)) {
                offer(link.to, cost + link.length + (heed_costs_ ? link.penalty : 0) + bend_cost, node);
            }
        }
    }
}

double WayField::cost_of(const Segment& line) const
{
    return length(line.b - line.a) + (heed_costs_ ? graph_->penalty(line) : 0);
}

Stretch WayField::via(Vec2 from, WayGraph::NodeIndex node) const
{
    const Vec2 aim = graph_->node(node).position;
    return {aim, static_cast<float>(cost_of({from, aim})) + step(node).cost, node};
}

/// A shortest way's last stretch ends where the distance to the boundary has a local minimum. If every such point is
/// hidden, the way bends at a node first.
Stretch WayField::straight(Region::CellIndex cell, Vec2 from) const
{
    Stretch best;
    for (const std::vector<Segment>& ring : rings_) {
        double foot_before = ring.back().foot(from);
        for (const Segment& edge : ring) {
            const double foot = edge.foot(from);
            if (foot <= 0 ? foot_before >= 1 : foot < 1) {
                const Vec2 aim = edge.at(std::max(foot, 0.0));
                const auto cost = static_cast<float>(cost_of({from, aim}));
                if (cost < best.cost && !graph_->space().trace(cell, from, aim)) {
                    best = {aim, cost};
                }
            }
            foot_before = foot;
        }
    }
    return best;
}

Stretch WayField::onward(WayGraph::NodeIndex node) const
{
    const Vec2 from = graph_->node(node).position;
    const WayGraph::NodeIndex next = step(node).next;
    return next != Stretch::direct ? via(from, next) : straight(graph_->space().locate(from).value_or(0), from);
}

Stretch WayField::plan(Vec2 from) const
{
    const auto cell = graph_->space().locate(from);
    if (!cell) {
        return {};
    }
    Stretch best = straight(*cell, from);
    for (const WayGraph::NodeIndex node : graph_->visible_from(*cell, from)) {
        if (length(graph_->node(node).position - from) + step(node).cost < best.cost) {
            const Stretch candidate = via(from, node);
            best = candidate.cost < best.cost ? candidate : best;
        }
    }
    return best;
}

Stretch WayField::follow(Vec2 from, const Stretch& earlier) const
{
    const auto cell = graph_->space().locate(from);
    if (!cell || !earlier.exists()) {
        return plan(from);
    }
    if (earlier.node == Stretch::direct) {
        const Stretch stretch = straight(*cell, from);
        constexpr float much_worse = 2;
        return stretch.cost < earlier.cost + much_worse ? stretch : plan(from);
    }
    Stretch best = via(from, earlier.node);
    bool in_sight = false;
    while (best.node != Stretch::direct) {
        const WayGraph::NodeIndex next = step(best.node).next;
        const Stretch further = next == Stretch::direct ? straight(*cell, from) : via(from, next);
        // Within two paces of a node it is passed, even if the edge of a costly area makes that a little dearer.
        constexpr double passing = 1.5;
        const bool worth_it = further.cost <= best.cost || (further.exists() && length(best.aim - from) < passing);
        if (!worth_it || graph_->space().trace(*cell, from, further.aim)) {
            break;
        }
        best = further;
        in_sight = true;
    }
    return in_sight || !graph_->space().trace(*cell, from, best.aim) ? best : plan(from);
}

} // namespace ochlos
