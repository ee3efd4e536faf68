// Variants of a scene, run over the same seeds. docs/questions.md gives the method.
#pragma once

#include "study/cases.hpp"
#include "study/site_maps.hpp"
#include "study/statistics.hpp"
#include "study/tables.hpp"

namespace ochlos::study {

struct ComparisonPlan {
    static constexpr std::size_t most_seeds = 200;

    Scene scene;
    std::vector<std::string> variants = {}; ///< the others are compared with the first; none: the scene as it stands
    std::size_t seeds = 10;
    std::vector<std::string> monuments = {}; ///< names of buildings
    double range = 100; ///< from which they count as seen
    std::optional<double> cell = {};
    int threads = 0;
};

struct Comparison {
    struct Row {
        std::string label; ///< with the unit
        std::vector<std::vector<std::optional<double>>> runs; ///< by variant and seed

        [[nodiscard]] std::optional<Estimate> value(std::size_t variant) const;
        /// From the first variant, seed by seed.
        [[nodiscard]] std::optional<Estimate> difference(std::size_t variant) const;
    };

    std::vector<std::string> variants;
    std::uint64_t first_seed = 0;
    std::size_t seeds = 0;
    std::vector<Row> rows = {};
    std::vector<SiteMap> maps = {}; ///< the differences first
};

/// Throws InputError.
Comparison compare(const ComparisonPlan& plan, const Progress& progress);

/// For reading: means and differences with their intervals, under a header.
Table table_of(const Comparison& comparison);
/// The summary and every run.
std::vector<NamedText> csv_files(const Comparison& comparison);

} // namespace ochlos::study
