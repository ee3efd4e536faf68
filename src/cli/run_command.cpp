#include <atomic>
#include <csignal>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "ochlos/model.hpp"
#include "ochlos/recording.hpp"
#include "progress_bar.hpp"
#include "scene/digest.hpp"
#include "study/study_files.hpp"

namespace ochlos::cli {
namespace {

std::atomic<bool> signalled = false;

} // namespace

bool interrupted() { return signalled; }

void stop_gently_on_signals()
{
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        // Under nohup a hang-up is ignored, and must stay so.
        if (std::signal(signal, [](int) { signalled = true; }) == SIG_IGN && signal == SIGHUP) {
            static_cast<void>(std::signal(signal, SIG_IGN));
        }
    }
}

std::function<void(double)> progress_or_stop()
{
    stop_gently_on_signals();
    return [bar = std::make_shared<ProgressBar>()](double share) {
        bar->update(interrupted() ? throw Interrupted() : share);
    };
}

void configure(Scene& scene, const RunOptions& options)
{
    if (options.variant) {
        switch_to_variant(scene, *options.variant);
    }
    if (options.preset) {
        const study::PresetFile preset = study::load_preset(*options.preset);
        if (options.model.value_or(preset.model) != preset.model) {
            throw InputError("the preset is for the " + preset.model + " model; drop --model", *options.preset);
        }
        scene.model = preset.model;
        scene.parameters[preset.model] = preset.choice;
    }
    scene.model = require_model(options.model.value_or(scene.model)).name;
    scene.seed = options.seed.value_or(scene.seed);
    scene.duration = options.duration.value_or(scene.duration);
    for (const std::string& assignment : options.assignments) {
        assign_parameter(scene, assignment);
    }
    // The file was valid as it stood, so what is wrong now came from the flags.
    if (const std::vector<Problem> problems = ochlos::validate(scene); !problems.empty()) {
        throw InputError((options.variant ? "after --variant or --set: " : "after --set: ") + problems.front().message);
    }
}

Run configured_run(const RunOptions& options)
{
    Run run = with_own_presets(load_run(options.scene));
    configure(run.scene, options);
    require_other_file(options.scene, options.out);
    return run;
}

Trajectories load_trajectories(const std::string& file, const ScaleOptions& options)
{
    Trajectories trajectories =
        read_trajectories(file, {options.fps, options.unit ? std::optional(unit_length(*options.unit)) : std::nullopt});
    for (const std::string& note : trajectories.notes) {
        fmt::print(stderr, "{}: {}\n", file, note);
    }
    return trajectories;
}

void require_other_file(const std::string& input, const std::optional<std::string>& out)
{
    std::error_code ignored;
    if (out && std::filesystem::equivalent(input, *out, ignored)) {
        throw InputError("--out names the input file; choose another", *out);
    }
}

void simulate(Simulation& simulation, const std::optional<std::string>& out, double fps,
              const std::function<bool()>& go_on)
{
    ProgressBar progress;
    const auto between_steps = [&] {
        progress.update(simulation);
        return go_on() && !interrupted();
    };
    if (out) {
        record(simulation, *out, fps, between_steps);
        return;
    }
    while (!simulation.finished() && between_steps()) {
        simulation.step();
    }
}

namespace {

void print_json(const Simulation& simulation)
{
    const Statistics end = simulation.statistics();
    const nlohmann::ordered_json result{{"model", simulation.run().scene.model},
                                        {"seed", simulation.run().scene.seed},
                                        {"finished", simulation.finished()},
                                        {"simulated_time", simulation.time()},
                                        {"time_step", simulation.time_step()},
                                        {"injected", end.injected},
                                        {"arrived", end.arrived},
                                        {"present", end.present},
                                        {"waiting", end.waiting},
                                        {"stuck", end.stuck},
                                        {"person_steps", end.person_steps},
                                        {"step_seconds", end.step_seconds},
                                        {"state_hash", hexadecimal(simulation.state_hash())}};
    fmt::print("{}\n", result.dump(2));
}

void print_summary(const Simulation& simulation, const RunOptions& options)
{
    const Statistics end = simulation.statistics();
    fmt::print("Simulated {:.6g} s in {:.2f} s of stepping ({} model, seed {}).\n", simulation.time(), end.step_seconds,
               simulation.run().scene.model, simulation.run().scene.seed);
    fmt::print("{} entered, {} arrived, {} still there ({} stuck), {} waiting for room.\n", end.injected, end.arrived,
               end.present, end.stuck, end.waiting);
    if (options.out) {
        fmt::print("Wrote {}\n", *options.out);
    }
}

} // namespace

int run(const RunOptions& options)
{
    Run asked = configured_run(options);
    const std::size_t injectors = asked.scene.injectors.size();
    Simulation simulation(std::move(asked), options.execution);
    if (simulation.run().scene.injectors.size() > injectors) {
        fmt::print(stderr, "The scene has no injector, so it was given wanderers.\n");
    }
    for (const Problem& warning : simulation.world().warnings()) {
        fmt::print(stderr, "{}\n", warning.text());
    }
    stop_gently_on_signals();
    simulate(simulation, options.out, options.fps, [] { return true; });
    options.json ? print_json(simulation) : print_summary(simulation, options);
    if (!simulation.finished()) {
        fmt::print(stderr, "Interrupted at {:.6g} s{}\n", simulation.time(),
                   options.out ? "; " + *options.out + " is complete up to then." : ".");
    }
    return simulation.finished() ? exit_done : exit_failure;
}

} // namespace ochlos::cli
