#include <fmt/format.h>

#include "study/comparison.hpp"

namespace ochlos::study {
namespace {

std::string text_of(const std::optional<Estimate>& estimate, double size, bool with_sign, std::size_t seeds)
{
    if (!estimate) {
        return "–";
    }
    const int decimals = size >= 1000 || size == 0 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3;
    const std::optional<double> margin = estimate->margin();
    return fmt::format("{}{:.{}f}",
                       estimate->mean < 0 ? "−"
                       : with_sign        ? "+"
                                          : "",
                       std::abs(estimate->mean), decimals) +
           (margin ? fmt::format(" ± {:.{}f}", *margin, decimals) : "") +
           (estimate->count < seeds ? fmt::format(" ({} runs)", estimate->count) : "");
}

std::string cells_of(const std::optional<Estimate>& estimate)
{
    const std::optional<double> margin = estimate ? estimate->margin() : std::nullopt;
    return margin
               ? fmt::format("{:.6g},{:.6g},{:.6g}", estimate->mean, estimate->mean - *margin, estimate->mean + *margin)
           : estimate ? fmt::format("{:.6g},,", estimate->mean)
                      : ",,";
}

} // namespace

Table table_of(const Comparison& comparison)
{
    Table table{{fmt::format("Mean of {} seeds ± 95% interval", comparison.seeds)}};
    for (std::size_t variant = 0; variant < comparison.variants.size(); ++variant) {
        table[0].push_back(comparison.variants[variant]);
        table[0].resize(2 * variant + 2, "Difference");
    }
    for (const Comparison::Row& row : comparison.rows) {
        std::vector<std::string>& cells = table.emplace_back(1, row.label);
        double size = 0;
        for (std::size_t variant = 0; variant < comparison.variants.size(); ++variant) {
            size = std::max(size, row.value(variant).value_or(Estimate{}).mean);
        }
        for (std::size_t variant = 0; variant < comparison.variants.size(); ++variant) {
            cells.push_back(text_of(row.value(variant), size, false, comparison.seeds));
            if (const std::optional<Estimate> change = row.difference(variant); variant > 0) {
                const bool none = change && change->mean == 0 && change->sd == 0;
                cells.push_back(none ? "none"
                                     : text_of(change, size, true, comparison.seeds) +
                                           (change && !change->differs_from_zero() ? ", may be noise" : ""));
            }
        }
    }
    return table;
}

std::vector<NamedText> csv_files(const Comparison& comparison)
{
    std::string summary = "figure,variant,mean,low,high,difference,difference_low,difference_high\n";
    std::string runs = "figure,variant,seed,value\n";
    for (const Comparison::Row& row : comparison.rows) {
        for (std::size_t variant = 0; variant < comparison.variants.size(); ++variant) {
            const std::string start = csv_text(row.label) + "," + csv_text(comparison.variants[variant]);
            summary += fmt::format("{},{},{}\n", start, cells_of(row.value(variant)),
                                   cells_of(variant > 0 ? row.difference(variant) : std::nullopt));
            for (std::size_t seed = 0; seed < comparison.seeds; ++seed) {
                const std::optional<double> value = row.runs[variant][seed];
                runs += fmt::format("{},{},{}\n", start, comparison.first_seed + seed,
                                    value ? fmt::format("{:.6g}", *value) : "");
            }
        }
    }
    return {{"comparison.csv", summary}, {"runs.csv", runs}};
}

} // namespace ochlos::study
