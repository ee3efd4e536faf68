#include "edit/nodes.hpp"

#include <utility>

namespace ochlos::edit {
namespace {

/// Calls `use` with the node as its own type. The ground is not one.
template <class Use> void with_node(const Scene& scene, const NodeRef& ref, Use use)
{
    for_each_list([&](Kind kind, auto member) {
        if (kind == ref.kind) {
            use((layer_at(scene, ref.layer).*member).at(ref.index));
        }
    });
}

void gather(const Layer& layer, const LayerPath& path, Selection& found)
{
    for_each_list([&](Kind kind, auto member) {
        for (std::size_t index = 0; index < (layer.*member).size(); ++index) {
            found.push_back({path, kind, index});
            if (kind == Kind::layer) {
                gather(layer.layers[index], found.back().innermost_layer(), found);
            }
        }
    });
}

} // namespace

std::string_view to_string(Kind kind)
{
    constexpr std::array names{"ground", "pavement", "road", "zone",        "injector",   "target", "crosswalk",
                               "border", "building", "door", "measurement", "goal graph", "light",  "layer"};
    return names.at(static_cast<std::size_t>(kind));
}

LayerPath NodeRef::innermost_layer() const
{
    LayerPath path = layer;
    if (kind == Kind::layer) {
        path.push_back(index);
    }
    return path;
}

bool NodeRef::encloses(const NodeRef& other) const
{
    const LayerPath own = innermost_layer();
    return kind == Kind::layer && other.layer.size() >= own.size() &&
           std::equal(own.begin(), own.end(), other.layer.begin());
}

const Layer& layer_at(const Scene& scene, const LayerPath& path)
{
    const Layer* layer = &scene;
    for (const std::size_t index : path) {
        layer = &layer->layers.at(index);
    }
    return *layer;
}

const Node& node_at(const Scene& scene, const NodeRef& ref)
{
    const Node* found = &scene;
    with_node(scene, ref, [&](const Node& node) { found = &node; });
    return *found;
}

const Shape* shape_of(const Scene& scene, const NodeRef& ref)
{
    const Shape* found = ref.kind == Kind::ground ? &scene.ground : nullptr;
    with_node(scene, ref, [&](const auto& node) {
        if constexpr (requires { node.area; }) {
            found = &node.area;
        } else if constexpr (requires { node.outline; }) {
            found = &node.outline;
        }
    });
    return found;
}

const std::vector<Vec2>* line_of(const Scene& scene, const NodeRef& ref)
{
    const std::vector<Vec2>* found = nullptr;
    with_node(scene, ref, [&](const auto& node) {
        if constexpr (requires { node.line; }) {
            found = &node.line;
        }
    });
    return found;
}

Layer& layer_at(Scene& scene, const LayerPath& path)
{
    return const_cast<Layer&>(layer_at(std::as_const(scene), path));
}
Node& node_at(Scene& scene, const NodeRef& ref) { return const_cast<Node&>(node_at(std::as_const(scene), ref)); }
Shape* shape_of(Scene& scene, const NodeRef& ref) { return const_cast<Shape*>(shape_of(std::as_const(scene), ref)); }
std::vector<Vec2>* line_of(Scene& scene, const NodeRef& ref)
{
    return const_cast<std::vector<Vec2>*>(line_of(std::as_const(scene), ref));
}

Transform placement(const Scene& scene, const LayerPath& path)
{
    const Layer* layer = &scene;
    Transform result = scene.transform;
    for (const std::size_t index : path) {
        layer = &layer->layers.at(index);
        result = result.after(layer->transform);
    }
    return result;
}

Transform placement(const Scene& scene, const NodeRef& ref)
{
    return ref.kind == Kind::ground ? scene.transform
                                    : placement(scene, ref.layer).after(node_at(scene, ref).transform);
}

Selection all_nodes(const Scene& scene)
{
    Selection found(1);
    gather(scene, {}, found);
    return found;
}

Selection all_of_kind(const Scene& scene, Kind kind)
{
    Selection found = all_nodes(scene);
    std::erase_if(found, [&](const NodeRef& ref) { return ref.kind != kind; });
    return found;
}

Selection used_of_kind(const Scene& scene, Kind kind)
{
    Selection found = all_of_kind(scene, kind);
    std::erase_if(found, [&](const NodeRef& ref) {
        const Layer* layer = &scene;
        return std::ranges::any_of(ref.layer, [&](std::size_t index) { return (layer = &layer->layers[index])->off; });
    });
    return found;
}

std::string title_of(const Scene& scene, const NodeRef& ref)
{
    const std::string& name = node_at(scene, ref).name;
    if (ref.kind == Kind::ground) {
        return "scene and ground";
    }
    return name.empty() ? std::string(to_string(ref.kind)) + " " + std::to_string(ref.index + 1) : name;
}

} // namespace ochlos::edit
