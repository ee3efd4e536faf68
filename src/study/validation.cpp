#include "study/validation.hpp"

#include <mutex>

#include <fmt/format.h>

#include "study/experiments.hpp"

namespace ochlos::study {
namespace {

Standing read_standing(const Entrant& entrant, const std::function<void()>& poll)
{
    Standing standing{entrant.label, {}, {}, ~std::size_t{0}};
    for (const Experiment& experiment : experiments()) {
        const SurveyPlan plan = plan_for(experiment, World(experiment.scene));
        Findings runs;
        const auto file = [&] { return entrant.folder / fmt::format("{}.{}.txt", experiment.name, runs.size() + 1); };
        do { // the first must be there
            poll();
            runs.push_back(findings_in(measure(read_trajectories(file()), plan), experiment));
        } while (std::filesystem::exists(file()));
        standing.findings.push_back(mean_of(runs));
        standing.seeds = std::min(standing.seeds, runs.size());
    }
    return standing;
}

std::vector<Verdict> examine(const Entrant& entrant, int threads, const Progress& progress)
{
    const std::vector<RimeaTest> tests = rimea_tests();
    std::vector<Verdict> verdicts(tests.size());
    std::mutex telling;
    double done = 0;
    const auto tell = [&](double more) {
        const std::scoped_lock lock(telling);
        progress((done += more) / static_cast<double>(tests.size()));
    };
    Workers({.threads = threads}).for_ranges(tests.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            verdicts[i] = tests[i].run({entrant.tune, [&] { tell(0); }});
            tell(1);
        }
    });
    return verdicts;
}

} // namespace

std::vector<Standing> run_validation(const Validation& validation, const Progress& progress)
{
    const std::vector<Entrant>& entrants = validation.entrants;
    std::vector<Standing> standings(entrants.size());
    for (std::size_t i = 0; i < entrants.size(); ++i) { // first, so that a missing file costs no wait
        standings[i] = entrants[i].tune ? Standing{} : read_standing(entrants[i], [&] { progress(0); });
    }
    const Trials trials(experiment_cases(), validation.threads);
    const auto models =
        static_cast<double>(std::ranges::count_if(entrants, [](const Entrant& e) { return bool(e.tune); }));
    const double half = validation.rimea ? 0.5 : 1;
    double done = 0;
    for (std::size_t i = 0; i < entrants.size(); ++i) {
        if (!entrants[i].tune) {
            continue;
        }
        // Seeds that no fit has seen.
        constexpr std::uint64_t first_seed = 100;
        standings[i] = {entrants[i].label,
                        trials.run(entrants[i].tune, first_seed, validation.seeds, true,
                                   [&](double share) { progress((done + half * share) / models); }),
                        {},
                        validation.seeds};
        if (validation.rimea) {
            standings[i].verdicts = examine(entrants[i], validation.threads,
                                            [&](double share) { progress((done + half + half * share) / models); });
        }
        done += 1;
    }
    return standings;
}

} // namespace ochlos::study
