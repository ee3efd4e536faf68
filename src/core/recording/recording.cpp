#include <utility>

#include "ochlos/limits.hpp"
#include "ochlos/scene_file.hpp"
#include "ochlos/trajectories.hpp"
#include "recording/backlog.hpp"
#include "recording/writers.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"

namespace ochlos {

void check_frame_rate(double fps)
{
    if (const std::string objection = out_of_range("fps", fps, 0.0001, limits::frame_rate, ""); !objection.empty()) {
        throw InputError(objection);
    }
}

std::vector<Measurement> recorded_gauges(const std::filesystem::path& path)
{
    if (ending_of(path) != ".sqlite" || holds_only_trajectories(path)) {
        return {};
    }
    return flatten(scene_at(load_run(path), std::numeric_limits<std::int64_t>::max())).measurements;
}

std::unique_ptr<TrajectoryWriter> open_trajectory(const std::filesystem::path& path, double fps)
{
    check_frame_rate(fps);
    const std::string ending = ending_of(path);
    if (ending == ".txt") {
        return open_julich_text(path, fps);
    }
    if (ending == ".csv") {
        return open_csv(path, fps);
    }
    if (ending == ".sqlite") {
        return open_recording(path, fps);
    }
    throw InputError(unknown("ending", ending, {".txt", ".csv", ".sqlite"}), path.string());
}

Milestone Milestone::of(const Simulation& simulation, std::shared_ptr<const Scene> scene)
{
    return {scene ? std::move(scene) : std::make_shared<const Scene>(simulation.run().scene), simulation.run().log,
            simulation.time(), simulation.state_hash()};
}

bool record(Simulation& simulation, const std::filesystem::path& path, double fps, const std::function<bool()>& go_on)
{
    const std::unique_ptr<TrajectoryWriter> writer = open_trajectory(path, fps);
    writer->set_world(simulation.world());
    const auto scene = std::make_shared<const Scene>(simulation.run().scene);
    Backlog backlog;
    const auto write = [&](std::int64_t number, const Frame& frame) {
        backlog.add(frame.walkers.size(), [&writer, number, frame = frame, world = simulation.world()] {
            writer->set_world(world);
            writer->write(number, frame);
        });
    };
    const auto whole_seconds = [&] { return std::floor(simulation.time() + 1e-9); };
    each_frame(simulation, fps, write, [&, kept = whole_seconds()]() mutable {
        if (std::exchange(kept, whole_seconds()) != whole_seconds()) {
            backlog.add(0, [&writer, now = Milestone::of(simulation, scene)] { writer->keep(now); });
            backlog.hand_over();
        }
        return !go_on || go_on();
    });
    backlog.finish();
    writer->finish(simulation);
    return simulation.finished();
}

Run load_run(const std::filesystem::path& path)
{
    std::error_code ignored;
    const bool recording = ending_of(path) == ".sqlite" && std::filesystem::is_regular_file(path, ignored);
    return recording ? read_recording(path).run : Run{load_scene(path)};
}

} // namespace ochlos
