#pragma once

#include "simulation/crowd.hpp"
#include "simulation/matching.hpp"

namespace ochlos {

/// Brings people in when they are due and there is room for them.
class Injection {
public:
    explicit Injection(std::size_t injectors) : entered_(injectors, 0), waived_(injectors, 0) {}

    /// Adds those who are due by the start of step `context.index`.
    void inject(const StepContext& context, const Model& model, Crowd& crowd);
    /// Goes on in the context's world. A rate that is new or has changed holds from now, and brings no backlog.
    void carry_over(const StepContext& context, const Scene& former, const Matching& injectors);

    [[nodiscard]] std::int64_t injected() const { return injected_; }
    [[nodiscard]] std::int64_t waiting(const StepContext& context) const;
    /// Nobody is left to come.
    [[nodiscard]] bool exhausted(const Scene& layout) const;

private:
    class Placer;
    [[nodiscard]] std::int64_t due(const StepContext& context, std::size_t injector) const;

    std::vector<std::int64_t> entered_;
    std::vector<std::int64_t> waived_; // of those whom each rate schedules
    std::int64_t changed_at_ = -2; // a step
    std::int64_t injected_ = 0;
};

} // namespace ochlos
