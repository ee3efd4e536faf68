#include <set>

#include <fmt/format.h>

#include "ochlos/random.hpp"
#include "scene/files.hpp"
#include "sweep/report.hpp"
#include "sweep/summary.hpp"

namespace ochlos::sweep {
namespace {

using study::Plot;
using Style = Plot::Series::Kind;

// More would be a smudge.
constexpr std::size_t most_settings = 2000;
constexpr std::size_t most_lines = 7;
constexpr std::size_t most_bars = 200;
constexpr std::size_t most_categories = 24;

struct Mark {
    Vec2 at;
    double margin = 0;
};

bool varies(const Axis& axis) { return axis.range || axis.values.size() > 1; }

/// What tells a setting from the others, leaving out the axis `against`, or all axes.
std::string label_of(const Plan& plan, const Setting& setting, std::optional<std::size_t> against, bool with_axes)
{
    std::vector<std::string> parts;
    if (plan.models.size() > 1) {
        parts.push_back(setting.model);
    }
    if (plan.variants.size() > 1) {
        parts.push_back(plan.variants[*setting.variant]);
    }
    for (std::size_t i = 0; with_axes && i < plan.axes.size(); ++i) {
        if (i != against && varies(plan.axes[i]) && !setting.values[i].empty()) {
            parts.push_back(fmt::format("{} = {}", plan.axes[i].key(), setting.values[i]));
        }
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

void add_series(Plot& plot, const std::string& label, std::vector<Mark> marks, bool joined, std::uint32_t colour)
{
    std::ranges::stable_sort(marks, {}, [](const Mark& mark) { return mark.at.x; });
    std::vector<Vec2> means;
    std::vector<Vec2> band(2 * marks.size());
    std::vector<Vec2> bars;
    means.reserve(marks.size());
    for (const auto& [at, margin] : marks) {
        band[means.size()] = at - Vec2{0, margin};
        band[band.size() - 1 - means.size()] = at + Vec2{0, margin};
        bars.insert(bars.end(), {at - Vec2{0, margin}, at + Vec2{0, margin}, {at.x, std::nan("")}});
        means.push_back(at);
    }
    if (joined && marks.size() > 1) {
        plot.series.push_back({"", band, Style::band, colour});
        plot.series.push_back({"", means, Style::line, colour});
    } else if (marks.size() <= most_bars) {
        plot.series.push_back({"", bars, Style::line, colour});
    }
    plot.series.push_back({label, means, marks.size() > 30 ? Style::dots : Style::marks, colour});
}

Mark mark_of(double x, const study::Estimate& found) { return {{x, found.mean}, found.margin().value_or(0)}; }

/// A grid gets a line for each setting of the rest, if those are few. Otherwise the marks stand alone.
void draw_against(Plot& plot, const Plan& plan, std::span<const Summary> summaries, std::size_t figure,
                  std::size_t axis)
{
    std::set<std::string> lines;
    for (const Summary& summary : summaries) {
        if (!summary.setting.values[axis].empty()) {
            lines.insert(label_of(plan, summary.setting, axis, true));
        }
    }
    const bool joined = !plan.samples && lines.size() <= most_lines;
    std::vector<std::pair<std::string, std::vector<Mark>>> groups;
    for (const auto& [setting, done, failed, figures] : summaries) {
        if (setting.values[axis].empty()) {
            continue;
        }
        const std::string label = label_of(plan, setting, axis, joined);
        auto group = std::ranges::find_if(groups, [&](const auto& known) { return known.first == label; });
        group = group == groups.end() ? groups.insert(group, {label, {}}) : group;
        if (figures[figure]) {
            group->second.push_back(mark_of(number_in(setting.values[axis]), *figures[figure]));
        }
    }
    for (std::size_t i = 0; i < groups.size(); ++i) {
        if (!groups[i].second.empty()) {
            add_series(plot, groups[i].first, groups[i].second, joined, study::series_colour(i));
        }
    }
    const Axis& x = plan.axes[axis];
    plot.x_label = x.unit.empty() ? x.name : fmt::format("{}, {}", x.name, x.unit);
}

void draw_side_by_side(Plot& plot, const Plan& plan, std::span<const Summary> summaries, std::size_t figure)
{
    const bool named = summaries.size() <= most_categories;
    std::vector<Mark> marks;
    for (std::size_t i = 0; i < summaries.size(); ++i) {
        if (const std::optional<study::Estimate>& found = summaries[i].figures[figure]) {
            marks.push_back(mark_of(static_cast<double>(i + 1), *found));
        }
        if (const std::string label = label_of(plan, summaries[i].setting, {}, true); named) {
            plot.categories.push_back(label.empty() ? summaries[i].setting.model : label);
        }
    }
    plot.x_label = named ? "" : "setting, in the order of the table";
    if (!marks.empty()) {
        add_series(plot, "", marks, false, study::series_colour(0));
    }
}

std::string file_name(std::string name, const std::vector<NamedPlot>& earlier)
{
    const auto unsafe = [](char letter) {
        return !((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || letter == '-');
    };
    name = lower_case(name);
    std::ranges::replace_if(name, unsafe, '_');
    name.erase(0, std::max(name.find_first_not_of("_-"), name.size() - std::min<std::size_t>(name.size(), 100)));
    return std::ranges::count(earlier, name, &NamedPlot::file) > 0 ? fmt::format("{}-{}", name, earlier.size()) : name;
}

} // namespace

std::vector<NamedPlot> plots(const Ledger& ledger)
{
    const Plan& plan = ledger.plan();
    std::vector<Summary> summaries;
    // A large sweep is thinned at random, since any regular choice could fall in step with an axis.
    const double share = static_cast<double>(most_settings) / static_cast<double>(plan.settings());
    for (std::size_t i = 0; i < plan.settings(); ++i) {
        if (Random(0, Purpose("plotted"), i).uniform() < share) {
            summaries.push_back(summary_of(ledger, i));
        }
    }
    const std::vector<std::string> units = units_of(plan);
    std::vector<NamedPlot> result;
    for (std::size_t figure = 0; figure < plan.figures.size(); ++figure) {
        const std::string& key = plan.figures[figure];
        const std::string intervals =
            plan.seeds.size() > 1 ? fmt::format(": mean of {} seeds, 95% interval", plan.seeds.size()) : "";
        const Plot blank{.title = key + intervals,
                         .x_label = "",
                         .y_label = units[figure].empty() ? key : fmt::format("{}, {}", key, units[figure]),
                         .from_zero = false};
        const auto keep = [&](const Plot& plot, const std::string& name) {
            if (!plot.series.empty()) {
                result.push_back({file_name(name, result), plot});
            }
        };
        std::size_t covered = 0;
        for (std::size_t axis = 0; axis < plan.axes.size(); ++axis) {
            if (Plot plot = blank; plan.axes[axis].numeric && varies(plan.axes[axis])) {
                draw_against(plot, plan, summaries, figure, axis);
                keep(plot, fmt::format("{}-by-{}", key, plan.axes[axis].name));
                const auto shown = [&](const std::string& model) { return plan.axes[axis].applies_to(model); };
                covered = std::max(covered, static_cast<std::size_t>(std::ranges::count_if(plan.models, shown)));
            }
        }
        if (Plot plot = blank; covered < plan.models.size()) {
            draw_side_by_side(plot, plan, summaries, figure);
            keep(plot, key);
        }
    }
    return result;
}

} // namespace ochlos::sweep
