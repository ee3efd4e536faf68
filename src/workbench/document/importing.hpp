#pragma once

#include <atomic>
#include <future>

#include "gis/gis.hpp"

namespace ochlos::workbench {

/// One attempt to make a scene of a file, on another thread. Destroying it cancels it.
class Importing {
public:
    struct Request {
        std::filesystem::path path;
        gis::ReadOptions reading = {};
        import::PlanOptions making = {};
        std::map<std::string, import::Role> roles = {}; ///< that the user has changed, by layer
        std::shared_ptr<const import::Plan> plan = {}; ///< if it has been read in that way before
    };
    struct Outcome {
        std::shared_ptr<const import::Plan> plan; ///< null if it cannot be read, and for a Vadere scenario
        std::optional<import::Imported> result;
        std::string error;
    };

    explicit Importing(Request request);
    ~Importing() { cancelled_ = true; }
    Importing(const Importing&) = delete;
    Importing& operator=(const Importing&) = delete;
    Importing(Importing&&) = delete;
    Importing& operator=(Importing&&) = delete;

    [[nodiscard]] double share_done() const { return share_; }
    /// Once, when it has ended.
    std::optional<Outcome> take_outcome();

private:
    Outcome work(const Request& request);

    std::atomic<bool> cancelled_ = false;
    std::atomic<double> share_ = 0;
    std::future<Outcome> work_; // last, so that it ends before what it uses
};

} // namespace ochlos::workbench
