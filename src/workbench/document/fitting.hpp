#pragma once

#include <atomic>
#include <future>

#include "study/calibration.hpp"

namespace ochlos::workbench {

/// One calibration on other threads. Destroying it cancels it.
class Fitting {
public:
    struct Outcome {
        std::optional<study::Fit> fit; ///< absent if it failed or was cancelled
        std::string text; ///< the report, or what went wrong
    };

    /// `prepare` runs on the other thread too, and may throw.
    explicit Fitting(std::function<study::Calibration()> prepare);
    ~Fitting() { cancel(); }
    Fitting(const Fitting&) = delete;
    Fitting& operator=(const Fitting&) = delete;
    Fitting(Fitting&&) = delete;
    Fitting& operator=(Fitting&&) = delete;

    void cancel() { cancelled_ = true; }
    [[nodiscard]] double share_done() const { return share_; }
    [[nodiscard]] std::optional<double> least_error() const;
    /// Once, when it has ended.
    std::optional<Outcome> take_outcome();

private:
    std::atomic<bool> cancelled_ = false;
    std::atomic<double> share_ = 0;
    std::atomic<double> error_ = -1;
    std::future<Outcome> work_; // last, so that it ends before what it uses
};

} // namespace ochlos::workbench
