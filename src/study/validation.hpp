// Every model against the experiments and the RiMEA tests, and the report of it.
#pragma once

#include "study/plots.hpp"
#include "study/rimea.hpp"
#include "study/tables.hpp"

namespace ochlos::study {

struct Entrant {
    std::string label;
    std::function<void(Scene&)> tune = {}; ///< sets the model and its parameters
    std::filesystem::path folder =
        {}; ///< in its place: another program's trajectories, as NAME.SEED.txt, or an earlier table
};

struct Standing {
    std::string label;
    Findings findings; ///< by experiment
    std::vector<Verdict> verdicts = {}; ///< by RiMEA test; none for another program
    std::size_t seeds = 0;
};

struct Validation {
    std::vector<Entrant> entrants;
    std::size_t seeds = 10;
    bool rimea = true;
    int threads = 0;
};

/// Throws InputError.
std::vector<Standing> run_validation(const Validation& validation, const Progress& progress);

struct Report {
    struct Picture {
        std::string name; ///< of the file, without its ending
        Plot plot;
    };
    std::string markdown;
    std::string csv;
    std::vector<Picture> pictures;
};

/// The Markdown shows the pictures as SVG files beside it, if `illustrated`.
Report report_on(std::span<const Standing> standings, bool illustrated);
Table summary_of(std::span<const Standing> standings);

} // namespace ochlos::study
