#include "workbench/document/surveyor.hpp"

#include <chrono>

#include "ochlos/model.hpp"

namespace ochlos::workbench {
namespace {

SurveyPlan plan_of(const Moment& shown, const std::vector<Measurement>& gauges)
{
    SurveyPlan plan = SurveyPlan::of(shown.world.with_doors_shut({}));
    plan.gauges = gauges;
    plan.most_cells = 40'000;
    plan.most_rows = 1U << 15U;
    return plan;
}

std::string label_of(const Moment& shown, std::size_t view, std::size_t views)
{
    const std::string& model = require_model(shown.scene->model).title;
    return views == 1 ? "this run" : std::to_string(view + 1) + ": " + model;
}

void add_heat_maps(std::span<const Moment* const> views, Survey::Map::Kind kind, Surveys& surveys)
{
    std::vector<Overlay> maps = study::heat_maps(std::span(surveys.sources).first(views.size()), kind);
    for (std::size_t i = 0; i < maps.size(); ++i) {
        const Vec2 origin = views[i]->world.origin();
        for (Overlay::Patch& patch : maps[i].patches) {
            patch.box = {patch.box.low - origin, patch.box.high - origin};
        }
        surveys.heat_maps.push_back(std::make_shared<const Overlay>(std::move(maps[i])));
    }
}

} // namespace

void Surveyor::add_run(const Moment& shown, const Request& request, const std::function<bool()>& go_on,
                       Surveys& surveys)
{
    const SurveyPlan plan = plan_of(shown, request.gauges);
    const auto kept = std::ranges::find_if(
        spare_, [&](const ShadowRun& shadow) { return shadow.follows(*shown.run, plan, shown.reached); });
    if (kept == spare_.end()) {
        shadows_.emplace_back(*shown.run, plan);
    } else {
        shadows_.push_back(std::move(*kept));
        spare_.erase(kept);
    }
    ShadowRun& shadow = shadows_.back();
    if (!shadow.advance(*shown.run, shown.reached, go_on)) {
        surveys.reached = std::min(surveys.reached.value_or(Box::far), shadow.time());
    }
    surveys.sources.push_back({{}, shadow.survey(), 0, study::series_colour(surveys.sources.size())});
}

void Surveyor::add_replay(const Moment& shown, const Request& request, const std::atomic<bool>& superseded,
                          Surveys& surveys)
{
    const std::shared_ptr<const Replay>& replay = shown.showing.replay;
    if (replay_ != replay || replay_gauges_ != request.gauges) {
        SurveyPlan plan = plan_of(shown, request.gauges);
        replay_survey_ =
            std::make_shared<const Survey>(measure(replay->trajectories(), plan, [&] { return !superseded; }));
        replay_ = superseded ? nullptr : replay;
        replay_gauges_ = request.gauges;
    }
    const double shift = Replay::start_in(shown.world.layout()) - replay_survey_->seconds(replay_survey_->frames.first);
    surveys.sources.push_back(
        {replay->name(), replay_survey_, shift, shown.replays() ? study::series_colour(0) : study::ink_colour});
}

Surveys Surveyor::survey(const Request& request, const std::atomic<bool>& superseded)
{
    using Clock = std::chrono::steady_clock;
    const Moment& main = *request.moment;
    const std::vector<const Moment*> views = main.views();
    const auto slice = [&] {
        return [&superseded, end = Clock::now() + std::chrono::milliseconds(150)] {
            return !superseded && Clock::now() < end;
        };
    };
    Surveys surveys;
    spare_ = std::exchange(shadows_, {});
    try {
        for (std::size_t i = 0; i < views.size(); ++i) {
            if (views[i]->replays()) {
                add_replay(*views[i], request, superseded, surveys);
            } else {
                add_run(*views[i], request, slice(), surveys);
                surveys.sources.back().label = label_of(*views[i], i, views.size());
            }
        }
        if (main.ghost && !main.ghost->replays()) {
            add_run(*main.ghost, request, slice(), surveys);
            surveys.sources.back().label = "earlier run";
            surveys.sources.back().colour = 0x9a9a9a;
        }
        if (main.measured) {
            add_replay(main, request, superseded, surveys);
        }
        if (request.heat_map) {
            add_heat_maps(views, *request.heat_map, surveys);
        }
    } catch (const std::exception& error) {
        surveys = {{}, {}, {}, error.what()};
        shadows_.clear();
    }
    spare_.clear();
    return surveys;
}

} // namespace ochlos::workbench
