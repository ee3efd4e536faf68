#include <fmt/format.h>

#include "commands.hpp"
#include "ochlos/installation.hpp"
#include "ochlos/provenance.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/digest.hpp"

namespace ochlos::cli {
namespace {

Provenance chosen_run(const ReproduceOptions& options)
{
    const std::vector<Provenance> runs = read_provenance(options.file);
    if (options.view > runs.size()) {
        throw InputError(fmt::format("--view is {}, but the file has only {}", options.view, runs.size()),
                         options.file);
    }
    require_other_file(options.file, options.out);
    const Provenance& chosen = runs[options.view - 1];
    if (runs.size() > 1) {
        fmt::print(stderr, "This is view {} of {}; --view chooses another.\n", options.view, runs.size());
    }
    if (chosen.version != version()) {
        fmt::print(
            stderr,
            "{}: warning: it was made by Ochlos version {:?} and this is version {}, so people may move differently\n",
            options.file, chosen.version, version());
    }
    return chosen;
}

} // namespace

int reproduce(const ReproduceOptions& options)
{
    Provenance source = chosen_run(options);
    if (options.scene_out) {
        require_scene_name(*options.scene_out);
        save_scene(with_own_presets(source.run).scene, *options.scene_out);
    }
    source.run.scene.duration = options.duration.value_or(source.run.scene.duration);
    // The scene is as it ran, so it gets no wanderers.
    World world(source.run.scene);
    Simulation simulation(std::move(source.run), std::move(world));

    stop_gently_on_signals();
    std::optional<bool> same;
    const auto compare = [&] {
        if (!same && simulation.time() >= source.time - 1e-9) {
            same = hexadecimal(simulation.state_hash()) == source.state_hash;
        }
    };
    simulate(simulation, options.out, options.fps.value_or(source.fps), [&] {
        compare();
        return options.out || !same;
    });
    compare();
    const bool ended_early = !same && !interrupted() && !options.duration;
    if (source.state_hash.empty()) {
        fmt::print("The file has no state to compare the run with.\n");
    } else if (same == false || ended_early) {
        fmt::print(
            stderr,
            "{}: warning: at {:.6g} s the crowd differs from the one in the file, which was made by Ochlos {:?}\n",
            options.file, source.time, source.version);
    } else if (same) {
        fmt::print("At {:.6g} s the crowd is the file's, bit for bit (state_hash {}).\n", source.time,
                   source.state_hash);
    }
    if (options.out) {
        fmt::print("Wrote {}, from 0 to {:.6g} s.\n", *options.out, simulation.time());
    }
    return interrupted() ? exit_failure : exit_done;
}

} // namespace ochlos::cli
