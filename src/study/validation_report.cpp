#include <fmt/format.h>

#include "ochlos/installation.hpp"
#include "study/experiments.hpp"
#include "study/validation.hpp"

namespace ochlos::study {
namespace {

using Style = Plot::Series::Kind;
using Standings = std::span<const Standing>;

constexpr double notable_miss = 0.15;

/// A label may be a user's, and stays text in a table.
std::string as_text(std::string_view label)
{
    std::string text;
    for (const char letter : label) {
        text += std::string_view("\\|*_`[]<>&").find(letter) != std::string_view::npos ? "\\" : "";
        text += letter == '\n' || letter == '\r' ? ' ' : letter;
    }
    return text;
}

std::string figure_text(const Aim& aim, std::optional<double> found)
{
    const double error = relative_error(aim, found);
    const std::string text = found ? fmt::format("{:.2f} ({:+.0f}%)", *found, std::round(100 * error) + 0.0) : "none";
    return std::abs(error) > notable_miss ? "**" + text + "**" : text;
}

std::string table_of(Experiment::Place place, Standings standings)
{
    Table table{{"Run", "Layout", "Fit", "Measured"}};
    std::ranges::for_each(standings, [&](const Standing& standing) { table[0].push_back(as_text(standing.label)); });
    for (std::size_t i = 0; i < experiments().size(); ++i) {
        const Experiment& experiment = experiments()[i];
        if (place >= experiment.aims.size() || (place == Experiment::flow && !experiment.aims[place].scored)) {
            continue;
        }
        table.push_back({"`" + experiment.name + "`", experiment.layout,
                         experiment.left_out                                             ? "left out"
                         : experiment.aims[place].scored || place == Experiment::density ? "fitted"
                                                                                         : "not steady",
                         fmt::format("{:.2f}", experiment.aims[place].value)});
        for (const Standing& standing : standings) {
            table.back().push_back(figure_text(experiment.aims[place], standing.findings[i][place]));
        }
    }
    return markdown(table);
}

std::string csv_of(Standings standings)
{
    std::string text = "program,run,left_out,figure,scored,measured,simulated,seeds\n";
    for (const Standing& standing : standings) {
        for (std::size_t i = 0; i < experiments().size(); ++i) {
            const Experiment& experiment = experiments()[i];
            for (std::size_t j = 0; j < experiment.aims.size(); ++j) {
                const std::optional<double> found = standing.findings[i][j];
                text +=
                    fmt::format("{},{},{:d},{},{:d},{},{},{}\n", csv_text(standing.label), experiment.name,
                                experiment.left_out, experiment.aims[j].key, experiment.aims[j].scored,
                                experiment.aims[j].value, found ? fmt::format("{:.4g}", *found) : "", standing.seeds);
            }
        }
    }
    return text;
}

Plot diagram_of(Standings standings)
{
    Plot plot = fundamental_diagram();
    for (std::size_t which = 0; which < standings.size(); ++which) {
        Plot::Series one_way{standings[which].label, {}, Style::marks, series_colour(which)};
        Plot::Series two_way{{}, {}, Style::rings, series_colour(which)};
        for (std::size_t i = 0; i < experiments().size(); ++i) {
            if (const auto& found = standings[which].findings[i];
                experiments()[i].on_diagram() && found[Experiment::speed]) {
                (experiments()[i].kind == Experiment::Kind::corridor ? one_way : two_way)
                    .points.push_back({found[Experiment::density].value_or(0), *found[Experiment::speed]});
            }
        }
        plot.series.insert(plot.series.end(), {one_way, two_way});
    }
    std::rotate(plot.series.begin() + 1, plot.series.begin() + 3, plot.series.end()); // the measured ones on top
    return plot;
}

Plot parity_of(Standings standings)
{
    Plot plot{"Flow",
              "measured, people/s",
              "simulated, people/s",
              {{"within 15%",
                {{0, 0}, {14, 14 * (1 - notable_miss)}, {14, 14 * (1 + notable_miss)}},
                Style::band,
                0x8f877a}}};
    for (std::size_t which = 0; which < standings.size(); ++which) {
        plot.series.push_back({standings[which].label, {}, Style::marks, series_colour(which)});
        for (std::size_t i = 0; i < experiments().size(); ++i) {
            if (const Aim& aim = experiments()[i].aims[Experiment::flow]; aim.scored) {
                plot.series.back().points.push_back(
                    {aim.value, standings[which].findings[i][Experiment::flow].value_or(0)});
            }
        }
    }
    return plot;
}

Plot with_verdicts(Plot plot, std::string_view number, Standings standings)
{
    const std::vector<RimeaTest> tests = rimea_tests();
    const auto index = static_cast<std::size_t>(std::ranges::find(tests, number, &RimeaTest::number) - tests.begin());
    for (std::size_t which = 0; which < standings.size(); ++which) {
        if (!standings[which].verdicts.empty()) {
            const std::vector<Vec2>& points = standings[which].verdicts[index].points;
            plot.series.push_back({standings[which].label, points, Style::line, series_colour(which)});
            plot.series.push_back({{}, points, Style::dots, series_colour(which)});
        }
    }
    return plot;
}

Plot single_file_band()
{
    Plot plot{"RiMEA 16: single file",
              "density, people/m",
              "speed, m/s",
              {{"measured, 10% to 90%", {}, Style::band, 0x8f877a}}};
    std::vector<Vec2>& outline = plot.series[0].points;
    for (int tenths = 1; tenths <= 21; tenths += 2) {
        const double density = tenths / 10.0;
        outline.push_back({density, single_file_speed(density, Percentile::tenth)});
        outline.insert(outline.begin(), {density, single_file_speed(density, Percentile::ninetieth)});
    }
    return plot;
}

std::string rimea_section(Standings standings, const std::string& pictures)
{
    const std::vector<RimeaTest> tests = rimea_tests();
    Table results{{"Test"}};
    Table methods{{"Test", "Set-up", "Pass mark"}};
    for (const RimeaTest& test : tests) {
        results.push_back({test.number + " " + test.title});
        methods.push_back({test.number, test.set_up, test.pass_mark});
    }
    for (const Standing& standing : standings) {
        for (std::size_t i = 0; i < standing.verdicts.size(); ++i) {
            results[i + 1].push_back((standing.verdicts[i].passed ? "" : "**fails:** ") + standing.verdicts[i].result);
        }
        results[0].resize(results[1].size(), as_text(standing.label));
    }
    return fmt::format(R"(## RiMEA tests

A test is passed unless it says otherwise. Tests 2, 3, 8, 13 and 14 need stairs or storeys.

{}{}
The set-ups follow two implementations of the guideline: J is JuPedSim's web community, and V is Vadere. Bodies are
0.4 m wide, and speeds are the model's own unless a test gives them. Times that are compared are means of three seeds,
but for test 9.

{}
)",
                       markdown(results), pictures, markdown(methods));
}

} // namespace

Table summary_of(Standings standings)
{
    const std::vector<Case> cases = experiment_cases();
    std::vector<Case> every_speed = cases;
    for (Case& item : every_speed) {
        std::ranges::for_each(item.aims, [](Aim& aim) { aim.scored = aim.scored || aim.key == "area.speed"; });
    }
    Table table{{"Mean error of flow and speed", "All runs", "Fitted", "Left out", "With the gate's speed",
                 "RiMEA passed", "Seeds"}};
    for (const Standing& standing : standings) {
        table.push_back({standing.label, percent(mean_error(cases, standing.findings)),
                         percent(mean_error(cases, standing.findings, false)),
                         percent(mean_error(cases, standing.findings, true)),
                         percent(mean_error(every_speed, standing.findings)),
                         standing.verdicts.empty()
                             ? "–"
                             : fmt::format("{} of {}", std::ranges::count(standing.verdicts, true, &Verdict::passed),
                                           standing.verdicts.size()),
                         std::to_string(standing.seeds)});
    }
    return table;
}

Report report_on(Standings standings, bool illustrated)
{
    Report report{{}, csv_of(standings), {}};
    const auto show = [&](const std::string& name, const Plot& plot) {
        report.pictures.push_back({"validation-" + name, plot});
        return illustrated ? fmt::format("\n![{}](validation-{}.svg)\n", plot.title, name) : "";
    };
    Table summary = summary_of(standings);
    std::ranges::for_each(summary, [](auto& row) { row[0] = as_text(row[0]); });
    report.markdown = fmt::format(R"(# Validation

Written by `ochlos validate`, version {}. Each model has one set of values for all runs.

{}
Figures are means over the seeds, from the moment that a fifth of the people have crossed the line until four fifths
have. Misses of more than 15% are bold. The calibration of the `default` presets did not use the runs that are left
out, but they were in view when the values were last adjusted.

The speed before the 0.5 m gate counts only in its own column. It comes from 0.64 m² of a queue that thins out during
the run, at 7.9 people/m². Discs 0.4 m wide cannot stand so close, so our models are too fast there.
)",
                                  version(), markdown(summary));
    report.markdown += show("diagram", diagram_of(standings));
    report.markdown +=
        "\n## Flow, people/s\n\nIn these runs an opening sets the flow. In the others the measured flow is fed "
        "in, and does not count.\n\n" +
        table_of(Experiment::flow, standings);
    report.markdown += show("flow", parity_of(standings));
    report.markdown += "\n## Speed, m/s\n\n" + table_of(Experiment::speed, standings);
    report.markdown +=
        "\n## Density, people/m²\n\nIt follows from flow and speed, so it does not count in the mean.\n\n" +
        table_of(Experiment::density, standings) + "\n";
    if (std::ranges::any_of(standings, [](const Standing& standing) { return !standing.verdicts.empty(); })) {
        Plot stream = fundamental_diagram();
        stream.title = "RiMEA 4: a uniform stream";
        stream.series.pop_back();
        std::string pictures = show("stream", with_verdicts(stream, "4", standings));
        pictures += show("single-file", with_verdicts(single_file_band(), "16", standings));
        report.markdown += rimea_section(standings, pictures);
    }
    report.markdown += fmt::format("## Sources\n\n{}", experiment_sources());
    return report;
}

} // namespace ochlos::study
