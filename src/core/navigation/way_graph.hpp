#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/sights.hpp"
#include "ochlos/scene.hpp"
#include "ochlos/workers.hpp"

namespace ochlos {

/// Ground that costs `1 + weight` metres for each metre walked on it.
struct CostlyArea {
    Shape shape;
    double weight = 0;
};

std::vector<CostlyArea> costly_areas(const Scene& layout);

/// The places where a cheapest way may bend, and the straight lines between them.
///
/// It lives in the space that a body's centre can occupy, so a gap too narrow for a body does not exist for it.
class WayGraph {
public:
    using NodeIndex = std::int32_t;

    struct Node {
        Vec2 position;
        Vec2 outward; ///< away from the corner; zero for a node at the edge of a costly area
        double slack = 1; ///< sine of the largest angle by which a line that grazes the corner leaves its tangent
        double room = 0; ///< half the width of the passage beside the corner
    };
    struct Link {
        NodeIndex to;
        float length;
        float penalty;
    };

    WayGraph() = default;
    WayGraph(const Shape& body_space, std::span<const CostlyArea> costly, const Workers& workers);

    [[nodiscard]] const Region& space() const { return space_; }
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
    [[nodiscard]] const Node& node(NodeIndex index) const { return nodes_[static_cast<std::size_t>(index)]; }
    [[nodiscard]] std::span<const Link> links(NodeIndex from) const { return links_[static_cast<std::size_t>(from)]; }
    [[nodiscard]] bool has_costly_areas() const { return !costly_.empty(); }

    /// What a straight line costs beyond its length.
    [[nodiscard]] double penalty(const Segment& line) const;
    /// The nodes in sight of a point in `cell`. The list is the calling thread's, and lasts until its next call.
    [[nodiscard]] std::span<const NodeIndex> visible_from(Region::CellIndex cell, Vec2 p) const
    {
        return sights_.from(space_, cell, p);
    }

private:
    struct Costly {
        Region region;
        std::vector<Segment> edges;
        double weight;
    };

    void add_corners(std::span<const Segment> boundary);
    void add_fence(const Shape& shape);
    void link_nodes(const Workers& workers);

    Region space_;
    std::vector<Costly> costly_;
    std::vector<Node> nodes_;
    Sights sights_;
    Buckets<Link> links_;
};

} // namespace ochlos
