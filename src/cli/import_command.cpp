#include <fmt/format.h>

#include "commands.hpp"
#include "gis/gis.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"
#include "study/tables.hpp"

namespace ochlos::cli {
namespace {

void trace_image(const ImportOptions& options)
{
    const auto [scene, threshold] = import::import_map_image(options.file, options.image);
    save_scene(scene, options.out);
    if (scene.buildings.empty()) {
        fmt::print(stderr, "{}: warning: the map has no buildings; draw them in black\n", options.file);
    }
    if (threshold) {
        fmt::print("The image is not black and white, so it was split at a threshold of {} of 255; --threshold sets "
                   "another.\n",
                   *threshold);
    }
    const Vec2 size = bounds(scene.ground).size();
    fmt::print("Wrote {}: {:g} by {:g} m, {} buildings, {} wanderers.\n", options.out, size.x, size.y,
               scene.buildings.size(), scene.injectors.front().count.value_or(0));
}

#ifdef OCHLOS_HAS_GIS
import::Plan plan_of(const ImportOptions& options)
{
    import::Plan plan = gis::read_plan(options.file, {options.crs, options.unit.has_value()}, progress_or_stop());
    std::ranges::for_each(options.roles, [&](const std::string& role) { import::assign_role(plan, role); });
    return plan;
}

import::Imported backdrop_of(const ImportOptions& options)
{
    Scene scene;
    scene.file = options.file;
    scene.name = std::filesystem::path(options.file).stem().string();
    scene.ground = rectangle({0, 0}, {1, 1});
    gis::read_scan(options.file, 64); // a damaged one is refused now
    if (!gis::set_backdrop(scene, options.file, options.image.scale) && !options.image.scale) {
        throw InputError("the picture has no georeference; say how many metres one pixel is, as in --scale 0.05, or "
                         "place it in the workbench",
                         options.file);
    }
    return {scene, {}};
}
#else
import::Plan plan_of(const ImportOptions& /*options*/) { throw lacks_gis(); }
import::Imported backdrop_of(const ImportOptions& /*options*/) { throw lacks_gis(); }
#endif

void list_layers(const import::Plan& plan)
{
    study::Table table{{"Layer", "Features", "Role"}};
    for (const import::PlanLayer& layer : plan.layers) {
        table.push_back({in_quotes(layer.name), std::to_string(layer.features.size()), to_string(layer.role)});
    }
    fmt::print("{}", study::aligned(table));
}

import::Imported imported(const ImportOptions& options)
{
    const std::string ending = ending_of(options.file);
    if (options.backdrop || ending == ".tif" || ending == ".tiff") {
        return backdrop_of(options);
    }
    const double unit = unit_length(options.unit.value_or("m"));
    import::PlanOptions how{options.unit ? std::optional(unit) : std::nullopt};
    how.gap = options.gap.value_or(how.gap);
    if (ending != ".scenario") {
        const import::Plan plan = plan_of(options);
        return import::make_scene(plan, how, progress_or_stop());
    }
    if (unit != 1 || options.crs || !options.roles.empty()) {
        throw InputError("a Vadere scenario is in metres and has no layers; drop --unit, --crs and --layer",
                         options.file);
    }
    return import::import_vadere(options.file);
}

} // namespace

int import_map(const ImportOptions& options)
{
    if (options.list) {
        list_layers(plan_of(options));
        return exit_done;
    }
    if (options.out.empty()) {
        throw InputError("--out is required; name the scene to write, as in --out site.json");
    }
    require_scene_name(options.out);
    require_other_file(options.file, options.out);
    if (import::names_image(options.file) && !options.backdrop) {
        trace_image(options);
        return exit_done;
    }
    auto [scene, notes] = imported(options);
    if (options.crowd || options.image.people > 0) {
        import::add_crowd(scene, options.image.people);
    }
    progress_or_stop()(1);
    save_scene(scene, options.out);
    std::ranges::for_each(notes, [&](const std::string& note) { fmt::print(stderr, "{}: {}\n", options.file, note); });
    const Scene flat = flatten(scene);
    const Vec2 size = bounds(flat.ground).size();
    fmt::print("Wrote {}: {:.1f} by {:.1f} m. Buildings: {}, sources: {}, targets: {}.{}\n", options.out, size.x,
               size.y, flat.buildings.size(), flat.injectors.size(), flat.targets.size(),
               flat.injectors.empty() && !scene.backdrop ? " It brings nobody; --crowd adds people." : "");
    return exit_done;
}

} // namespace ochlos::cli
