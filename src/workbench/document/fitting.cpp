#include "workbench/document/fitting.hpp"

namespace ochlos::workbench {

Fitting::Fitting(std::function<study::Calibration()> prepare)
    : work_(std::async(std::launch::async, [this, prepare = std::move(prepare)]() -> Outcome {
          try {
              const study::Calibration calibration = prepare();
              const study::Fit fit = study::calibrate(calibration, [this](double share, std::optional<double> error) {
                  if (cancelled_) {
                      throw std::runtime_error("Cancelled. Nothing has changed.");
                  }
                  share_ = share;
                  error_ = error.value_or(-1);
              });
              return {fit, study::describe(fit, calibration.cases)};
          } catch (const std::exception& failure) {
              return {{}, failure.what()};
          }
      }))
{
}

std::optional<double> Fitting::least_error() const
{
    const double error = error_;
    return error < 0 ? std::nullopt : std::optional(error);
}

std::optional<Fitting::Outcome> Fitting::take_outcome()
{
    const bool ended = work_.valid() && work_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    return ended ? std::optional(work_.get()) : std::nullopt;
}

} // namespace ochlos::workbench
