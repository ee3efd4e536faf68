#include "workbench/document/shadow_run.hpp"

namespace ochlos::workbench {
namespace {

constexpr double rounding = 1e-9;

} // namespace

ShadowRun::ShadowRun(const Run& run, SurveyPlan plan)
    : scene_(run.scene), plan_(std::move(plan)), simulation_({scene_}, {.threads = 1}), meter_(plan_, fps)
{
    measure_frames();
}

bool ShadowRun::follows(const Run& run, const SurveyPlan& plan, double time) const
{
    const auto due = std::ranges::lower_bound(run.log, simulation_.step_index(), {}, &Change::step);
    return simulation_.time() <= time + rounding && plan.gauges == plan_.gauges && run.scene == scene_ &&
           std::equal(run.log.begin(), due, made_.begin(), made_.end());
}

bool ShadowRun::advance(const Run& run, double time, const std::function<bool()>& go_on)
{
    while (!ended_ && simulation_.time() < time - rounding) {
        if (!go_on()) {
            return false;
        }
        while (made_.size() < run.log.size() && run.log[made_.size()].step == simulation_.step_index()) {
            simulation_.change(made_.emplace_back(run.log[made_.size()]).action);
        }
        simulation_.step();
        measure_frames();
        if (simulation_.finished() && made_.size() == run.log.size()) {
            const Statistics end = simulation_.statistics();
            meter_.finish(end.present + end.waiting == 0);
            ended_ = true;
        }
    }
    return true;
}

void ShadowRun::measure_frames()
{
    const double until = std::min(simulation_.time(), scene_.duration) + rounding;
    for (; static_cast<double>(next_frame_) / fps <= until; ++next_frame_) {
        meter_.add(next_frame_, simulation_.frame_at(static_cast<double>(next_frame_) / fps));
    }
    survey_.reset();
}

const std::shared_ptr<const Survey>& ShadowRun::survey()
{
    survey_ = survey_ ? survey_ : std::make_shared<const Survey>(meter_.survey());
    return survey_;
}

} // namespace ochlos::workbench
