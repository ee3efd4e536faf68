#include "edit/clipboard.hpp"

#include "edit/tree_edits.hpp"
#include "ochlos/scene_file.hpp"

namespace ochlos::edit {

std::string copy(const Scene& scene, const Selection& selection)
{
    Scene fragment;
    fragment.ground = rectangle({0, 0}, {1, 1});
    for (const NodeRef& ref : outermost(selection)) {
        append_copy(fragment, {}, scene, ref);
    }
    return to_json(fragment);
}

Selection paste(Scene& scene, const LayerPath& layer, const std::string& text)
{
    Scene fragment = parse_fragment(text, "the clipboard");
    // Both scenes' names count as taken.
    Scene both = scene;
    both.layers.push_back(fragment);
    for (const NodeRef& ref : all_nodes(fragment)) {
        const std::string name = node_at(fragment, ref).name;
        if (ref.kind != Kind::ground && !name.empty() && free_name(scene, ref.kind, name) != name) {
            const std::string fresh = free_name(both, ref.kind, name);
            node_at(both, add_node(both, {}, ref.kind)).name = fresh;
            rename(fragment, ref, fresh);
        }
    }
    Selection pasted;
    for (const NodeRef& ref : outermost(all_nodes(fragment))) {
        pasted.push_back(append_copy(scene, layer, fragment, ref));
    }
    drop_loose_references(scene);
    return pasted;
}

} // namespace ochlos::edit
