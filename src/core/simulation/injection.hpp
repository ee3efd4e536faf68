#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// Brings people in when they are due and there is room for them.
class Injection {
public:
    explicit Injection(std::size_t injectors) : entered_(injectors, 0) {}

    /// Adds those who are due by the start of step `context.index`.
    void inject(const StepContext& context, const Model& model, Crowd& crowd);

    [[nodiscard]] std::int64_t injected() const { return injected_; }
    [[nodiscard]] std::int64_t waiting(const StepContext& context) const;
    /// Nobody is left to come.
    [[nodiscard]] bool exhausted(const Scene& layout) const;

private:
    class Placer;
    [[nodiscard]] static std::int64_t due(const StepContext& context, std::size_t injector);

    std::vector<std::int64_t> entered_;
    std::int64_t injected_ = 0;
};

} // namespace ochlos
