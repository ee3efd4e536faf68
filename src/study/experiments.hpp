// Laboratory experiments with adults, rebuilt as scenes in the coordinates of their trajectories.
#pragma once

#include "study/cases.hpp"

namespace ochlos::study {

struct Experiment : Case {
    enum class Kind : std::uint8_t { corridor, counterflow, alone, bottleneck };
    /// Places among the aims. A bottleneck may have a flow only.
    enum Place : std::uint8_t { flow, speed, density };

    Kind kind = Kind::corridor;
    std::string layout;
    std::optional<double> opening = {}; ///< the width of what limits the flow

    [[nodiscard]] bool on_diagram() const { return kind <= Kind::counterflow; }
};

const std::vector<Experiment>& experiments();
std::vector<Case> experiment_cases();

/// Who measured what, and what the scenes assume, in Markdown.
std::string_view experiment_sources();

} // namespace ochlos::study
