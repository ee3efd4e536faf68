// What a sweep found, as tables and plots.
#pragma once

#include "study/plots.hpp"
#include "study/tables.hpp"
#include "sweep/ledger.hpp"

namespace ochlos::sweep {

/// `runs.csv` and `summary.csv`, row by row, so that their size costs no memory. Runs that are not done are left out.
void write_tables(const Ledger& ledger, const std::filesystem::path& folder);

/// For reading: a header, then the means and margins of the first `most` settings.
study::Table overview(const Ledger& ledger, std::size_t most);

struct NamedPlot {
    std::string file; ///< without an ending, and safe on any file system
    study::Plot plot;
};

/// Each figure against each number that varies; without any, one mark for each setting.
std::vector<NamedPlot> plots(const Ledger& ledger);

} // namespace ochlos::sweep
