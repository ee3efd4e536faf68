// Trajectory files and recordings. docs/command-line.md describes them.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "ochlos/simulation.hpp"

namespace ochlos {

inline constexpr int recording_format_version = 1;

/// How far a run has come.
struct Milestone {
    std::shared_ptr<const Scene> scene;
    std::vector<Change> log;
    double time = 0;
    std::uint64_t state_hash = 0;

    /// `scene` spares a copy of the run's.
    static Milestone of(const Simulation& simulation, std::shared_ptr<const Scene> scene = {});
};

/// Streams frames to a temporary file, which replaces the named one in `finish` and is otherwise removed.
class TrajectoryWriter {
public:
    TrajectoryWriter() = default;
    virtual ~TrajectoryWriter() = default;
    TrajectoryWriter(const TrajectoryWriter&) = delete;
    TrajectoryWriter& operator=(const TrajectoryWriter&) = delete;
    TrajectoryWriter(TrajectoryWriter&&) = delete;
    TrajectoryWriter& operator=(TrajectoryWriter&&) = delete;

    virtual void write(std::int64_t number, const Frame& frame) = 0;
    virtual void finish(const Simulation& simulation) = 0;
    /// The walls of the frames that follow. Without it, all frames have those at the end of the run.
    virtual void set_world(const World& /*world*/) {}
    /// A recording then opens up to here, even if the process is killed or the disk fills.
    virtual void keep(const Milestone& /*now*/) {}
};

/// Picks the format by the ending: `.txt`, `.csv` or `.sqlite`. Throws InputError.
std::unique_ptr<TrajectoryWriter> open_trajectory(const std::filesystem::path& path, double fps);

/// Runs to the end, or until `go_on` says no, and writes a complete file either way.
/// Frame n is at time n / fps. Another thread writes, and keeps every simulated second. Returns whether the run
/// finished.
bool record(Simulation& simulation, const std::filesystem::path& path, double fps,
            const std::function<bool()>& go_on = {});

/// The run behind a recording, with the duration that was recorded, or a scene file with an empty log.
Run load_run(const std::filesystem::path& path);

} // namespace ochlos
