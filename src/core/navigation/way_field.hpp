#pragma once

#include "navigation/way_graph.hpp"

namespace ochlos {

/// The next straight stretch of a way.
struct Stretch {
    static constexpr WayGraph::NodeIndex direct = -1;

    Vec2 aim;
    float cost = std::numeric_limits<float>::infinity(); ///< of the whole way; infinite if there is none
    WayGraph::NodeIndex node = direct; ///< the node at `aim`, unless that is the destination itself

    [[nodiscard]] bool exists() const { return cost < std::numeric_limits<float>::infinity(); }
};

/// The cheapest way from everywhere to one destination. The graph must outlive it.
class WayField {
public:
    /// `destination` lies inside the graph's space. Costly areas count only with `heed_costs`.
    WayField(const WayGraph& graph, const Shape& destination, bool heed_costs);

    /// Looks at everything in sight.
    [[nodiscard]] Stretch plan(Vec2 from) const;
    /// Moves on along a way that was planned earlier, or plans anew if its aim is out of sight.
    [[nodiscard]] Stretch follow(Vec2 from, const Stretch& earlier) const;
    /// The stretch that begins at a node.
    [[nodiscard]] Stretch onward(WayGraph::NodeIndex node) const;

private:
    struct Step {
        float cost = std::numeric_limits<float>::infinity();
        WayGraph::NodeIndex next = Stretch::direct;
    };

    [[nodiscard]] double cost_of(const Segment& line) const;
    [[nodiscard]] Stretch via(Vec2 from, WayGraph::NodeIndex node) const;
    [[nodiscard]] Stretch straight(Region::CellIndex cell, Vec2 from) const;
    [[nodiscard]] const Step& step(WayGraph::NodeIndex node) const { return steps_[static_cast<std::size_t>(node)]; }

    const WayGraph* graph_;
    std::vector<std::vector<Segment>> rings_; // the destination's boundary
    bool heed_costs_;
    std::vector<Step> steps_;
};

} // namespace ochlos
