// One run of a comparison.
#pragma once

#include "study/comparison.hpp"

namespace ochlos::study {

/// What the runs of one variant share.
struct Stage {
    Scene scene;
    World world;
    std::vector<std::optional<Raster>> viewsheds; ///< by the plan's monuments
    SurveyPlan survey;
};

struct Outcome {
    std::vector<std::pair<std::string, std::optional<double>>> figures; ///< by their labels
    std::array<Raster, 2> maps; ///< footfall and density
    double seconds = 0;
};

/// `progress` is told the share of the scene's duration that is done.
Outcome run_once(const ComparisonPlan& plan, const Stage& stage, std::uint64_t seed, const Progress& progress);

} // namespace ochlos::study
