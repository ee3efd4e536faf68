#include <fmt/format.h>

#include "scene/files.hpp"
#include "sweep/report.hpp"
#include "sweep/summary.hpp"

namespace ochlos::sweep {
namespace {

/// A spreadsheet would also take `1.10`, `3/4` or `1e5` for a number or a date, quotes or none.
std::string name_cell(const std::string& name)
{
    const bool numeral = name.find_first_not_of("0123456789 .,:/%eE-") == std::string::npos &&
                         name.find_first_of("0123456789") != std::string::npos;
    return name.empty() ? "" : study::csv_text(numeral || name.starts_with('\'') ? "'" + name : name);
}

std::string cell(std::optional<double> value) { return value ? fmt::format("{:.10g}", *value) : ""; }

std::string setting_header(const Plan& plan)
{
    std::string text = plan.variants.empty() ? "model" : "model,variant";
    std::ranges::for_each(plan.axes, [&](const Axis& axis) { text += "," + axis.name; });
    return text;
}

std::string setting_cells(const Plan& plan, const Setting& setting)
{
    std::string text = setting.model + (setting.variant ? "," + name_cell(plan.variants[*setting.variant]) : "");
    std::ranges::for_each(setting.values, [&](const std::string& value) { text += "," + value; });
    return text;
}

// Without the mark, Excel reads Greek names as Latin-1.
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

void write_runs(const Ledger& ledger, const std::filesystem::path& path)
{
    const Plan& plan = ledger.plan();
    PendingFile file(path);
    file.write(fmt::format("{}{},seed", byte_order_mark, setting_header(plan)));
    std::ranges::for_each(plan.figures, [&](const std::string& key) { file.write("," + name_cell(key)); });
    file.write(",state_hash,error\n");
    for (std::size_t run = 0; run < plan.runs(); ++run) {
        if (const std::optional<Result> result = ledger.find(run)) {
            file.write(fmt::format("{},{}", setting_cells(plan, plan.setting(run / plan.seeds.size())),
                                   plan.seeds[run % plan.seeds.size()]));
            for (const std::string& key : plan.figures) {
                file.write(result->figures.contains(key) ? "," + cell(result->figures.at(key)) : ",");
            }
            file.write(fmt::format(",{},{}\n", name_cell(result->state_hash), name_cell(result->error)));
        }
    }
    file.commit();
}

void write_summary(const Ledger& ledger, const std::filesystem::path& path)
{
    const Plan& plan = ledger.plan();
    const std::vector<std::string> units = units_of(plan);
    PendingFile file(path);
    file.write(fmt::format("{}{},figure,unit,runs,failed,mean,sd,low,high\n", byte_order_mark, setting_header(plan)));
    for (std::size_t index = 0; index < plan.settings(); ++index) {
        const Summary summary = summary_of(ledger, index);
        for (std::size_t i = 0; i < plan.figures.size() && summary.done > 0; ++i) {
            const std::optional<study::Estimate>& found = summary.figures[i];
            const std::optional<double> margin = found ? found->margin() : std::nullopt;
            file.write(fmt::format("{},{},{},{},{},{},{}\n", setting_cells(plan, summary.setting),
                                   name_cell(plan.figures[i]), units[i], found ? found->count : 0, summary.failed,
                                   found ? cell(found->mean) : "",
                                   margin ? fmt::format("{},{},{}", cell(found->sd), cell(found->mean - *margin),
                                                        cell(found->mean + *margin))
                                          : ",,"));
        }
    }
    file.commit();
}

/// With as many decimals as the margin has meaning for.
std::string rounded(const study::Estimate& found, std::size_t runs)
{
    const double margin = found.margin().value_or(0);
    const int decimals = margin > 0 ? std::clamp(1 - static_cast<int>(std::floor(std::log10(margin))), 0, 4) : 0;
    const std::string text = margin > 0 ? fmt::format("{0:.{2}f} ± {1:.{2}f}", found.mean, margin, decimals)
                                        : fmt::format("{:g}", found.mean);
    return found.count < runs ? fmt::format("{} ({} of {})", text, found.count, runs) : text;
}

} // namespace

void write_tables(const Ledger& ledger, const std::filesystem::path& folder)
{
    write_runs(ledger, folder / "runs.csv");
    write_summary(ledger, folder / "summary.csv");
}

study::Table overview(const Ledger& ledger, std::size_t most)
{
    const Plan& plan = ledger.plan();
    study::Table table{{"model", "variant"}};
    std::ranges::transform(plan.axes, std::back_inserter(table[0]), &Axis::name);
    table[0].insert(table[0].end(), plan.figures.begin(), plan.figures.end());
    table[0].emplace_back("failed");
    for (std::size_t index = 0; index < std::min(plan.settings(), most); ++index) {
        const Summary summary = summary_of(ledger, index);
        const Setting& setting = summary.setting;
        std::vector<std::string> row{setting.model, setting.variant ? plan.variants[*setting.variant] : ""};
        row.insert(row.end(), setting.values.begin(), setting.values.end());
        for (const std::optional<study::Estimate>& found : summary.figures) {
            row.push_back(found ? rounded(*found, summary.done) : "–");
        }
        row.push_back(summary.failed > 0 ? std::to_string(summary.failed) : "");
        table.push_back(std::move(row));
    }
    for (auto column = std::ssize(table[0]); column-- > 0;) {
        const auto blank = [&](const auto& row) { return row.begin()[column].empty(); };
        if (std::all_of(table.begin() + 1, table.end(), blank)) {
            std::ranges::for_each(table, [&](auto& row) { row.erase(row.begin() + column); });
        }
    }
    return table;
}

} // namespace ochlos::sweep
