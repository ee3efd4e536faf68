// Names any node of a scene, whatever its kind and layer.
#pragma once

#include <functional>

#include "ochlos/scene.hpp"

namespace ochlos::edit {

/// In the order in which they lie on a plan, the lowest first. The ground stands for the scene itself.
enum class Kind : std::uint8_t {
    ground,
    pavement,
    road,
    zone,
    injector,
    target,
    crosswalk,
    border,
    building,
    door,
    measurement,
    goal_graph,
    light,
    layer
};
std::string_view to_string(Kind kind);

/// Indices of layers, from the root down.
using LayerPath = std::vector<std::size_t>;

/// It holds until nodes are removed or change layers.
struct NodeRef {
    LayerPath layer = {};
    Kind kind = Kind::ground;
    std::size_t index = 0;

    /// The layer itself, for one; else the layer that holds the node.
    [[nodiscard]] LayerPath innermost_layer() const;
    /// Whether this is a layer that holds the other node, at any depth.
    [[nodiscard]] bool encloses(const NodeRef& other) const;
    auto operator<=>(const NodeRef&) const = default; // NOLINT(modernize-use-nullptr): a fault of the check
};
using Selection = std::vector<NodeRef>;

/// Calls `visit(kind, member)` with each of `Layer`'s lists of nodes.
template <class Visit> void for_each_list(Visit&& visit)
{
    visit(Kind::pavement, &Layer::pavements);
    visit(Kind::road, &Layer::roads);
    visit(Kind::zone, &Layer::zones);
    visit(Kind::injector, &Layer::injectors);
    visit(Kind::target, &Layer::targets);
    visit(Kind::crosswalk, &Layer::crosswalks);
    visit(Kind::border, &Layer::borders);
    visit(Kind::building, &Layer::buildings);
    visit(Kind::door, &Layer::doors);
    visit(Kind::measurement, &Layer::measurements);
    visit(Kind::goal_graph, &Layer::goal_graphs);
    visit(Kind::light, &Layer::lights);
    visit(Kind::layer, &Layer::layers);
}

// These throw std::out_of_range for a node that is not there.
Layer& layer_at(Scene& scene, const LayerPath& path);
const Layer& layer_at(const Scene& scene, const LayerPath& path);
Node& node_at(Scene& scene, const NodeRef& ref);
const Node& node_at(const Scene& scene, const NodeRef& ref);

/// `Type` is that of the reference's kind.
template <class Type> Type& as(Scene& scene, const NodeRef& ref) { return static_cast<Type&>(node_at(scene, ref)); }
template <class Type> const Type& as(const Scene& scene, const NodeRef& ref)
{
    return static_cast<const Type&>(node_at(scene, ref));
}

/// Null for a node that has none.
Shape* shape_of(Scene& scene, const NodeRef& ref);
const Shape* shape_of(const Scene& scene, const NodeRef& ref);
std::vector<Vec2>* line_of(Scene& scene, const NodeRef& ref);
const std::vector<Vec2>* line_of(const Scene& scene, const NodeRef& ref);

/// From a layer's or a node's own coordinates to the scene's.
Transform placement(const Scene& scene, const LayerPath& path);
Transform placement(const Scene& scene, const NodeRef& ref);

/// The ground, then each layer's nodes, each layer followed by what it holds.
Selection all_nodes(const Scene& scene);
Selection all_of_kind(const Scene& scene, Kind kind);
/// Without those in layers that are off. Zones come in the order in which a tuning numbers them.
Selection used_of_kind(const Scene& scene, Kind kind);
/// Its name, or failing that its kind and number.
std::string title_of(const Scene& scene, const NodeRef& ref);

} // namespace ochlos::edit
