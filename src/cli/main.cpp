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

CLI::App* add_run(CLI::App& app, cli::RunOptions& options)
{
    CLI::App& run = *app.add_subcommand("run", "Simulate a scene, or repeat the run behind a recording");
    run.add_option("SCENE", options.scene, "A scene (.json) or a recording (.sqlite)")->required()->type_name("");
    run.add_option("--model", options.model, "Use this model instead of the scene's")->type_name("NAME");
    add_number(run, "--seed", options.seed, std::uint64_t{0}, ~std::uint64_t{0},
               "Use this seed instead of the scene's");
    add_number(run, "--duration", options.duration, 0.0, limits::duration, "Stop after this many simulated seconds");
    run.add_option("--set", options.assignments, "Set a parameter or the preset; see `ochlos parameters`")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    run.add_option("--out", options.out, "Write the trajectories: .txt, .csv or .sqlite")->type_name("FILE");
    add_number(run, "--fps", options.fps, 0.0001, limits::frame_rate, "Frames a second in the output (25)");
    add_number(run, "--threads", options.execution.threads, 0, 4096, "Use at most this many threads (0: every core)");
    run.add_option("--simd", options.execution.simd,
                   fmt::format("Instruction set: {}", fmt::join(simd_choices(), ", ")))
        ->type_name("NAME");
    run.add_flag("--json", options.json, "Print the result as JSON");
    return &run;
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
    const CLI::App* parameters = app.add_subcommand("parameters", "List every parameter, as Markdown");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? cli::exit_done : cli::exit_bad_input;
    }
    if (*run) {
        return cli::run(options);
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
    } catch (const std::bad_alloc&) {
        std::cerr << "error: out of memory; try fewer people or a smaller site\n";
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
    }
    return cli::exit_failure;
}
