// A run that can be wound back and forth.
#pragma once

#include <vector>

#include "ochlos/simulation.hpp"

namespace ochlos {

/// Keeps snapshots as its simulation goes on. They thin out, so their number is bounded however long the run.
class Timeline {
public:
    /// The snapshots take about `budget` bytes at most, but there are at least a few.
    explicit Timeline(Simulation simulation, std::size_t budget = std::size_t{256} << 20U);

    [[nodiscard]] const Simulation& simulation() const { return simulation_; }
    /// The latest time that this branch has reached.
    [[nodiscard]] double horizon() const { return horizon_; }
    [[nodiscard]] std::size_t snapshot_count() const { return snapshots_.size(); }

    void step();
    /// Moves to the last snapshot before `time`, if that is a shorter way there, and says whether it has.
    /// Steps then do the rest, and make the logged changes again.
    bool jump_towards(double time);
    /// To the first step at or after `time`, or to the end of the run.
    void seek(double time);

    /// As in `Simulation`. The branch then goes on from here, and what came later is forgotten.
    void change(const Action& action);
    void change(const SetScene& edit, World world);
    void forget_future();
    /// An independent copy, which shares the snapshots' memory.
    [[nodiscard]] Timeline fork() const;

private:
    void thin_out();

    Simulation simulation_;
    std::size_t budget_;
    std::vector<Snapshot> snapshots_; // by rising time
    double horizon_;
    std::int64_t most_people_ = 0;
};

} // namespace ochlos
