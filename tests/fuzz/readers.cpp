#include "fuzz/readers.hpp"

#include <stdexcept>

#include "import/plan.hpp"
#include "ochlos/measure.hpp"
#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "support/files.hpp"
#include "sweep/plan.hpp"

namespace ochlos::test {
namespace {

std::filesystem::path as_file(const std::string& name, std::string_view bytes)
{
    static const Folder folder;
    return folder.write(name, std::string(bytes));
}

/// What has been accepted must survive being saved, and must run or be refused cleanly.
void use(const Run& run)
{
    try {
        if (parse_scene(to_json(run.scene)) != run.scene) {
            throw std::logic_error("the scene changes when it is saved");
        }
    } catch (const InputError& error) {
        throw std::logic_error(std::string("the saved scene does not open: ") + error.what());
    }
    // A large site is slow without being wrong.
    const Scene flat = flatten(run.scene);
    const auto few = [](const Injector& one) { return one.count.value_or(0) < 200 && one.rate.value_or(0) < 200; };
    if (length(bounds(flat.ground).size()) < 150 && std::ranges::all_of(flat.injectors, few)) {
        Simulation simulation(run, {.threads = 1});
        simulation.advance_to(3 * simulation.time_step());
    }
}

void use(const Trajectories& trajectories)
{
    const Replay replay(trajectories, "");
    static_cast<void>(replay.frame_at(replay.duration() / 2));
    static_cast<void>(measure(trajectories, SurveyPlan{}.bare()));
}

void use(const sweep::Plan& plan)
{
    if (plan.setting(plan.settings() - 1).values.size() != plan.axes.size()) {
        throw std::logic_error("the last setting is incomplete");
    }
}

} // namespace

bool feed(std::string_view reader, std::string_view bytes)
{
    try {
        if (reader == "scene") {
            use(Run{parse_scene(bytes)});
        } else if (reader == "sweep") {
            use(sweep::parse_plan(bytes, as_file("sweep.json", "")));
        } else if (reader == "trajectories") {
            // The last byte says whether the user gives the scale.
            const bool given = !bytes.empty() && bytes.back() != '\n';
            use(read_trajectories(as_file("tracks.txt", bytes), given ? TrajectoryScale{25, 1} : TrajectoryScale{}));
        } else if (reader == "vadere") {
            use(Run{import::import_vadere(as_file("site.scenario", bytes)).scene});
        } else if (reader == "recording") {
            const std::filesystem::path file = as_file("run.sqlite", bytes);
            use(load_run(file));
            use(read_trajectories(file));
        } else {
            throw std::logic_error("there is no such reader");
        }
    } catch (const InputError&) {
        return false;
    }
    return true;
}

} // namespace ochlos::test
