// `ochlos compare` and `ochlos sight`.
#include <charconv>

#include <fmt/format.h>

#include "commands.hpp"
#include "gis/gis.hpp"
#include "lettering.hpp"
#include "scene/files.hpp"
#include "scene/json.hpp"
#include "scene/wording.hpp"
#include "study/comparison.hpp"

namespace ochlos::cli {
namespace {

/// Before the work, so that a slip costs no wait.
Scene prepared(const QuestionOptions& options)
{
    require_plot_format(options.plots);
    Scene scene = configured_run(options.run).scene;
    if (options.run.out) {
        prepare_folder(*options.run.out);
    }
    return scene;
}

void write_maps(std::span<const study::SiteMap> maps, [[maybe_unused]] const Scene& scene,
                const QuestionOptions& options)
{
    const auto lettering = start_lettering();
    for (const study::SiteMap& map : maps) {
        const std::string stem = std::filesystem::path(*options.run.out) / map.file;
        draw_plot(map.plot(), stem + "." + options.plots);
#ifdef OCHLOS_HAS_GIS
        gis::save_geotiff(map.raster, scene.georeference, stem + ".tif");
#else
        write_file(stem + ".csv", map.csv());
#endif
    }
    fmt::print(stderr, "Wrote {}\n", *options.run.out);
}

Json json_of(const std::optional<study::Estimate>& estimate)
{
    Json json = Json::object();
    json.add("mean", Json::of_any(estimate ? std::optional(estimate->mean) : std::nullopt));
    json.add("margin", Json::of_any(estimate ? estimate->margin() : std::nullopt));
    return json;
}

Json json_of(const study::Comparison& comparison)
{
    Json figures = Json::object();
    for (const study::Comparison::Row& row : comparison.rows) {
        Json variants = Json::object();
        for (std::size_t i = 0; i < comparison.variants.size(); ++i) {
            Json value = json_of(row.value(i));
            if (i > 0) {
                value.add("difference", json_of(row.difference(i)));
            }
            variants.add(comparison.variants[i], value);
        }
        figures.add(row.label, variants);
    }
    return figures;
}

Vec2 point_of(const std::string& text)
{
    Vec2 p;
    const char* end = text.data() + text.size();
    const auto [comma, error] = std::from_chars(text.data(), end, p.x);
    if (error != std::errc{} || end - comma < 2 || *comma != ',' || std::from_chars(comma + 1, end, p.y).ptr != end) {
        throw InputError("--from is " + in_quotes(text) + "; expected x and y in metres, such as 12.5,4");
    }
    return p;
}

void print_isovist(const Scene& scene, const World& world, const QuestionOptions& options)
{
    const std::optional<Isovist> view = Outlook(world).from(point_of(*options.eye), options.range.value_or(Box::far));
    if (!view) {
        throw InputError("--from lies in a building or off the ground; choose a point in the open", scene.file);
    }
    if (options.run.out) {
#ifdef OCHLOS_HAS_GIS
        gis::save_area(view->shape, "isovist", scene.georeference,
                       std::filesystem::path(*options.run.out) / "isovist.gpkg");
#endif
        write_file(std::filesystem::path(*options.run.out) / "isovist.wkt", to_wkt(view->shape) + "\n");
    }
    Json json = Json::object();
    json.add("area", Json::of(view->area));
    json.add("perimeter", Json::of(view->perimeter));
    json.add("farthest", Json::of(view->farthest));
    fmt::print("{}", options.run.json
                         ? format_json(json)
                         : fmt::format("In sight: {:.1f} m², with a perimeter of {:.1f} m, and up to {:.1f} m away.\n",
                                       view->area, view->perimeter, view->farthest));
}

} // namespace

int compare(const QuestionOptions& options)
{
    study::ComparisonPlan plan{prepared(options), options.variants, options.seeds, options.monuments};
    if (plan.variants.empty()) {
        std::ranges::transform(plan.scene.variants, std::back_inserter(plan.variants), &Variant::name);
    }
    plan.range = options.range.value_or(plan.range);
    plan.cell = options.cell;
    plan.threads = options.run.execution.threads;
    const study::Comparison comparison = study::compare(plan, progress_or_stop());
    if (options.run.out) {
        for (const auto& [name, text] : study::csv_files(comparison)) {
            write_file(std::filesystem::path(*options.run.out) / name, text);
        }
        write_maps(comparison.maps, plan.scene, options);
    }
    fmt::print("{}", options.run.json ? format_json(json_of(comparison)) : study::aligned(study::table_of(comparison)));
    return exit_done;
}

int sight(const QuestionOptions& options)
{
    const Scene scene = prepared(options);
    const World world(scene);
    if (options.eye) {
        print_isovist(scene, world, options);
        return exit_done;
    }
    if (options.range) {
        throw InputError("--range limits an isovist; give --from too, or drop it");
    }
    const std::vector<study::SiteMap> maps = study::visibility_maps(world, options.cell, progress_or_stop());
    if (options.run.out) {
        write_maps(maps, scene, options);
    }
    Json json = Json::object();
    study::Table table{{fmt::format("Cells of {:g} m", maps[0].raster.cell), "Least", "Median", "Most"}};
    for (const study::SiteMap& map : maps) {
        std::vector<float> values = map.raster.values;
        std::erase_if(values, [](float value) { return std::isnan(value); });
        std::ranges::sort(values);
        values.resize(std::max<std::size_t>(values.size(), 1));
        Json three = Json::list();
        table.push_back({map.raster.title});
        for (const double value : {values.front(), values[values.size() / 2], values.back()}) {
            three.items.push_back(Json::of(value));
            table.back().push_back(fmt::format("{:.2f}", value));
        }
        json.add(map.file, three);
    }
    fmt::print("{}", options.run.json ? format_json(json) : study::aligned(table));
    return exit_done;
}

} // namespace ochlos::cli
