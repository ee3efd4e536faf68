#include <charconv>
#include <csignal>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "commands.hpp"
#include "ochlos/installation.hpp"
#include "ochlos/limits.hpp"
#include "ochlos/problem.hpp"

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
    run.add_option("SCENE", options.scene, "A scene (.json) or a recording (.sqlite)")->required()->type_name("");
    add_tuning(run, options);
    add_seed(run, options);
}

CLI::App* add_run(CLI::App& app, cli::RunOptions& options)
{
    CLI::App& run = *app.add_subcommand("run", "Simulate a scene, or repeat the run behind a recording");
    add_source(run, options);
    add_number(run, "--duration", options.duration, 0.0, limits::duration, "Stop after this many simulated seconds");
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
    CLI::App& command =
        *app.add_subcommand("import", "Make a town with a wandering crowd from an image of its buildings");
    command.add_option("FILE", options.file, "PNG, JPEG, BMP, GIF or Netpbm: dark buildings on light ground")
        ->required()
        ->type_name("");
    command.add_option("--out", options.out, "The scene to write (.json)")->required()->type_name("SCENE");
    add_number(command, "--scale", options.image.scale, 0.0001, 1000.0, "Metres a pixel");
    add_number(command, "--threshold", options.image.threshold, 1, 255,
               "Darker pixels are buildings; found if not given");
    command.add_flag("--invert", options.image.invert, "The buildings are the light parts");
    add_number(command, "--people", options.image.people, std::int64_t{0}, limits::people, "The number of wanderers");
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
    add_word(command, "--peer", options.peers, "LABEL=FOLDER", "Another program's trajectories, as RUN.SEED.txt");
    add_word(command, "--scenes", options.scenes, "FOLDER", "Only write the experiments' scenes there");
    add_threads(command, options.run);
    command.add_flag("--json", options.run.json, "Print the result as JSON");
    return &command;
}

int dispatch(int argc, char** argv)
{
    CLI::App app("Ochlos simulates crowds. Open ochlos-workbench to watch and tune them.", "ochlos");
    app.set_version_flag("--version", fmt::format("ochlos {}", version()));
    app.require_subcommand(0, 1);
    app.footer("Exit status: 0 done, 2 bad input or usage, 1 any other failure.");

    cli::RunOptions options;
    const CLI::App* run = add_run(app, options);
    CLI::App* check = app.add_subcommand("check", "List a scene's problems without running it");
    check->add_option("SCENE", options.scene, "A scene (.json) or a recording (.sqlite)")->required()->type_name("");
    check->add_flag("--json", options.json, "Print the result as JSON");
    cli::ImportOptions import_options;
    const CLI::App* import_map = add_import(app, import_options);
    cli::AnalyseOptions analyse_options;
    const CLI::App* analyse = add_analyse(app, analyse_options);
    cli::RenderOptions render_options;
    const CLI::App* render = add_render(app, render_options);
    cli::ReproduceOptions reproduce_options;
    const CLI::App* reproduce = add_reproduce(app, reproduce_options);
    cli::MeasureOptions measure_options;
    const CLI::App* measure = add_measure(app, measure_options);
    cli::CalibrateOptions calibrate_options;
    const CLI::App* calibrate = add_calibrate(app, calibrate_options);
    cli::ValidateOptions validate_options;
    const CLI::App* validate = add_validate(app, validate_options);
    std::string dress = "ancient";
    CLI::App* atlas = app.add_subcommand("atlas", "Write our figures as an atlas, to start one of your own from");
    atlas->add_option("--out", options.out, "Its description (.json)")->required()->type_name("FILE");
    atlas->add_option("--dress", dress, "ancient (the default) or modern")->type_name("NAME");
    atlas->add_option("--look", render_options.look, "ink (the default), black-figure or red-figure")
        ->type_name("NAME");
    const CLI::App* parameters = app.add_subcommand("parameters", "List every parameter, as Markdown");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? cli::exit_done : cli::exit_bad_input;
    }
    if (*run) {
        return cli::run(options);
    }
    if (*render || *atlas) {
#ifdef OCHLOS_RENDERS
        return *render ? cli::render(render_options) : cli::write_atlas(*options.out, dress, render_options.look);
#else
        throw std::runtime_error("this ochlos was built without Qt and OpenGL; build it with -DOCHLOS_WORKBENCH=ON");
#endif
    }
    if (*reproduce) {
        return cli::reproduce(reproduce_options);
    }
    if (*measure) {
        return cli::measure(measure_options);
    }
    if (*calibrate) {
        return cli::calibrate(calibrate_options);
    }
    if (*validate) {
        return cli::validate(validate_options);
    }
    if (*check) {
        return cli::check(options.scene, options.json);
    }
    if (*import_map) {
        return cli::import_map(import_options);
    }
    if (*analyse) {
        return cli::analyse(analyse_options);
    }
    if (*parameters) {
        return cli::list_parameters();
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
