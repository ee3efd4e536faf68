#pragma once

#include "ochlos/trajectories.hpp"

namespace ochlos::python {

/// Never changed once it is made, so any thread may read it.
struct Tracks {
    Trajectories trajectories;
    std::vector<Measurement> gauges = {}; ///< of the scene behind them
};

} // namespace ochlos::python
