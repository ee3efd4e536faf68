#pragma once

#include "ochlos/measure.hpp"

namespace ochlos::workbench {

/// Repeats a run of the window in order to measure it. So a gauge that is drawn late still sees all from time 0, and
/// measuring never holds up the crowd.
class ShadowRun {
public:
    static constexpr double fps = 25;

    /// Throws InputError.
    ShadowRun(const Run& run, SurveyPlan plan);

    /// Whether it has only done what this run does before `time`, under this plan.
    [[nodiscard]] bool follows(const Run& run, const SurveyPlan& plan, double time) const;
    /// Steps towards `time` while `go_on` agrees, and says whether it is there. It must follow the run.
    bool advance(const Run& run, double time, const std::function<bool()>& go_on);
    [[nodiscard]] double time() const { return simulation_.time(); }
    /// Replaced only when there is something new.
    const std::shared_ptr<const Survey>& survey();

private:
    void measure_frames();

    Scene scene_;
    SurveyPlan plan_;
    Simulation simulation_;
    Meter meter_;
    std::vector<Change> made_;
    std::int64_t next_frame_ = 0;
    bool ended_ = false;
    std::shared_ptr<const Survey> survey_; // null when out of date
};

} // namespace ochlos::workbench
