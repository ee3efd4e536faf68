#include "sweep/summary.hpp"

namespace ochlos::sweep {

Summary summary_of(const Ledger& ledger, std::size_t setting)
{
    const Plan& plan = ledger.plan();
    Summary summary{plan.setting(setting)};
    std::vector<std::vector<double>> values(plan.figures.size());
    for (std::size_t seed = 0; seed < plan.seeds.size(); ++seed) {
        const std::optional<Result> result = ledger.find(setting * plan.seeds.size() + seed);
        summary.done += result ? 1U : 0U;
        summary.failed += result && !result->error.empty() ? 1U : 0U;
        for (std::size_t i = 0; result && i < values.size(); ++i) {
            if (const auto found = result->figures.find(plan.figures[i]); found != result->figures.end()) {
                values[i].push_back(found->second);
            }
        }
    }
    std::ranges::transform(values, std::back_inserter(summary.figures), study::Estimate::of);
    return summary;
}

std::vector<std::string> units_of(const Plan& plan)
{
    const std::vector<Quantity> known = quantities(plan);
    std::vector<std::string> units;
    units.reserve(plan.figures.size());
    for (const std::string& key : plan.figures) {
        const std::string& unit = std::ranges::find(known, key, &Quantity::key)->unit;
        units.push_back(unit.starts_with('/') ? "1" + unit : unit);
    }
    return units;
}

} // namespace ochlos::sweep
