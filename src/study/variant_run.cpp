#include "study/variant_run.hpp"

#include <map>

#include <fmt/format.h>

namespace ochlos::study {
namespace {

constexpr double fps = 4;

std::optional<double> mean(std::span<const double> values)
{
    const std::optional<Estimate> estimate = Estimate::of(values);
    return estimate ? std::optional(estimate->mean) : std::nullopt;
}

/// By id.
struct Witness {
    std::uint32_t injector = 0;
    std::vector<double> seconds_in_sight;
};

void add_times(const Survey& survey, const std::vector<Witness>& people, const Scene& layout, Outcome& outcome)
{
    constexpr std::size_t most_origins = 12;
    std::map<std::string, std::vector<double>> by_origin;
    std::ranges::for_each(layout.injectors, [&](const Injector& injector) { by_origin[injector.name]; });
    std::vector<double> distances;
    for (const Survey::Trip& trip : survey.trips) {
        if (survey.emptied || trip.frames.last < survey.frames.last) {
            by_origin[layout.injectors[people[static_cast<std::size_t>(trip.id)].injector].name].push_back(
                survey.seconds(trip.frames.count() - 1));
            distances.push_back(trip.distance);
        }
    }
    outcome.figures.emplace_back("Travel time, s", mean(survey.travel_times()));
    for (const auto& [origin, times] : by_origin) {
        if (by_origin.size() > 1 && by_origin.size() <= most_origins && !origin.empty()) {
            outcome.figures.emplace_back(fmt::format("{}: travel time, s", origin), mean(times));
        }
    }
    outcome.figures.emplace_back("Distance walked, m", mean(distances));
    outcome.figures.emplace_back("Time until all have left, s", survey.evacuation_time());
}

void add_sightings(const std::vector<Witness>& people, std::size_t index, const std::string& name, double everyone,
                   Outcome& outcome)
{
    std::vector<double> times;
    for (const Witness& person : people) {
        if (index < person.seconds_in_sight.size() && person.seconds_in_sight[index] > 0) {
            times.push_back(person.seconds_in_sight[index]);
        }
    }
    const auto count = static_cast<double>(times.size());
    outcome.figures.emplace_back(fmt::format("{}: people in sight", name), count);
    outcome.figures.emplace_back(fmt::format("{}: share of all, %", name), 100 * count / std::max(everyone, 1.0));
    outcome.figures.emplace_back(fmt::format("{}: time in sight, s", name), mean(times));
}

} // namespace

Outcome run_once(const ComparisonPlan& plan, const Stage& stage, std::uint64_t seed, const Progress& progress)
{
    Scene scene = stage.scene;
    scene.seed = seed;
    Simulation simulation({scene}, stage.world, {.threads = 1});
    Meter meter(stage.survey, fps);
    std::vector<Witness> people;
    const auto watch = [&](std::int64_t number, const Frame& frame) {
        meter.add(number, frame);
        for (const Walker& walker : frame.walkers) {
            people.resize(std::max<std::size_t>(people.size(), walker.id + 1));
            Witness& person = people[walker.id];
            person.injector = walker.injector;
            person.seconds_in_sight.resize(stage.viewsheds.size());
            for (std::size_t i = 0; i < stage.viewsheds.size(); ++i) {
                person.seconds_in_sight[i] +=
                    stage.viewsheds[i] && stage.viewsheds[i]->at(walker.position) > 0 ? 1 / fps : 0;
            }
        }
        progress(simulation.time() / std::max(scene.duration, 1.0));
    };
    each_frame(simulation, fps, watch);
    const Statistics end = simulation.statistics();
    meter.finish(end.present + end.waiting == 0);
    const Survey& survey = meter.survey();

    Outcome outcome{{},
                    {raster_of(survey, Survey::Map::Kind::footfall), raster_of(survey, Survey::Map::Kind::density)},
                    survey.seconds(survey.map.frames.count())};
    add_times(survey, people, stage.world.layout(), outcome);
    outcome.figures.emplace_back("People who have left", static_cast<double>(end.arrived));
    outcome.figures.emplace_back("People still there or waiting", static_cast<double>(end.present + end.waiting));
    for (const Survey::Line& line : survey.lines) {
        outcome.figures.emplace_back(line.name + ": people who cross",
                                     static_cast<double>(survey.figures(line, survey.frames).persons));
    }
    for (const Survey::Area& area : survey.areas) {
        const AreaFigures figures = survey.figures(area, survey.frames);
        outcome.figures.emplace_back(area.name + ": visitors", static_cast<double>(figures.visitors));
        outcome.figures.emplace_back(area.name + ": density, /m²", figures.density);
    }
    for (std::size_t i = 0; i < stage.viewsheds.size(); ++i) {
        if (stage.viewsheds[i]) {
            add_sightings(people, i, plan.monuments[i], static_cast<double>(end.injected), outcome);
        }
    }
    return outcome;
}

} // namespace ochlos::study
