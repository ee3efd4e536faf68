// Steps a run. One simulation is used by one thread at a time; any number can exist side by side.
#pragma once

#include <cstdint>
#include <memory>

#include "ochlos/frame.hpp"
#include "ochlos/inspection.hpp"
#include "ochlos/overlay.hpp"
#include "ochlos/run.hpp"
#include "ochlos/workers.hpp"
#include "ochlos/world.hpp"

namespace ochlos {

struct Statistics {
    std::int64_t injected = 0;
    std::int64_t arrived = 0;
    std::int64_t present = 0;
    std::int64_t waiting = 0; ///< due, but found no room
    std::int64_t stuck = 0;
    std::int64_t person_steps = 0;
    double step_seconds = 0; ///< wall time of the steps alone
    std::int64_t removed = 0; ///< by an edit, with their injector
};

/// A moment to return to. Cheap to copy.
class Snapshot {
public:
    [[nodiscard]] double time() const;

private:
    friend class Simulation;
    struct Data;
    std::shared_ptr<const Data> data_;
};

class Simulation {
public:
    /// Starts at time 0, with those who are due then already there. Throws InputError.
    /// Under `assume_town`, a scene with buildings and no injector is given wanderers.
    explicit Simulation(Run run, const Execution& execution = {});
    /// Reuses a world built from a scene that differs at most in seed, duration, model and parameters.
    Simulation(Run run, World world, const Execution& execution = {});
    ~Simulation();
    Simulation(Simulation&&) noexcept;
    Simulation& operator=(Simulation&&) noexcept;
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;

    void step();
    /// Steps until `time` is reached or the run has finished.
    void advance_to(double time);
    /// The duration is over, or nobody is left to come or go.
    [[nodiscard]] bool finished() const;

    /// Takes effect at the next step and goes into the log, in place of any later entries. Throws InputError.
    void change(const Action& action);
    /// The same, with a world already built from the edited scene.
    void change(const SetScene& edit, World world);
    /// Drops the entries of the log that the next step would not yet apply.
    void forget_future();

    [[nodiscard]] Snapshot snapshot() const;
    /// Returns to a moment of this simulation, with the log as it was then. Throws InputError for another's.
    void restore(const Snapshot& snapshot);
    /// Goes to a moment before or after this one and keeps the log as it is now, so that later changes are made again.
    /// Throws InputError unless that log leads to the moment.
    void travel_to(const Snapshot& snapshot);
    /// An independent copy, which accepts this one's snapshots.
    [[nodiscard]] Simulation fork() const;

    [[nodiscard]] Frame frame() const;
    /// The crowd at a time within the last step; other times are moved to the nearer end of it.
    [[nodiscard]] Frame frame_at(double time) const;

    [[nodiscard]] double time() const;
    [[nodiscard]] double time_step() const;
    [[nodiscard]] std::int64_t step_index() const;
    [[nodiscard]] Statistics statistics() const;
    /// A digest of the time, the counts and everyone's exact state.
    [[nodiscard]] std::uint64_t state_hash() const;
    [[nodiscard]] const Run& run() const;
    [[nodiscard]] const Tuning& tuning() const;
    /// As edits and doors have left it.
    [[nodiscard]] const World& world() const;
    /// The streets and goals of this run; null if it has neither.
    [[nodiscard]] const Town* town() const;
    /// One of the model's overlays; an empty one for any other key.
    [[nodiscard]] Overlay overlay(const OverlayRequest& request) const;
    /// Empty if nobody with this id is there. Changes nothing.
    [[nodiscard]] std::optional<Inspection> inspect(std::uint32_t id) const;

private:
    struct Engine;
    explicit Simulation(std::unique_ptr<Engine> engine);

    std::unique_ptr<Engine> engine_;
};

} // namespace ochlos
