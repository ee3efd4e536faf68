#pragma once

#include <filesystem>

#include "ochlos/trajectories.hpp"
#include "render/trails.hpp"

namespace ochlos::workbench {

/// What has been opened, for the editor to start from.
struct Opened {
    Scene scene; ///< of a recording, as its log leaves it
    std::filesystem::path file; ///< empty for a new scene
    bool unsaved = false;
};

/// All that the window knows of a run at one moment. It never changes once published.
struct Moment {
    World world; ///< with an edit that the next step will apply
    std::shared_ptr<const Run> run = {}; ///< replaced whenever the log or the scene changes
    std::shared_ptr<const Scene> scene = {}; ///< with the changes that the next step will apply
    std::shared_ptr<const Tuning> tuning = {}; ///< likewise
    Frame frame = {};
    render::Trails trails = {};
    Statistics statistics = {};
    double time_step = 0;
    double simulated_time = 0; ///< the frame may lie up to a step earlier
    const Town* town = nullptr; ///< the world keeps it alive
    bool in_past = false; ///< the log changes the scene or its parameters later on
    double reached = 0; ///< the latest time of this branch
    Showing showing = {};
    std::optional<Frame> measured = {}; ///< the replay, unless it is the crowd

    // The rest is filled in for the main run only.
    std::shared_ptr<const Opened> opened = {};
    double clock = 0; ///< where the timeline stands; while `seeking`, the runs are still on their way there
    double horizon = 0;
    double real_time_factor = 0;
    bool playing = false;
    bool seeking = false;
    bool finished = false;
    std::uint64_t orders_done = 0;
    std::uint64_t branches = 0; ///< how often a later part of a run has been given up
    std::shared_ptr<const Moment> ghost = {}; ///< the run that was last given up
    std::vector<std::shared_ptr<const Moment>> others = {}; ///< the runs that it is compared with
    std::shared_ptr<const Overlay> overlay = {};
    std::optional<std::uint32_t> inspected = {}; ///< a person's id
    std::optional<Inspection> inspection = {}; ///< absent once that person has left

    [[nodiscard]] bool replays() const { return showing.is_crowd(world); }
    /// This run, then the others.
    [[nodiscard]] std::vector<const Moment*> views() const
    {
        std::vector<const Moment*> all{this};
        std::ranges::for_each(others, [&](const auto& other) { all.push_back(other.get()); });
        return all;
    }
};

} // namespace ochlos::workbench
