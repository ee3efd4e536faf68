#include <fmt/format.h>

#include "commands.hpp"
#include "gis/gis.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"
#include "study/site_maps.hpp"

namespace ochlos::cli {
namespace {

std::function<bool()> watching(const Simulation& simulation)
{
    return [&simulation, tell = progress_or_stop()] {
        tell(simulation.time() / std::max(simulation.run().scene.duration, 1.0));
        return true;
    };
}

Raster map_of(const Run& run, const ExportOptions& options)
{
    const std::vector<std::string> names{"density", "speed", "footfall"};
    const auto kind = std::ranges::find(names, options.map);
    if (kind == names.end()) {
        throw InputError(unknown("map", options.map, names));
    }
    Simulation simulation(run);
    SurveyPlan plan{.walkable = SurveyPlan::of(simulation.world()).walkable, .voronoi = false, .encounters = false};
    plan.cell = options.cell.value_or(plan.cell);
    return study::raster_of(ochlos::measure(simulation, plan, 10, watching(simulation)),
                            static_cast<Survey::Map::Kind>(kind - names.begin()));
}

} // namespace

int export_site(const ExportOptions& options)
{
    const std::string& out = *options.run.out;
    const std::string ending = ending_of(out);
    const bool is_map = ending == ".tif" || ending == ".tiff";
    if (!is_map && ending != ".gpkg" && ending != ".geojson") {
        throw InputError(unknown("ending", ending, {".gpkg", ".geojson", ".tif"}), out);
    }
    const Run run = configured_run(options.run);
    const PendingFile trial(out); // before a long run
    if (is_map) {
        gis::save_geotiff(map_of(run, options), run.scene.georeference, out);
    } else if (options.tracks || ending_of(options.run.scene) == ".sqlite") {
        Simulation simulation(run);
        const Trajectories tracks = trajectories_of(simulation, options.run.fps, watching(simulation));
        gis::save_layers(scene_at(run, simulation.step_index()), &tracks, out);
    } else {
        gis::save_layers(run.scene, nullptr, out);
    }
    const std::string& crs = run.scene.georeference.crs;
    fmt::print("Wrote {}, in {}.\n", out,
               crs.empty() ? "plain coordinates, since the scene has no reference system" : in_quotes(crs));
    return exit_done;
}

} // namespace ochlos::cli
