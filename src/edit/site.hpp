// A scene as the tools see it: every node in the scene's own coordinates, to be picked and snapped to.
#pragma once

#include "edit/nodes.hpp"

namespace ochlos::edit {

struct Contour {
    std::vector<Vec2> points;
    bool closed = false;

    [[nodiscard]] std::size_t edge_count() const
    {
        return closed ? points.size() : std::max<std::size_t>(points.size(), 1) - 1;
    }
    [[nodiscard]] Segment edge(std::size_t i) const { return {points[i], points[(i + 1) % points.size()]}; }
};

struct Item {
    NodeRef ref;
    /// A shape's rings, part by part; or a line; or a goal graph's goals and links.
    std::vector<Contour> contours;
    Shape area; ///< what it covers, if anything
    Box box;
    bool hidden = false;
    bool locked = false;

    [[nodiscard]] bool editable() const { return !hidden && !locked; }
    /// To the nearest line or point of it.
    [[nodiscard]] double distance(Vec2 p) const;
};

class Site {
public:
    Site() = default;
    explicit Site(const Scene& scene);

    /// In the order of `all_nodes`.
    [[nodiscard]] const std::vector<Item>& items() const { return items_; }
    [[nodiscard]] const Item* find(const NodeRef& ref) const;
    /// The selected nodes and all that selected layers hold.
    [[nodiscard]] std::vector<const Item*> within(const Selection& selection) const;
    [[nodiscard]] Box box(const Selection& selection) const;

    /// The editable node at a place: one whose edge is within `slack`, or else the smallest that covers it.
    /// The ground is picked only by its edge.
    [[nodiscard]] std::optional<NodeRef> pick(Vec2 p, double slack, std::optional<Kind> only = {}) const;
    /// The editable nodes that lie wholly in a box, but for the ground.
    [[nodiscard]] Selection inside(const Box& box) const;

    [[nodiscard]] std::optional<Vec2> nearest_corner(Vec2 p, double reach, const Selection& except) const;
    [[nodiscard]] std::optional<Segment> nearest_edge(Vec2 p, double reach, const Selection& except) const;

private:
    [[nodiscard]] std::vector<const Contour*> near(Vec2 p, double reach, const Selection& except) const;

    std::vector<Item> items_;
};

/// What a plan draws: flat, relative to `origin`, without hidden layers, and with outlines that cross repaired.
Scene visible_layout(const Scene& scene, Vec2 origin);

} // namespace ochlos::edit
