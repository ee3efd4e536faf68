#pragma once

#include <atomic>
#include <future>

#include "sweep/report.hpp"

namespace ochlos::workbench {

/// One sweep on other threads. Destroying it stops it; its finished runs stay in its folder.
class Sweeping {
public:
    struct Outcome {
        std::string note; ///< how it went
        study::Table table = study::Table(1);
        std::vector<sweep::NamedPlot> plots = {};
        bool has_tables = false; ///< in the folder
    };

    Sweeping(sweep::Plan plan, std::filesystem::path folder);
    ~Sweeping() { stop(); }
    Sweeping(const Sweeping&) = delete;
    Sweeping& operator=(const Sweeping&) = delete;
    Sweeping(Sweeping&&) = delete;
    Sweeping& operator=(Sweeping&&) = delete;

    void stop() { stopped_ = true; }
    [[nodiscard]] std::size_t runs_done() const { return done_; }
    /// Once, when it has ended.
    std::optional<Outcome> take_outcome();

private:
    Outcome work(const sweep::Plan& plan, const std::filesystem::path& folder);

    std::atomic<bool> stopped_ = false;
    std::atomic<std::size_t> done_ = 0;
    std::future<Outcome> work_; // last, so that it ends before what it uses
};

} // namespace ochlos::workbench
