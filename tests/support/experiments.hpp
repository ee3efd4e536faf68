// Laboratory experiments rebuilt as scenes, with the figures measured on people. docs/particle-model.md credits them.
#pragma once

#include "support/scenes.hpp"

namespace ochlos::test {

/// Zero where a figure was not measured.
struct Figures {
    double density = 0; ///< people/m²
    double speed = 0; ///< m/s
    double flow = 0; ///< people/s
};

struct Experiment {
    std::string name;
    Scene scene;
    Box area;
    Segment line;
    Figures measured;
    bool fitted = true; ///< the default preset was fitted to it
};

std::vector<Experiment> experiments();

/// Means from the moment a fifth of the people have crossed the line until four fifths have.
Figures simulate(const Experiment& experiment, const std::vector<std::string>& assignments, std::uint64_t seeds);

} // namespace ochlos::test
