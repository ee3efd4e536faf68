// The runs of a sweep, one at a time.
#pragma once

#include <map>
#include <variant>

#include "sweep/plan.hpp"

namespace ochlos::sweep {

struct Result {
    std::map<std::string, double> figures = {}; ///< without those that the run did not give
    std::string state_hash = {};
    std::string error = {}; ///< empty unless the run failed

    /// For the ledger, and for the way back from a cluster.
    [[nodiscard]] std::string text() const;
    /// Throws InputError.
    static Result parse(std::string_view text);
};

/// Builds each variant's world once. Any number of threads may share it.
class Runner {
public:
    /// Throws InputError if no variant can run.
    explicit Runner(Plan plan);

    [[nodiscard]] const Plan& plan() const { return plan_; }
    /// On the calling thread alone. A failure is a result too. Absent if `go_on` said no.
    [[nodiscard]] std::optional<Result> run(std::size_t index, const std::function<bool()>& go_on = {}) const;

private:
    Plan plan_;
    std::vector<std::variant<World, InputError>> worlds_;
};

} // namespace ochlos::sweep
