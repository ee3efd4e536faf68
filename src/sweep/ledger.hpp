// The finished runs of a sweep, on disk.
#pragma once

#include <mutex>

#include "sweep/runner.hpp"

namespace ochlos {
class Database;
}

namespace ochlos::sweep {

/// A run is filed under all that decides its result. So a sweep that was killed or extended finds what it has done,
/// and one whose scene has changed finds nothing stale. Any number of threads may share a ledger.
class Ledger {
public:
    struct Tally {
        std::size_t done = 0; ///< the failed ones too
        std::size_t failed = 0;
    };

    /// Creates the folder if need be. Throws InputError if it cannot be written, or if another sweep is using it.
    Ledger(Plan plan, const std::filesystem::path& folder);
    ~Ledger();
    Ledger(const Ledger&) = delete;
    Ledger& operator=(const Ledger&) = delete;
    Ledger(Ledger&&) = delete;
    Ledger& operator=(Ledger&&) = delete;

    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] std::optional<Result> find(std::size_t run) const;
    /// Once this returns, the result outlives the process.
    void enter(std::size_t run, const Result& result);
    void forget_failures();
    [[nodiscard]] Tally tally() const;

private:
    [[nodiscard]] std::string key_of(std::size_t run) const;
    template <class Work> auto guarded(Work work) const;

    Plan plan_;
    std::filesystem::path file_;
    std::string stamp_;
    std::unique_ptr<Database> database_;
    mutable std::mutex turn_;
};

/// What all runs of a plan have in common, in sixteen digits.
std::string stamp_of(const Plan& plan);

/// Makes the runs that the ledger lacks, one on each thread; 0 uses every core. `progress` is told how many are done,
/// on the calling thread and several times a second. It may throw, to stop.
void complete(Ledger& ledger, const Runner& runner, int threads, const std::function<void(std::size_t)>& progress);

} // namespace ochlos::sweep
