#include "study/cases.hpp"

#include <mutex>

#include <fmt/format.h>

#include "scene/wording.hpp"

namespace ochlos::study {
namespace {

FrameRange judged_frames(const Survey& survey)
{
    FrameRange range = survey.usual_frames();
    if (!survey.emptied && !survey.lines.empty() &&
        5 * survey.figures(survey.lines.front(), survey.frames).persons < 4 * std::ssize(survey.trips)) {
        range.last = survey.frames.last;
    }
    return range;
}

void check_aims(const Case& item, const World& world)
{
    std::vector<std::string> keys;
    for (const Figure& figure : figures_of(Meter(SurveyPlan::of(world).bare(), item.fps).survey(), {})) {
        keys.push_back(figure.key());
    }
    for (const Aim& aim : item.aims) {
        if (const auto count = std::ranges::count(keys, aim.key); count != 1) {
            throw InputError(count == 0 ? unknown("figure", aim.key, keys)
                                        : in_quotes(aim.key) + " names two measurements; rename one",
                             item.scene.file);
        }
        if (!(aim.value > 0 && aim.value < 1e9)) {
            throw InputError(fmt::format("the target for {} is {}; errors are relative, so it must be above 0",
                                         in_quotes(aim.key), aim.value));
        }
    }
    if (world.layout().injectors.empty()) {
        throw InputError("the scene brings nobody; give it an injector", item.scene.file);
    }
}

} // namespace

SurveyPlan plan_for(const Case& item, const World& world)
{
    const auto wants = [&](std::string_view word) {
        return std::ranges::any_of(item.aims, [&](const Aim& aim) { return aim.key.find(word) != std::string::npos; });
    };
    SurveyPlan plan = SurveyPlan::of(world).bare();
    plan.voronoi = wants("voronoi_");
    plan.encounters = wants("collisions") || wants("lane_order");
    return plan;
}

std::vector<std::optional<double>> findings_in(const Survey& survey, const Case& item)
{
    const std::vector<Figure> figures = figures_of(survey, judged_frames(survey));
    std::vector<std::optional<double>> found;
    for (const Aim& aim : item.aims) {
        const auto figure = std::ranges::find(figures, aim.key, &Figure::key);
        found.push_back(figure != figures.end() ? figure->value : std::nullopt);
    }
    return found;
}

std::vector<std::optional<double>> mean_of(std::span<const std::vector<std::optional<double>>> runs)
{
    std::vector<std::optional<double>> means(runs.empty() ? 0 : runs.front().size(), 0.0);
    for (const auto& run : runs) {
        for (std::size_t i = 0; i < means.size(); ++i) {
            means[i] = means[i] && run[i] ? std::optional(*means[i] + *run[i] / static_cast<double>(runs.size()))
                                          : std::nullopt;
        }
    }
    return means;
}

double relative_error(const Aim& aim, std::optional<double> found) { return found.value_or(0) / aim.value - 1; }

std::optional<double> mean_error(std::span<const Case> cases, const Findings& findings, std::optional<bool> left_out)
{
    double sum = 0;
    double count = 0;
    for (std::size_t i = 0; i < cases.size(); ++i) {
        for (std::size_t j = 0; j < findings[i].size(); ++j) {
            if (cases[i].aims[j].scored && left_out.value_or(cases[i].left_out) == cases[i].left_out) {
                sum += std::abs(relative_error(cases[i].aims[j], findings[i][j]));
                count += 1;
            }
        }
    }
    return count > 0 ? std::optional(sum / count) : std::nullopt;
}

Case case_from(Scene scene, const Trajectories& trajectories)
{
    if (flatten(scene).measurements.empty()) {
        const Box box = trajectories.box().grown(0.01);
        Measurement& tracked = scene.measurements.emplace_back();
        tracked.name = "tracked";
        tracked.area = scene.transform.inverse().apply(rectangle(box.low, box.high));
    }
    const Survey survey = measure(trajectories, SurveyPlan::of(World(scene)).bare());
    Case item{scene.name, scene, {}, false, trajectories.fps / static_cast<double>(trajectories.stride())};
    for (const Figure& figure : figures_of(survey, judged_frames(survey))) {
        const bool telling = figure.quantity == "flow" || figure.quantity == "density" || figure.quantity == "speed";
        if (telling && figure.of != Figure::Of::crowd && figure.value > 0.0) {
            item.aims.push_back({figure.key(), *figure.value});
        }
    }
    if (item.aims.empty()) {
        throw InputError("nobody in the trajectories meets the scene's lines and areas; check that both have the same "
                         "coordinates and unit",
                         scene.file);
    }
    return item;
}

Trials::Trials(std::vector<Case> cases, int threads) : cases_(std::move(cases)), workers_({.threads = threads})
{
    for (const Case& item : cases_) {
        check_aims(item, worlds_.emplace_back(item.scene));
    }
}

Findings Trials::run(const std::function<void(Scene&)>& tune, std::uint64_t first_seed, std::size_t seeds,
                     bool with_left_out, const Progress& progress) const
{
    Findings runs(cases_.size() * seeds);
    std::mutex telling;
    double done = 0;
    const auto tell = [&](double more) {
        const std::scoped_lock lock(telling);
        progress((done += more) / static_cast<double>(runs.size()));
        return true;
    };
    workers_.for_ranges(runs.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Case& item = cases_[i / seeds];
            if (with_left_out || !item.left_out) {
                Scene scene = item.scene;
                tune(scene);
                scene.seed += first_seed + i % seeds;
                Simulation simulation({scene}, worlds_[i / seeds], {.threads = 1});
                const auto go_on = [&] { return simulation.step_index() % 64 != 0 || tell(0); };
                runs[i] = findings_in(measure(simulation, plan_for(item, worlds_[i / seeds]), item.fps, go_on), item);
            }
            tell(1);
        }
    });
    Findings means;
    for (std::size_t i = 0; i < cases_.size(); ++i) {
        means.push_back(mean_of(std::span(runs).subspan(i * seeds, seeds)));
    }
    return means;
}

} // namespace ochlos::study
