// Trajectory files and recordings. docs/command-line.md describes them.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "ochlos/simulation.hpp"

namespace ochlos {

inline constexpr int recording_format_version = 1;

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
};

/// Picks the format by the ending: `.txt`, `.csv` or `.sqlite`. Throws InputError.
std::unique_ptr<TrajectoryWriter> open_trajectory(const std::filesystem::path& path, double fps);

/// Runs to the end, or until `go_on` says no, and writes a complete file either way.
/// Frame n is at time n / fps. Returns whether the run finished.
bool record(Simulation& simulation, const std::filesystem::path& path, double fps,
            const std::function<bool()>& go_on = {});

/// The run behind a recording, with the duration that was recorded, or a scene file with an empty log.
Run load_run(const std::filesystem::path& path);

} // namespace ochlos
