#include "edit/tree_edits.hpp"

#include <set>
#include <span>

#include "edit/geometry_edits.hpp"
#include "scene/wording.hpp"

namespace ochlos::edit {
namespace {

std::set<std::string> names_of(const Scene& scene, Kind kind)
{
    std::set<std::string> names;
    for (const NodeRef& ref : all_of_kind(scene, kind)) {
        names.insert(node_at(scene, ref).name);
    }
    return names;
}

/// Calls `visit` with each name of a target, a light or a layer that is given elsewhere.
template <class Visit> void for_each_reference(Scene& scene, Kind kind, Visit visit)
{
    for (Variant& variant : kind == Kind::layer ? std::span(scene.variants) : std::span<Variant>()) {
        std::ranges::for_each(variant.off, visit);
    }
    for (const NodeRef& ref : all_nodes(scene)) {
        if (kind == Kind::light && ref.kind == Kind::crosswalk) {
            visit(as<Crosswalk>(scene, ref).light);
        } else if (kind == Kind::target && ref.kind == Kind::injector) {
            for (Route& route : as<Injector>(scene, ref).routes) {
                std::ranges::for_each(route.targets, visit);
            }
        }
    }
}

void erase(Scene& scene, const NodeRef& ref)
{
    for_each_list([&](Kind kind, auto member) {
        if (kind == ref.kind) {
            auto& list = layer_at(scene, ref.layer).*member;
            list.erase(list.begin() + static_cast<std::ptrdiff_t>(ref.index));
        }
    });
}

/// Brings a path up to date after a node has gone that does not enclose it.
void close_up(LayerPath& path, const NodeRef& gone)
{
    const std::size_t depth = gone.layer.size();
    if (gone.kind == Kind::layer && path.size() > depth && path[depth] > gone.index &&
        std::equal(gone.layer.begin(), gone.layer.end(), path.begin())) {
        --path[depth];
    }
}

} // namespace

NodeRef add_node(Scene& scene, const LayerPath& layer, Kind kind)
{
    NodeRef ref{layer, kind};
    for_each_list([&](Kind listed, auto member) {
        if (listed == kind) {
            auto& list = layer_at(scene, layer).*member;
            ref.index = list.size();
            list.emplace_back();
        }
    });
    return ref;
}

std::string free_name(const Scene& scene, Kind kind, const std::string& wish)
{
    const std::set<std::string> taken = names_of(scene, kind);
    const std::size_t last = wish.find_last_not_of("0123456789");
    const std::string stem = last != std::string::npos && wish[last] == ' ' ? wish.substr(0, last + 1) : wish + " ";
    std::string name = wish;
    for (int number = 2; taken.contains(name); ++number) {
        name = stem + std::to_string(number);
    }
    return name;
}

void rename(Scene& scene, const NodeRef& ref, const std::string& name)
{
    const std::string former = node_at(scene, ref).name;
    for_each_reference(scene, ref.kind, [&](std::string& reference) {
        if (!former.empty() && reference == former) {
            if (name.empty()) {
                throw InputError(in_quotes(former) +
                                 " needs a name, since a route, a crosswalk or a variant refers to it");
            }
            reference = name;
        }
    });
    node_at(scene, ref).name = name;
}

Selection outermost(Selection selection)
{
    std::ranges::sort(selection);
    selection.erase(std::unique(selection.begin(), selection.end()), selection.end());
    Selection layers;
    std::ranges::copy_if(selection, std::back_inserter(layers),
                         [](const NodeRef& ref) { return ref.kind == Kind::layer; });
    std::erase_if(selection, [&](const NodeRef& ref) {
        return ref.kind == Kind::ground ||
               std::ranges::any_of(layers, [&](const NodeRef& layer) { return layer.encloses(ref); });
    });
    return selection;
}

void remove(Scene& scene, const Selection& selection)
{
    // The deepest and last go first, so the others keep their indices.
    const Selection doomed = outermost(selection);
    std::for_each(doomed.rbegin(), doomed.rend(), [&](const NodeRef& ref) { erase(scene, ref); });
    drop_loose_references(scene);
}

NodeRef append_copy(Scene& scene, const LayerPath& layer, const Scene& source, const NodeRef& ref)
{
    NodeRef copy = add_node(scene, layer, ref.kind);
    for_each_list([&](Kind kind, auto member) {
        if (kind == ref.kind) {
            (layer_at(scene, layer).*member).back() = (layer_at(source, ref.layer).*member).at(ref.index);
        }
    });
    const Transform from = placement(source, ref.layer);
    if (const Transform to = placement(scene, layer); to != from) {
        move(scene, {copy}, from.after(to.inverse()));
    }
    return copy;
}

Selection move_to_layer(Scene& scene, const Selection& selection, const LayerPath& layer)
{
    Selection moving = outermost(selection);
    std::erase_if(moving, [&](const NodeRef& ref) { return ref.encloses({layer, Kind::building}); });
    const Scene source = scene;
    LayerPath destination = layer;
    std::for_each(moving.rbegin(), moving.rend(), [&](const NodeRef& ref) {
        erase(scene, ref);
        close_up(destination, ref);
    });
    Selection moved(moving.size());
    std::ranges::transform(moving, moved.begin(),
                           [&](const NodeRef& ref) { return append_copy(scene, destination, source, ref); });
    return moved;
}

void drop_loose_references(Scene& scene)
{
    for (const Kind kind : {Kind::target, Kind::light, Kind::layer}) {
        const std::set<std::string> names = names_of(scene, kind);
        for_each_reference(scene, kind, [&](std::string& name) { name = names.contains(name) ? name : ""; });
    }
    std::ranges::for_each(scene.variants, [](Variant& variant) { std::erase(variant.off, ""); });
    for (const NodeRef& ref : all_of_kind(scene, Kind::injector)) {
        std::vector<Route>& routes = as<Injector>(scene, ref).routes;
        for (std::size_t i = routes.size(); i-- > 0;) {
            if (std::erase(routes[i].targets, "") > 0 && routes[i].targets.empty()) {
                routes.erase(routes.begin() + static_cast<std::ptrdiff_t>(i));
            }
        }
    }
}

} // namespace ochlos::edit
