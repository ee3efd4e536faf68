#include "progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace ochlos::cli {
namespace {

constexpr const char* wipe_line = "\r\x1b[K";

/// A run ends with its duration or with its last person, whichever comes first.
double share_done(const Simulation& simulation, const Statistics& now)
{
    double expected = 0;
    for (const Injector& injector : simulation.world().layout().injectors) {
        expected += injector.count ? static_cast<double>(*injector.count) : Box::far;
    }
    const double by_time = simulation.time() / std::max(simulation.run().scene.duration, 1e-9);
    return std::min(1.0, std::max(by_time, static_cast<double>(now.arrived) / std::max(expected, 1.0)));
}

} // namespace

ProgressBar::ProgressBar() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar()
{
    if (on_terminal_) {
        static_cast<void>(std::fputs(wipe_line, stderr));
    }
}

void ProgressBar::update(const Simulation& simulation)
{
    if (due()) {
        const Statistics now = simulation.statistics();
        update(share_done(simulation, now),
               fmt::format("{:.0f} s  {} present  {} arrived", simulation.time(), now.present, now.arrived));
    }
}

void ProgressBar::update(double share, const std::string& remark)
{
    constexpr int width = 24;
    if (due()) {
        next_draw_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
        fmt::print(stderr, "{}[{:-<{}}] {:3.0f}%  {}", wipe_line,
                   std::string(static_cast<std::size_t>(share * width), '#'), width, 100 * share, remark);
    }
}

} // namespace ochlos::cli
