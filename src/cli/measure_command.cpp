#include <charconv>

#include <fmt/format.h>

#include "commands.hpp"
#include "geometry/overlay.hpp"
#include "lettering.hpp"
#include "ochlos/recording.hpp"
#include "progress_bar.hpp"
#include "recording/writers.hpp"
#include "scene/files.hpp"
#include "scene/json.hpp"
#include "scene/wording.hpp"
#include "study/tables.hpp"

namespace ochlos::cli {
namespace {

using study::Figure;

template <class Parse> auto from_wkt(Parse parse, const std::string& flag, const std::string& text)
{
    try {
        if (lower_case(text).find("nan") != std::string::npos || lower_case(text).find("inf") != std::string::npos) {
            throw std::invalid_argument("a coordinate is no number");
        }
        return parse(text);
    } catch (const std::invalid_argument& error) {
        throw InputError(
            fmt::format("{} is {}: {}; expected WKT in metres, such as \"{}\"", flag, in_quotes(text), error.what(),
                        flag == "--line" ? "LINESTRING (0 0, 2 0)" : "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))"));
    }
}

/// Absent for `all`, and without the flag.
std::optional<FrameRange> asked_frames(const MeasureOptions& options)
{
    if (options.frames.value_or("all") == "all") {
        return std::nullopt;
    }
    const std::string& text = *options.frames;
    const char* const end = text.data() + text.size();
    FrameRange range;
    const auto first = std::from_chars(text.data(), end, range.first);
    const bool colon = first.ec == std::errc{} && first.ptr != end && *first.ptr == ':';
    const auto second = std::from_chars(colon ? first.ptr + 1 : end, end, range.last);
    constexpr std::int64_t most = 1'000'000'000'000;
    if (second.ec != std::errc{} || second.ptr != end || range.first > range.last || range.first < -most ||
        range.last > most) {
        throw InputError(fmt::format("--frames is {}; expected the first and the last frame, such as 200:800, or all",
                                     in_quotes(text)));
    }
    return range;
}

/// Lines and areas among the flags replace the scene's.
SurveyPlan with_flags(SurveyPlan plan, const MeasureOptions& options)
{
    if (options.scene) {
        plan = SurveyPlan::of(World(load_run(*options.scene).scene));
    }
    if (!options.lines.empty() || !options.areas.empty()) {
        plan.gauges.clear();
    }
    for (const std::string& text : options.lines) {
        plan.gauges.emplace_back().line = from_wkt(parse_wkt_line, "--line", text);
    }
    for (const std::string& text : options.areas) {
        plan.gauges.emplace_back().area = from_wkt(parse_wkt, "--area", text);
    }
    if (options.walkable) {
        plan.walkable = repaired(from_wkt(parse_wkt, "--walkable", *options.walkable));
    }
    plan.cell = options.cell.value_or(plan.cell);
    plan.contact = options.contact.value_or(plan.contact);
    plan.map_frames = asked_frames(options);
    plan.maps = options.run.out.has_value();
    return plan;
}

Survey survey_of_run(const MeasureOptions& options)
{
    Simulation simulation(configured_run(options.run));
    const SurveyPlan plan = with_flags(SurveyPlan::of(simulation.world()), options);
    stop_gently_on_signals();
    ProgressBar progress;
    return ochlos::measure(simulation, plan, options.scale.fps.value_or(25), [&] {
        progress.update(simulation);
        return interrupted() ? throw Interrupted() : true;
    });
}

Survey survey_of_file(const MeasureOptions& options)
{
    const RunOptions& run = options.run;
    if (run.model || run.preset || run.seed || run.variant || run.duration || !run.assignments.empty()) {
        throw InputError("--model, --preset, --set, --seed, --variant and --duration need a scene to run; drop them",
                         run.scene);
    }
    SurveyPlan plan = with_flags({}, options); // first, so that a slip in a flag costs no wait
    const Trajectories trajectories = load_trajectories(run.scene, options.scale);
    if (plan.gauges.empty()) {
        plan.gauges = recorded_gauges(run.scene);
    }
    if (plan.walkable.empty() && trajectories.walkable.empty() &&
        std::ranges::any_of(plan.gauges, [](const Measurement& gauge) { return !gauge.area.empty(); })) {
        fmt::print(stderr,
                   "{}: No walls are known, so Voronoi cells end at a rectangle round the tracks; give --walkable.\n",
                   run.scene);
    }
    return ochlos::measure(trajectories, plan);
}

void warn_of_idle_gauges(const Survey& survey)
{
    for (const Figure& figure : study::figures_of(survey, survey.frames)) {
        if (!figure.gauge.empty() && (figure.quantity == "persons" || figure.quantity == "visitors") &&
            figure.value == 0.0) {
            fmt::print(stderr, "warning: nobody meets {}; lines and areas are in metres, whatever the file's unit\n",
                       in_quotes(figure.gauge));
        }
    }
}

void print_json(const Survey& survey, FrameRange range)
{
    const std::vector<Figure> figures = study::figures_of(survey, range);
    const auto first = [&](std::string_view quantity) {
        const auto found = std::ranges::find(figures, quantity, &Figure::quantity);
        return Json::of_any(found != figures.end() ? found->value : std::nullopt);
    };
    Json json = Json::object();
    json.add("persons", Json::of(static_cast<std::uint64_t>(survey.trips.size())));
    for (const char* quantity : {"density", "speed", "flow"}) {
        json.add(quantity, first(quantity));
    }
    json.add("fps", Json::of(survey.fps));
    json.add("frames",
             Json::list({Json::of(static_cast<double>(range.first)), Json::of(static_cast<double>(range.last))}));
    std::array groups{Json::list(), Json::list(), Json::object()};
    for (const Figure& figure : figures) {
        Json& group = groups.at(static_cast<std::size_t>(figure.of));
        if (figure.quantity == "flow" || figure.quantity == "density") { // each gauge's first
            group.items.emplace_back(Json::object()).add("name", Json::of(figure.gauge));
        }
        (figure.of == Figure::Of::crowd ? group : group.items.back()).add(figure.quantity, Json::of_any(figure.value));
    }
    json.add("lines", groups[0]);
    json.add("areas", groups[1]);
    json.add("crowd", groups[2]);
    fmt::print("{}", format_json(json));
}

void print_table(const Survey& survey, FrameRange range, bool steady)
{
    fmt::print("Frames {} to {} of {} to {}, at {:g} a second{}\n\n", range.first, range.last, survey.frames.first,
               survey.frames.last, survey.fps, steady ? ": from 20% to 80% of the crossings" : "");
    study::Table table;
    for (const Figure& figure : study::figures_of(survey, range)) {
        table.push_back({figure.key(), figure.text()});
    }
    fmt::print("{}", study::aligned(table));
}

void write_folder(const std::shared_ptr<const Survey>& survey, FrameRange range, const MeasureOptions& options)
{
    const std::filesystem::path folder = *options.run.out;
    const std::vector<study::NamedText> tables = study::csv_files(*survey, range);
    for (const study::NamedText& table : tables) {
        require_other_file(options.run.scene, (folder / table.name).string());
    }
    for (const auto& [name, text] : tables) {
        write_file(folder / name, text);
    }
    const auto lettering = start_lettering();
    const std::array sources{study::Source{std::filesystem::path(options.run.scene).stem().string(), survey}};
    for (const study::PlotChoice& choice : study::plot_choices(*survey)) {
        draw_plot(study::make_plot(choice, sources), folder / (choice.file + "." + options.plots));
    }
    fmt::print(stderr, "Wrote {}\n", folder.string());
}

} // namespace

int measure(const MeasureOptions& options)
{
    require_plot_format(options.plots);
    if (const std::string ending = ending_of(options.run.out.value_or(""));
        ending == ".csv" || ending == ".svg" || ending == ".pdf" || ending == ".png") {
        throw InputError("--out names a folder, which gets every table and plot; choose their format with --plots",
                         *options.run.out);
    }
    const auto survey = std::make_shared<const Survey>(
        ending_of(options.run.scene) == ".json" ? survey_of_run(options) : survey_of_file(options));
    const FrameRange range = asked_frames(options).value_or(options.frames ? survey->frames : survey->usual_frames());
    if (range.last < survey->frames.first || range.first > survey->frames.last) {
        throw InputError(fmt::format("--frames is {}:{}, but the frames run from {} to {}", range.first, range.last,
                                     survey->frames.first, survey->frames.last),
                         options.run.scene);
    }
    if (range.first < survey->frames.first || range.last > survey->frames.last) {
        fmt::print(stderr, "warning: the frames run from {} to {}; those outside count as empty\n",
                   survey->frames.first, survey->frames.last);
    }
    warn_of_idle_gauges(*survey);
    if (options.run.out) {
        prepare_folder(*options.run.out);
        write_folder(survey, range, options);
    }
    options.run.json ? print_json(*survey, range)
                     : print_table(*survey, range, !options.frames && survey->steady_frames());
    return exit_done;
}

} // namespace ochlos::cli
