#pragma once

#include <atomic>

#include "study/plots.hpp"
#include "workbench/document/moment.hpp"
#include "workbench/document/shadow_run.hpp"

namespace ochlos::workbench {

struct Surveys {
    /// The views in order; then the run that was given up, and the trajectories over the run, if there are any.
    std::vector<study::Source> sources;
    std::vector<std::shared_ptr<const Overlay>> heat_maps = {}; ///< by view, in its world's coordinates
    std::optional<double> reached = {}; ///< while some run is still being caught up with
    std::string error = {};
};

/// Measures all that a moment shows, a slice of work at a time. One thread may use it at a time.
class Surveyor {
public:
    struct Request {
        std::shared_ptr<const Moment> moment;
        std::vector<Measurement> gauges;
        std::optional<Survey::Map::Kind> heat_map;
        bool operator==(const Request&) const = default;
    };

    /// `superseded` ends the work early; the result is then of no use.
    Surveys survey(const Request& request, const std::atomic<bool>& superseded);

private:
    void add_run(const Moment& shown, const Request& request, const std::function<bool()>& go_on, Surveys& surveys);
    void add_replay(const Moment& shown, const Request& request, const std::atomic<bool>& superseded, Surveys& surveys);

    std::vector<ShadowRun> shadows_;
    std::vector<ShadowRun> spare_; // of the last request
    std::shared_ptr<const Replay> replay_;
    std::vector<Measurement> replay_gauges_;
    std::shared_ptr<const Survey> replay_survey_;
};

} // namespace ochlos::workbench
