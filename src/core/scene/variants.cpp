#include "ochlos/scene.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

template <class AnyLayer, class Visit> void for_each_layer(AnyLayer& root, const Visit& visit)
{
    for (auto& layer : root.layers) {
        visit(layer);
        for_each_layer(layer, visit);
    }
}

} // namespace

std::vector<std::string> layer_names(const Layer& root)
{
    std::vector<std::string> names;
    for_each_layer(root, [&](const Layer& layer) { names.push_back(layer.name); });
    return names;
}

void switch_to_variant(Scene& scene, std::string_view name)
{
    const auto variant = std::ranges::find(scene.variants, name, &Variant::name);
    if (variant == scene.variants.end()) {
        std::vector<std::string> known(scene.variants.size());
        std::ranges::transform(scene.variants, known.begin(), &Variant::name);
        throw InputError(unknown("variant", name, known), scene.file);
    }
    for_each_layer(scene, [&](Layer& layer) { layer.off = std::ranges::count(variant->off, layer.name) > 0; });
}

Variant present_variant(const Scene& scene, std::string name)
{
    Variant variant{std::move(name)};
    for_each_layer(scene, [&](const Layer& layer) {
        if (layer.off && std::ranges::count(variant.off, layer.name) == 0) {
            variant.off.push_back(layer.name);
        }
    });
    for_each_layer(scene, [&](const Layer& layer) {
        if (layer.off ? layer.name.empty() : std::ranges::count(variant.off, layer.name) > 0) {
            throw InputError("a variant knows layers by their names; give each that is off a name of its own");
        }
    });
    return variant;
}

} // namespace ochlos
