#include "study/rimea.hpp"

namespace ochlos::study {

Examiner::Outcome Examiner::run(Scene scene, double fps, std::uint64_t more_seed) const
{
    tune(scene);
    scene.seed += more_seed;
    Simulation simulation({scene}, {.threads = 1});
    const SurveyPlan plan = SurveyPlan::of(simulation.world()).bare();
    Outcome outcome{{fps, {}, plan.walkable}, {}, {}};
    Meter meter(plan, fps);
    each_frame(simulation, fps, [&](std::int64_t number, const Frame& frame) {
        poll();
        meter.add(number, frame);
        for (const Walker& walker : frame.walkers) {
            if (walker.id > outcome.injectors.size()) {
                outcome.trajectories.tracks.push_back({walker.id, {}});
                outcome.injectors.push_back(walker.injector);
            }
            outcome.trajectories.tracks.at(walker.id - 1).samples.push_back({number, walker.position});
        }
    });
    meter.finish(simulation.statistics().present + simulation.statistics().waiting == 0);
    outcome.survey = meter.survey();
    return outcome;
}

double Examiner::evacuation_time(const Scene& scene) const
{
    constexpr std::uint64_t seeds = 3;
    double sum = 0;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        sum += run(scene, 5, seed).survey.evacuation_time().value_or(Box::far);
    }
    return sum / seeds;
}

std::vector<RimeaTest> rimea_tests()
{
    std::vector<RimeaTest> tests = tests_of_walking();
    std::ranges::move(tests_of_rooms(), std::back_inserter(tests));
    std::ranges::stable_sort(tests, {}, [](const RimeaTest& test) { return std::stoi(test.number); });
    return tests;
}

} // namespace ochlos::study
