#include <charconv>
#include <csignal>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "commands.hpp"
#include "ochlos/installation.hpp"
#include "ochlos/limits.hpp"
#include "ochlos/problem.hpp"
#include "scene/examples.hpp"

namespace {

using namespace ochlos;

/// Stricter than CLI11's own conversion, which takes "-1" for a huge seed, "010" for 8 and "nan" for a number.
template <class Number, class Destination>
CLI::Option* add_number(CLI::App& command, const std::string& flag, Destination& destination, Number low, Number high,
                        const std::string& help)
{
    const auto parse = [&destination, flag, low, high](const std::string& text) {
        Number value{};
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        const bool usable = error == std::errc{} && end == text.data() + text.size() && value >= low && value <= high;
        if (!usable) {
            throw InputError(fmt::format("{} is \"{}\"; expected a {}number from {} to {}{}", flag, text,
                                         std::is_integral_v<Number> ? "whole " : "", low, high,
                                         text.find(',') != std::string::npos ? ", written without a comma" : ""));
        }
        destination = value;
    };
    return command.add_option_function<std::string>(flag, parse, help)
        ->type_name(std::is_integral_v<Number> ? "N" : "NUMBER");
}

void add_word(CLI::App& command, const std::string& flag, auto& value, const std::string& type, const std::string& help)
{
    command.add_option(flag, value, help)->type_name(type)->allow_extra_args(false);
}

void add_tuning(CLI::App& command, cli::RunOptions& options)
{
    add_word(command, "--model", options.model, "NAME", "Use this model instead of the scene's");
    add_word(command, "--preset", options.preset, "FILE", "Use a preset that `ochlos calibrate` wrote, and its model");
    add_word(command, "--set", options.assignments, "KEY=VALUE",
             "Set a parameter or the preset; see `ochlos parameters`");
}

void add_seed(CLI::App& command, cli::RunOptions& options)
{
    add_number(command, "--seed", options.seed, std::uint64_t{0}, ~std::uint64_t{0},
               "Use this seed instead of the scene's");
}

void add_variant(CLI::App& command, cli::RunOptions& options)
{
    add_word(command, "--variant", options.variant, "NAME", "Switch the layers as this variant of the scene does");
}

void add_duration(CLI::App& command, cli::RunOptions& options)
{
    add_number(command, "--duration", options.duration, 0.0, limits::duration,
               "Stop after this many simulated seconds");
}

void add_threads(CLI::App& command, cli::RunOptions& options)
{
    add_number(command, "--threads", options.execution.threads, 0, 4096,
               "Use at most this many threads (0: every core)");
}

void add_scale(CLI::App& command, const std::string& fps_flag, cli::ScaleOptions& options)
{
    add_number(command, fps_flag, options.fps, 0.0001, limits::frame_rate,
               "Frames a second, for trajectories that do not say");
    add_word(command, "--unit", options.unit, "NAME", "m, cm or mm, for trajectories that do not say");
}

/// What to simulate.
void add_source(CLI::App& run, cli::RunOptions& options)
{
    run.add_option("SCENE", options.scene, "A scene (.json), a recording (.sqlite) or an example, such as argos")
        ->required()
        ->type_name("");
    add_tuning(run, options);
    add_seed(run, options);
    add_variant(run, options);
}

CLI::App* add_run(CLI::App& app, cli::RunOptions& options)
{
    CLI::App& run = *app.add_subcommand("run", "Simulate a scene, or repeat the run behind a recording");
    add_source(run, options);
    add_duration(run, options);
    run.add_option("--out", options.out, "Write the trajectories: .txt, .csv or .sqlite")->type_name("FILE");
    add_number(run, "--fps", options.fps, 0.0001, limits::frame_rate, "Frames a second in the output (25)");
    add_threads(run, options);
    run.add_option("--simd", options.execution.simd,
                   fmt::format("Instruction set: {}", fmt::join(simd_choices(), ", ")))
        ->type_name("NAME");
    run.add_flag("--json", options.json, "Print the result as JSON");
    return &run;
}

CLI::App* add_render(CLI::App& app, cli::RenderOptions& options)
{
    CLI::App& command = *app.add_subcommand("render", "Make a video or a figure; no display is needed");
    const auto word = [&](const std::string& flag, auto& value, const std::string& type, const std::string& help) {
        add_word(command, flag, value, type, help);
    };
    const auto choice = [&](const std::string& name, std::optional<bool>& value, const std::string& help) {
        command.add_flag_function(
            fmt::format("--{0},!--no-{0}", name), [&value](std::int64_t count) { value = count > 0; },
            help + "; plans have it unless told not to");
    };
    add_source(command, options.run);
    command.get_option("SCENE")->description("A scene (.json), a recording (.sqlite) or trajectories");
    word("--out", options.run.out, "FILE", ".mp4 (the default), .webm, .gif, frame-%04d.png, .png, .svg or .pdf");
    word("--style", options.style, "NAME", "discs (the default), trails or impostors");
    word("--look", options.look, "NAME", "In 3D: ink (the default), black-figure or red-figure");
    command.add_flag("--3d", options.perspective, "Show discs or trails in perspective");
    word("--size", options.size, "WxH", "In pixels (1280x720)");
    word("--width", options.width, "MM", "Of a figure: millimetres, single (89) or double (183)");
    add_number(command, "--dpi", options.dpi, 30.0, 2400.0, "Of a PNG figure (300)");
    add_number(command, "--from", options.from, 0.0, limits::duration, "The first simulated second");
    add_number(command, "--to", options.to, 0.0, limits::duration, "The end of a video, or the moment of a figure");
    add_number(command, "--fps", options.run.fps, 0.1, 240.0, "Frames a second (25)");
    add_number(command, "--speed", options.speed, 0.01, 1000.0, "Simulated seconds for each second of video (1)");
    word("--camera", options.cameras, "VIEW[@SECONDS]", "A viewpoint's name, or X,Y,Z:X,Y,Z; repeat it for a path");
    add_number(command, "--follow", options.follow, 1U, ~0U, "Keep the person with this id in the middle");
    word("--beside", options.beside, "OTHER", "Add a view: a model, KEY=VALUE, or another scene or recording");
    word("--over", options.over, "FILE", "Draw these trajectories over the run");
    add_scale(command, "--file-fps", options.scale);
    word("--colour-by", options.colouring, "NAME", "origin, speed, jam, direction, strategy or group");
    add_number(command, "--trail", options.trail, 0.5, 3600.0, "Seconds of trail (20)");
    word("--caption", options.caption, "TEXT", "Under the picture");
    command.add_flag("--clock", options.clock, "Show the simulated time");
    choice("scale-bar", options.scale_bar, "Scale bar and north arrow");
    choice("legend", options.legend, "Legend");
    choice("names", options.names, "Names of places");
    command.add_flag("--goals", options.goals, "Show the goal graph");
    command.add_flag("--border", options.border, "A meander under the picture");
    command.add_flag("!--no-pale", options.pale, "Draw conjecture as strongly as what is attested");
    word("--atlas", options.atlas, "FILE", "Figures of your own; see `ochlos atlas`");
    add_number(command, "--max-mb", options.megabytes, 0.01, 1e5, "Keep a video within this many megabytes");
    return &command;
}

CLI::App* add_reproduce(CLI::App& app, cli::ReproduceOptions& options)
{
    CLI::App& command = *app.add_subcommand("reproduce", "Repeat the run behind a video, a figure or a recording");
    command.add_option("FILE", options.file, "As Ochlos wrote it")->required()->type_name("");
    command.add_option("--out", options.out, "Write the trajectories: .txt, .csv or .sqlite")->type_name("FILE");
    command.add_option("--scene", options.scene_out, "Write the scene too (.json)")->type_name("FILE");
    add_number(command, "--fps", options.fps, 0.0001, limits::frame_rate, "Frames a second (25, or a recording's own)");
    add_number(command, "--duration", options.duration, 0.0, limits::duration,
               "Stop after this many simulated seconds");
    add_number(command, "--view", options.view, std::size_t{1}, std::size_t{4}, "Which of several views (1)");
    return &command;
}

CLI::App* add_import(CLI::App& app, cli::ImportOptions& options)
{
    CLI::App& command = *app.add_subcommand("import", "Make a scene from a plan, GIS layers or an image");
    command
        .add_option("FILE", options.file,
                    "GeoJSON, Shapefile, GeoPackage, KML, DXF, OpenStreetMap, WKT, a Vadere scenario or an image")
        ->required()
        ->type_name("");
    command.add_option("--out", options.out, "The scene to write (.json)")->type_name("SCENE");
    command.add_flag("--list", options.list, "Only list the layers, with the roles that they would get");
    add_word(command, "--layer", options.roles, "NAME=ROLE", "Give a layer a role; repeat it for several");
    add_word(command, "--unit", options.unit, "NAME", "m, cm, mm, ft or in, in place of what the file says");
    add_word(command, "--crs", options.crs, "CODE", "Such as EPSG:2100, in place of what the file says");
    add_number(command, "--gap", options.gap, 0.0, 10.0, "The widest gap between lines that is closed (0.25 m)");
    command.add_flag("--crowd", options.crowd, "Add people who suit the site");
    add_number(command, "--people", options.image.people, std::int64_t{0}, limits::people, "Add so many");
    command.add_flag("--backdrop", options.backdrop, "Keep an image to trace over; a TIFF always is");
    add_number(command, "--scale", options.image.scale, 0.0001, 1000.0, "Of an image: metres a pixel");
    add_number(command, "--threshold", options.image.threshold, 1, 255,
               "Of an image: darker pixels are buildings; found if not given");
    command.add_flag("--invert", options.image.invert, "Of an image: the buildings are the light parts");
    return &command;
}

CLI::App* add_export(CLI::App& app, cli::ExportOptions& options)
{
    CLI::App& command = *app.add_subcommand("export", "Write a scene, its tracks or a map for a GIS");
    add_source(command, options.run);
    add_word(command, "--out", options.run.out, "FILE", ".gpkg or .geojson for layers, or .tif for a map");
    command.get_option("--out")->required();
    command.add_flag("--tracks", options.tracks, "Run it, and add a line for each person; a recording always does");
    options.run.fps = 2;
    add_number(command, "--fps", options.run.fps, 0.0001, limits::frame_rate, "Points of a track in a second (2)");
    add_word(command, "--map", options.map, "NAME", "footfall (the default), density or speed");
    add_number(command, "--cell", options.cell, 0.05, 1000.0, "Metres a cell of the map (0.5)");
    add_duration(command, options.run);
    return &command;
}

CLI::App* add_question(CLI::App& command, cli::QuestionOptions& options)
{
    command.add_option("SCENE", options.run.scene, "A scene (.json)")->required()->type_name("");
    add_word(command, "--out", options.run.out, "FOLDER", "Write the tables and maps there");
    add_word(command, "--plots", options.plots, "FORMAT", "svg (the default), pdf or png, beside GeoTIFF");
    add_number(command, "--cell", options.cell, 0.05, 1000.0, "Metres a cell of the maps");
    add_number(command, "--range", options.range, 0.1, 1e5, "How far people see, in metres");
    command.add_flag("--json", options.run.json, "Print the result as JSON");
    return &command;
}

CLI::App* add_compare(CLI::App& app, cli::QuestionOptions& options)
{
    CLI::App& command = *app.add_subcommand("compare", "Run a scene's variants over many seeds, and compare them");
    add_word(command, "--variant", options.variants, "NAME", "Only these, the first as the base; repeat it");
    add_word(command, "--monument", options.monuments, "NAME", "Count who sees this building; repeat it for several");
    add_number(command, "--seeds", options.seeds, std::size_t{2}, std::size_t{200}, "Runs of each variant (10)");
    add_tuning(command, options.run);
    add_seed(command, options.run);
    add_duration(command, options.run);
    add_threads(command, options.run);
    return add_question(command, options);
}

CLI::App* add_sight(CLI::App& app, cli::QuestionOptions& options)
{
    CLI::App& command = *app.add_subcommand("sight", "Map visual integration, or find the isovist from a point");
    add_word(command, "--from", options.eye, "X,Y", "The point of an isovist");
    add_variant(command, options.run);
    return add_question(command, options);
}

CLI::App* add_sweep(CLI::App& app, cli::SweepOptions& options)
{
    CLI::App& command =
        *app.add_subcommand("sweep", "Run a grid or a sample of parameters, models, variants and seeds");
    command.add_option("FILE", options.run.scene, "A sweep (.json)")->required()->type_name("");
    add_word(command, "--out", options.run.out, "FOLDER", "For the tables and plots (the file's name with -results)");
    add_word(command, "--plots", options.plots, "FORMAT", "svg (the default), pdf or png");
    add_threads(command, options.run);
    command.add_flag("--retry-failed", options.retry_failed, "Repeat the runs that failed before");
    command.add_flag("--dry-run", options.dry_run, "Only check the file and count its runs");
    command.add_flag("--json", options.run.json, "Print the counts as JSON");
    return &command;
}

CLI::App* add_analyse(CLI::App& app, cli::AnalyseOptions& options)
{
    CLI::App& command =
        *app.add_subcommand("analyse", "Count a scene's pavements, goals and crossings")->alias("analyze");
    command.add_option("SCENE", options.scene, "A scene (.json) or a recording (.sqlite)")->required()->type_name("");
    command.add_option("--out", options.out, "Write the scene with its goal graph, for editing")->type_name("SCENE");
    command.add_flag("--json", options.json, "Print the result as JSON");
    return &command;
}

CLI::App* add_measure(CLI::App& app, cli::MeasureOptions& options)
{
    CLI::App& command = *app.add_subcommand("measure", "Measure flows, densities, speeds and times");
    command
        .add_option("TRAJECTORY", options.run.scene,
                    "Text, CSV, SQLite, HDF5 or Vadere trajectories, or a scene to run")
        ->required()
        ->type_name("");
    add_word(command, "--area", options.areas, "WKT", "A POLYGON in metres; repeat it for several");
    add_word(command, "--line", options.lines, "WKT", "A LINESTRING in metres; repeat it for several");
    add_word(command, "--frames", options.frames, "A:B",
             "Ends included, or `all`; with a line, from 20% to 80% of its crossings");
    add_scale(command, "--fps", options.scale);
    add_word(command, "--scene", options.scene, "FILE", "Take walls, lines and areas from this scene");
    add_word(command, "--walkable", options.walkable, "WKT", "The walls, for Voronoi cells and maps");
    add_number(command, "--cell", options.cell, 0.05, 1000.0, "Metres a cell of the maps (0.5)");
    add_number(command, "--contact", options.contact, 0.01, 5.0, "Centres nearer than this collide (0.3 m)");
    add_word(command, "--out", options.run.out, "FOLDER", "Write every table, plot and map there");
    add_word(command, "--plots", options.plots, "FORMAT", "svg (the default), pdf or png");
    add_tuning(command, options.run);
    add_seed(command, options.run);
    add_variant(command, options.run);
    add_number(command, "--duration", options.run.duration, 0.0, limits::duration, "Of a scene's run, in seconds");
    command.add_flag("--json", options.run.json, "Print the result as JSON");
    return &command;
}

CLI::App* add_calibrate(CLI::App& app, cli::CalibrateOptions& options)
{
    CLI::App& command = *app.add_subcommand("calibrate", "Fit parameters to figures or to trajectories");
    command.add_option("SCENE", options.run.scene, "A scene, a list of cases (.json), or `experiments` for ours")
        ->required()
        ->type_name("");
    command.add_option("--fit", options.unknowns, "Parameters to fit, with commas between")
        ->required()
        ->type_name("KEY[=LOW:HIGH]")
        ->delimiter(',')
        ->allow_extra_args(false);
    add_word(command, "--target", options.targets, "FIGURE=VALUE", "Such as door.flow=1.2; repeat it for several");
    add_word(command, "--to", options.trajectories, "FILE", "Trajectories, measured by the scene's lines and areas");
    add_scale(command, "--fps", options.scale);
    add_word(command, "--leave-out", options.left_out, "NAME",
             "A case that only checks the fit; repeat it for several");
    add_number(command, "--seeds", options.seeds, std::size_t{1}, std::size_t{1000},
               "Runs of each case for each trial (4)");
    add_number(command, "--trials", options.trials, 1, 100'000,
               "Sets of values to try (20, and 15 for each parameter)");
    add_word(command, "--out", options.run.out, "FILE", "Write the preset (.json), for --preset and the workbench");
    add_tuning(command, options.run);
    add_seed(command, options.run);
    add_threads(command, options.run);
    command.add_flag("--json", options.run.json, "Print the result as JSON");
    return &command;
}

CLI::App* add_validate(CLI::App& app, cli::ValidateOptions& options)
{
    CLI::App& command = *app.add_subcommand("validate", "Run the experiments and the RiMEA tests, and write a report");
    add_word(command, "--out", options.run.out, "FOLDER", "For the report and its plots (validation)");
    add_tuning(command, options.run);
    command.get_option("--model")->description("Only this model");
    add_number(command, "--seeds", options.seeds, std::size_t{1}, std::size_t{1000}, "Runs of each experiment (10)");
    command.add_flag("!--no-rimea", options.rimea, "Only the experiments");
    add_word(command, "--peer", options.peers, "LABEL=FOLDER",
             "Another program's RUN.SEED.txt files, or an earlier validation.csv");
    add_word(command, "--scenes", options.scenes, "FOLDER", "Only write the experiments' scenes there");
    add_threads(command, options.run);
    command.add_flag("--json", options.run.json, "Print the result as JSON");
    return &command;
}

CLI::App* add_check(CLI::App& app, cli::RunOptions& options)
{
    CLI::App& command = *app.add_subcommand("check", "List a scene's problems without running it");
    command.add_option("SCENE", options.scene, "A scene (.json) or a recording (.sqlite)")->required()->type_name("");
    command.add_flag("--json", options.json, "Print the result as JSON");
    return &command;
}

struct AtlasOptions {
    std::string out;
    std::string dress = "ancient";
    std::string look = "ink";
};

CLI::App* add_atlas(CLI::App& app, AtlasOptions& options)
{
    CLI::App& command = *app.add_subcommand("atlas", "Write our figures as an atlas, to start one of your own from");
    command.add_option("--out", options.out, "Its description (.json)")->required()->type_name("FILE");
    add_word(command, "--dress", options.dress, "NAME", "ancient (the default) or modern");
    add_word(command, "--look", options.look, "NAME", "ink (the default), black-figure or red-figure");
    return &command;
}

#ifdef OCHLOS_RENDERS
int render_picture(const cli::RenderOptions& options) { return cli::render(options); }
int write_atlas(const AtlasOptions& options) { return cli::write_atlas(options.out, options.dress, options.look); }
#else
int render_picture(const cli::RenderOptions& /*options*/)
{
    throw std::runtime_error("this ochlos was built without Qt and OpenGL; build it with -DOCHLOS_WORKBENCH=ON");
}
int write_atlas(const AtlasOptions& /*options*/) { return render_picture({}); }
#endif

#ifdef OCHLOS_HAS_GIS
int export_site(const cli::ExportOptions& options) { return cli::export_site(options); }
#else
int export_site(const cli::ExportOptions& /*options*/) { throw cli::lacks_gis(); }
#endif

int dispatch(int argc, char** argv)
{
    CLI::App app("Ochlos simulates crowds. Open ochlos-workbench to watch and tune them.", "ochlos");
    app.set_version_flag("--version", fmt::format("ochlos {}", version()));
    app.require_subcommand(0, 1);
    app.footer("Exit status: 0 done, 2 bad input or usage, 1 any other failure.");

    std::vector<std::pair<const CLI::App*, std::function<int()>>> commands;
    const auto add = [&]<class Options>(CLI::App* (*declare)(CLI::App&, Options&), int (*act)(const Options&)) {
        const auto options = std::make_shared<Options>();
        commands.emplace_back(declare(app, *options), [options, act] { return act(*options); });
    };
    add(add_run, cli::run);
    add(
        add_check, +[](const cli::RunOptions& options) { return cli::check(options.scene, options.json); });
    add(add_import, cli::import_map);
    add(add_export, export_site);
    add(add_analyse, cli::analyse);
    add(add_render, render_picture);
    add(add_reproduce, cli::reproduce);
    add(add_measure, cli::measure);
    add(add_compare, cli::compare);
    add(add_sweep, cli::sweep);
    add(add_sight, cli::sight);
    add(add_calibrate, cli::calibrate);
    add(add_validate, cli::validate);
    add(add_atlas, write_atlas);
    commands.emplace_back(app.add_subcommand("parameters", "List every parameter, as Markdown"), cli::list_parameters);
    for (CLI::App* command : app.get_subcommands({})) {
        for (const char* name : {"SCENE", "TRAJECTORY"}) {
            if (CLI::Option* source = command->get_option_no_throw(name)) {
                source->transform(
                    [](const std::string& file) { return file_or_example(file, example_scenes()).string(); });
            }
        }
    }

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? cli::exit_done : cli::exit_bad_input;
    }
    for (const auto& [command, act] : commands) {
        if (*command) {
            return act();
        }
    }
    std::cerr << app.help();
    return cli::exit_bad_input;
}

} // namespace

int main(int argc, char** argv)
{
    // A write past the file size limit should fail like any other, and clean up after itself.
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    try {
        const int status = dispatch(argc, argv);
        if (std::fflush(stdout) == 0) {
            return status;
        }
        std::cerr << "error: cannot write to standard output\n";
    } catch (const InputError& error) {
        std::cerr << error.what() << '\n';
        return cli::exit_bad_input;
    } catch (const cli::Interrupted&) {
        std::cerr << "Interrupted; nothing was written.\n";
    } catch (const std::bad_alloc&) {
        std::cerr << "error: out of memory; try fewer people or a smaller site\n";
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
    }
    return cli::exit_failure;
}
