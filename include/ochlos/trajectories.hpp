// Where people were, frame by frame: from other people's files, from ours, or from a run. See docs/trajectories.md.
#pragma once

#include <filesystem>
#include <functional>

#include "ochlos/simulation.hpp"

namespace ochlos {

/// Both ends are included.
struct FrameRange {
    std::int64_t first = 0;
    std::int64_t last = -1;

    [[nodiscard]] std::int64_t count() const { return last - first + 1; }
    [[nodiscard]] bool contains(std::int64_t frame) const { return frame >= first && frame <= last; }
    bool operator==(const FrameRange&) const = default;
};

struct Sample {
    std::int64_t frame = 0;
    Vec2 at; ///< metres
    bool operator==(const Sample&) const = default;
};

struct Track {
    std::int64_t id = 0;
    std::vector<Sample> samples; ///< at least one, by rising frame
    bool operator==(const Track&) const = default;
};

struct Trajectories {
    double fps = 25; ///< of the frame numbers
    std::vector<Track> tracks = {}; ///< by rising id
    Shape walkable = {}; ///< empty if the file does not say
    std::string format = {};
    std::vector<std::string> notes = {}; ///< what the user should know of how the file was read

    [[nodiscard]] FrameRange frames() const;
    /// The usual number of frames from one of a person's rows to the next.
    [[nodiscard]] std::int64_t stride() const;
    [[nodiscard]] Box box() const;
};

/// What a file may leave unsaid.
struct TrajectoryScale {
    std::optional<double> fps = {};
    std::optional<double> unit = {}; ///< in metres
};

/// The file says too little. It can be read once the user has given what is missing.
class UnknownScale : public InputError {
public:
    UnknownScale(const std::string& file, bool fps, bool unit);

    bool lacks_fps;
    bool lacks_unit;
};

/// The length in metres of `m`, `cm`, `mm`, `ft` or `in`. Throws InputError.
double unit_length(std::string_view name);

/// Whether the file holds trajectories and no run of ours, as far as its name and tables tell.
bool holds_only_trajectories(const std::filesystem::path& path);

/// Jülich text, CSV, ETH obsmat, Vadere, JuPedSim SQLite or the Jülich archive's HDF5, told apart by content.
/// Throws InputError, also if `given` contradicts the file.
Trajectories read_trajectories(const std::filesystem::path& path, const TrajectoryScale& given = {});

/// Shows the frames of a run from now on, until it has finished or `go_on` says no. Frame n is at time n / fps.
void each_frame(Simulation& simulation, double fps, const std::function<void(std::int64_t, const Frame&)>& take,
                const std::function<bool()>& go_on = {});

/// Runs to the end.
Trajectories trajectories_of(Simulation& simulation, double fps);
/// Or until `go_on` says no.
Trajectories trajectories_of(Simulation& simulation, double fps, const std::function<bool()>& go_on);

/// Plays trajectories as a crowd. Its time 0 is their first frame.
class Replay {
public:
    Replay(Trajectories trajectories, std::string name);

    [[nodiscard]] const Trajectories& trajectories() const { return trajectories_; }
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] double duration() const;
    /// Ground on which to show them alone: the file's own walkable area, or a rectangle round them.
    [[nodiscard]] Scene stage() const;
    /// Positions between rows are interpolated.
    [[nodiscard]] Frame frame_at(double time) const;
    /// The time of a flattened scene at which they begin: when its first people are due.
    [[nodiscard]] static double start_in(const Scene& flat);

private:
    Trajectories trajectories_;
    std::string name_;
    FrameRange frames_;
    bool own_ids_; // they fit those of walkers
};

/// A run together with a replay, if any. In a scene without injectors the replay is the crowd.
struct Showing {
    std::shared_ptr<const Replay> replay;

    [[nodiscard]] bool is_crowd(const World& world) const { return replay && world.layout().injectors.empty(); }
    /// Whether the replay has more to show, though the run may have finished.
    [[nodiscard]] bool goes_on(const Simulation& simulation) const;
    [[nodiscard]] Frame crowd(const Simulation& simulation, double time) const;
    /// The replay, if it is not the crowd.
    [[nodiscard]] std::optional<Frame> over(const Simulation& simulation, double time) const;
};

} // namespace ochlos
