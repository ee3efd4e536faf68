#include "study/validation.hpp"

#include <charconv>
#include <mutex>

#include <fmt/format.h>

#include "scene/files.hpp"
#include "scene/wording.hpp"

#include "study/experiments.hpp"

namespace ochlos::study {
namespace {

/// From the table of an earlier report, which spares running another program again.
Standing recall_standing(const Entrant& entrant)
{
    const std::string file = entrant.folder.string();
    const std::string text = decode_text(read_file(entrant.folder), file);
    Standing standing{entrant.label, {}};
    for (const Experiment& experiment : experiments()) {
        standing.findings.emplace_back();
        for (const Aim& aim : experiment.aims) {
            const std::string start = fmt::format("\n{},{},{:d},{},{:d},{},", csv_text(entrant.label), experiment.name,
                                                  experiment.left_out, aim.key, aim.scored, aim.value);
            const std::size_t row = text.find(start);
            if (row == std::string::npos) {
                throw InputError(fmt::format("there is no row of {} for {} in {}; give a validation.csv as it was "
                                             "written, or a folder of trajectories",
                                             in_quotes(entrant.label), aim.key, experiment.name),
                                 file);
            }
            double value = 0;
            const char* const end = text.data() + text.size();
            const auto [next, error] = std::from_chars(text.data() + row + start.size(), end, value);
            standing.findings.back().push_back(error == std::errc{} ? std::optional(value) : std::nullopt);
            if (next != end && *next == ',') {
                std::from_chars(next + 1, end, standing.seeds);
            }
        }
    }
    return standing;
}

Standing read_standing(const Entrant& entrant, const std::function<void()>& poll)
{
    if (is_regular_file(entrant.folder)) {
        return recall_standing(entrant);
    }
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
