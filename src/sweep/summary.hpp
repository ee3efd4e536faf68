// The runs of one setting, taken together.
#pragma once

#include "study/statistics.hpp"
#include "sweep/ledger.hpp"

namespace ochlos::sweep {

struct Summary {
    Setting setting;
    std::size_t done = 0;
    std::size_t failed = 0;
    std::vector<std::optional<study::Estimate>> figures = {}; ///< by the plan's
};

Summary summary_of(const Ledger& ledger, std::size_t setting);

/// By the plan's figures.
std::vector<std::string> units_of(const Plan& plan);

} // namespace ochlos::sweep
