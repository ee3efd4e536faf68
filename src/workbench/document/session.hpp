#pragma once

#include <chrono>

#include "workbench/document/runner.hpp"

namespace ochlos::workbench {

/// The main run, the one that it last branched from and those that it is compared with, all on one clock.
class Session {
public:
    using Deadline = std::chrono::steady_clock::time_point;
    static constexpr std::size_t most_others = 3;

    /// A scene that cannot run is opened all the same, to be mended; bare ground runs in its place.
    /// Throws InputError for a recording that cannot run.
    Session(const Run& run, const std::filesystem::path& file, bool unsaved = false);
    /// Plays trajectories on their own ground.
    Session(const std::shared_ptr<const Replay>& replay, const std::filesystem::path& file);

    [[nodiscard]] Runner& main() { return main_; }
    [[nodiscard]] double clock() const { return clock_; }
    [[nodiscard]] double horizon() const;
    [[nodiscard]] bool finished() const;
    [[nodiscard]] bool seeking() const;
    /// Counts the times that the main run has been replaced by one from time 0.
    [[nodiscard]] std::uint64_t starts() const { return starts_; }

    /// Steps the runs towards a time that is not before the clock's, which follows as far as they get.
    void advance(double time, Deadline deadline);
    /// Sets the clock. `advance` then brings the runs there.
    void seek(double time);
    /// Puts the clock on the main run's last step.
    void settle();
    /// All go back to time 0, each with the scene that its log leaves and an empty log.
    void restart();

    // In the past, these keep the run so far as the ghost and go on as a branch.
    void change(const Action& action);
    /// Starts again if the run cannot go on in the edited scene. `world` was built from it.
    void edit(const SetScene& edit, const World& world);
    /// Over every run, or with null over none.
    void show(const std::shared_ptr<const Replay>& replay);
    void drop_ghost() { ghost_.reset(); }

    /// Compares the main run with a copy of it as it now stands, or with another scene on the same seed.
    void add_copy();
    void add_other(Scene scene);
    void remove_other(std::size_t index);
    /// Runs one of the others again from time 0, in a changed scene. Throws InputError and changes nothing.
    void rework_other(std::size_t index, const std::function<void(Scene&)>& how);

    [[nodiscard]] Moment moment();

private:
    [[nodiscard]] std::vector<Runner*> runners();
    [[nodiscard]] Runner rerun(const Runner& runner, Scene scene) const;
    void start(const Scene& scene, const World& world);
    void branch_if_rewound();

    std::shared_ptr<const Opened> opened_;
    Runner main_;
    std::optional<Runner> ghost_;
    std::vector<Runner> others_;
    double clock_ = 0;
    double recorded_ = 0; // the length of a recording that has not been branched from
    std::uint64_t branches_ = 0;
    std::uint64_t starts_ = 0;
};

} // namespace ochlos::workbench
