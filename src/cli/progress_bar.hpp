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

private:
    bool on_terminal_;
    std::chrono::steady_clock::time_point next_draw_;
};

} // namespace ochlos::cli
