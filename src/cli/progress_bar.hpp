#pragma once

#include <chrono>

#include "ochlos/simulation.hpp"

namespace ochlos::cli {

/// Draws on standard error if that is a terminal, and wipes itself when it goes.
class ProgressBar {
public:
    ProgressBar();
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ProgressBar(ProgressBar&&) = delete;
    ProgressBar& operator=(ProgressBar&&) = delete;

    void update(const Simulation& simulation);
    void update(double share, const std::string& remark = {});

private:
    [[nodiscard]] bool due() const { return on_terminal_ && std::chrono::steady_clock::now() >= next_draw_; }

    bool on_terminal_;
    std::chrono::steady_clock::time_point next_draw_;
};

} // namespace ochlos::cli
