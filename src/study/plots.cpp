#include "study/plots.hpp"

#include <fmt/format.h>

#include "study/experiments.hpp"
#include "study/tables.hpp"

namespace ochlos::study {
namespace {

using Kind = PlotChoice::Kind;
using Style = Plot::Series::Kind;
using Points = std::vector<Vec2>;

constexpr double gap = std::numeric_limits<double>::quiet_NaN();
constexpr std::array map_names{"density", "speed", "footfall"};

/// One point for each span of at least `seconds`, and no more than a plot can show.
template <class Point> Points by_span(const Source& source, double seconds, Point point)
{
    constexpr double most_points = 600;
    const Survey& survey = *source.survey;
    const double frames = std::max(seconds * survey.fps, static_cast<double>(survey.frames.count()) / most_points);
    const auto span =
        static_cast<std::int64_t>(std::ceil(frames / static_cast<double>(survey.row_frames))) * survey.row_frames;
    Points points;
    for (std::int64_t first = survey.frames.first; first + span / 2 <= survey.frames.last; first += span) {
        const FrameRange range{first, std::min(first + span - 1, survey.frames.last)};
        points.push_back(point(range, survey.seconds(range.first + range.last) / 2 + source.shift));
    }
    return points;
}

template <class Counts> Points staircase(const Source& source, const Survey::Line& line, Counts counts)
{
    const Survey& survey = *source.survey;
    const std::size_t every = 1 + line.crossings.size() / 1000;
    Points points{{survey.seconds(survey.frames.first) + source.shift, 0}};
    std::size_t count = 0;
    for (const Crossing& crossing : line.crossings) {
        if (counts(crossing) && ++count % every == 0) {
            points.push_back({survey.seconds(crossing.frame) + source.shift, points.back().y});
            points.push_back({points.back().x, static_cast<double>(count)});
        }
    }
    points.push_back({survey.seconds(survey.frames.last) + source.shift, static_cast<double>(count)});
    return points;
}

Points flows(const Source& source, const Survey::Line& line)
{
    const Survey& survey = *source.survey;
    const auto reach =
        static_cast<std::int64_t>(std::max(4.5 * survey.fps, static_cast<double>(survey.frames.count()) / 300));
    return by_span(source, 1, [&](FrameRange range, double time) {
        range = {std::max(range.first - reach, survey.frames.first), std::min(range.last + reach, survey.frames.last)};
        const auto persons = std::count_if(std::ranges::lower_bound(line.crossings, range.first, {}, &Crossing::frame),
                                           std::ranges::upper_bound(line.crossings, range.last, {}, &Crossing::frame),
                                           [](const Crossing& crossing) { return crossing.first; });
        return Vec2{time, static_cast<double>(persons) / survey.seconds(range.count())};
    });
}

Points travel_shares(const Survey& survey)
{
    const std::vector<double> times = survey.travel_times();
    Points points;
    for (std::size_t i = times.size(); i > 0; i -= std::min(i, 1 + times.size() / 600)) {
        points.push_back({times[i - 1], 100 * static_cast<double>(i) / static_cast<double>(times.size())});
    }
    std::ranges::reverse(points);
    return points;
}

class Plotter {
public:
    Plotter(Plot& plot, const Source& source, bool alone)
        : plot_(plot), source_(source), survey_(*source.survey), alone_(alone)
    {
    }

    void line(Kind kind, const Survey::Line& line)
    {
        if (kind == Kind::flow) {
            add("people/s, over 10 s", flows(source_, line));
            return;
        }
        add("people", staircase(source_, line, [](const Crossing& crossing) { return crossing.first; }));
        if (const LineFigures all = survey_.figures(line, survey_.frames);
            alone_ && all.leftward > 0 && all.rightward > 0) {
            plot_.series.back().label = "distinct persons";
            for (const bool way : {true, false}) {
                plot_.series.push_back({way ? "crossings rightward" : "crossings leftward",
                                        staircase(source_, line, [&](const Crossing& c) { return c.rightward == way; }),
                                        Style::line, series_colour(way ? 1 : 2)});
            }
        }
    }

    void area(Kind kind, const Survey::Area& area)
    {
        const auto series = [&](double seconds, auto point) {
            return by_span(source_, seconds,
                           [&](FrameRange range, double time) { return point(survey_.means(area, range), time); });
        };
        if (kind == Kind::diagram) {
            Points points = series(2, [](const AreaFigures& f, double) {
                return Vec2{f.density, f.speed.value_or(gap)};
            });
            std::erase_if(points, [](Vec2 point) { return std::isnan(point.y); });
            plot_.series.push_back({source_.label, std::move(points), Style::dots, source_.colour});
        } else if (kind == Kind::speed) {
            add("speed, m/s", series(1, [](const AreaFigures& f, double time) {
                    return Vec2{time, f.speed.value_or(gap)};
                }));
        } else {
            add("density, people/m²", series(1, [](const AreaFigures& f, double time) {
                    return Vec2{time, f.density};
                }));
            if (survey_.has_voronoi && alone_) {
                plot_.series.back().label = "classic";
                plot_.series.push_back({"Voronoi",
                                        series(1,
                                               [](const AreaFigures& f, double time) {
                                                   return Vec2{time, *f.voronoi_density};
                                               }),
                                        Style::line, series_colour(1)});
            }
        }
    }

    void crowd(Kind kind)
    {
        const auto series = [&](auto value) {
            return by_span(source_, kind == Kind::lanes ? 2 : 0.5, [&](FrameRange range, double time) {
                return Vec2{time, value(survey_.crowd_figures(range))};
            });
        };
        double sum = 0;
        if (kind == Kind::travel) {
            add("share of those who left, %", travel_shares(survey_));
            plot_.x_label = "travel time, s";
        } else if (kind == Kind::collisions) {
            add("collisions so far",
                series([&](const CrowdFigures& f) { return sum += static_cast<double>(f.collisions); }));
        } else if (kind == Kind::lanes) {
            add("lane order", series([](const CrowdFigures& f) { return f.lane_order.value_or(gap); }));
        } else {
            add("people", series([](const CrowdFigures& f) { return f.present; }));
        }
    }

private:
    void add(const char* y_label, Points points)
    {
        plot_.y_label = y_label;
        plot_.series.push_back({alone_ ? "" : source_.label, std::move(points), Style::line, source_.colour});
    }

    Plot& plot_;
    const Source& source_;
    const Survey& survey_;
    bool alone_;
};

/// So that all but the highest fiftieth of the cells fall in classes with round bounds.
double class_width(std::span<const Source> sources, Survey::Map::Kind kind, double classes)
{
    std::vector<double> values{0};
    for (const Source& source : sources) {
        for (std::size_t i = 0; i < source.survey->map.cells.size(); ++i) {
            if (const std::optional<double> value = source.survey->map_value(kind, i)) {
                values.push_back(*value);
            }
        }
    }
    const auto high = values.begin() + std::ssize(values) * 49 / 50;
    std::ranges::nth_element(values, high);
    return round_step(std::max(*high / classes, kind == Survey::Map::Kind::footfall ? 1 : 1e-3));
}

} // namespace

std::uint32_t series_colour(std::size_t index)
{
    constexpr std::array<std::uint32_t, 6> okabe_and_ito{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};
    return okabe_and_ito.at(index % okabe_and_ito.size());
}

std::vector<PlotChoice> plot_choices(const Survey& survey)
{
    std::vector<PlotChoice> choices;
    for (std::size_t i = 0; i < survey.lines.size(); ++i) {
        choices.push_back({Kind::count, i, survey.lines[i].name + ": count", fmt::format("line-{}-count", i + 1)});
        choices.push_back({Kind::flow, i, survey.lines[i].name + ": flow", fmt::format("line-{}-flow", i + 1)});
    }
    for (std::size_t i = 0; i < survey.areas.size(); ++i) {
        const std::string& name = survey.areas[i].name;
        choices.push_back({Kind::density, i, name + ": density", fmt::format("area-{}-density", i + 1)});
        choices.push_back({Kind::speed, i, name + ": speed", fmt::format("area-{}-speed", i + 1)});
        choices.push_back({Kind::diagram, i, name + ": fundamental diagram", fmt::format("area-{}-diagram", i + 1)});
    }
    choices.insert(choices.end(), {{Kind::present, 0, "People present", "present"},
                                   {Kind::travel, 0, "Travel times", "travel-times"},
                                   {Kind::collisions, 0, "Collisions", "collisions"},
                                   {Kind::lanes, 0, "Lane order", "lane-order"}});
    for (std::size_t i = 0; i < map_names.size() && !survey.map.cells.empty(); ++i) {
        choices.push_back(
            {Kind::map, i, fmt::format("Map of {}", map_names.at(i)), fmt::format("map-{}", map_names.at(i))});
    }
    return choices;
}

Plot fundamental_diagram()
{
    Plot plot{"Fundamental diagram",
              "density, people/m²",
              "speed, m/s",
              {{"Weidmann (1993)", {}, Style::dashed, 0x8f877a},
               {"measured, one way", {}, Style::marks, ink_colour},
               {"measured, counterflow", {}, Style::rings, ink_colour}}};
    for (int tenths = 0; tenths <= 54; ++tenths) {
        plot.series[0].points.push_back({tenths / 10.0, weidmann_speed(tenths / 10.0)});
    }
    for (const Experiment& experiment : experiments()) {
        if (experiment.on_diagram()) {
            plot.series[experiment.kind == Experiment::Kind::corridor ? 1 : 2].points.push_back(
                {experiment.aims[Experiment::density].value, experiment.aims[Experiment::speed].value});
        }
    }
    return plot;
}

Plot make_plot(const PlotChoice& choice, std::span<const Source> sources)
{
    if (choice.kind == Kind::map) {
        return {choice.title,
                "x, m",
                "y, m",
                {},
                heat_maps(sources.first(1), static_cast<Survey::Map::Kind>(choice.index)).front(),
                sources.front().survey->walkable};
    }
    Plot plot = choice.kind == Kind::diagram ? fundamental_diagram() : Plot{{}, "time, s", {}};
    plot.title = choice.title;
    for (const Source& source : sources) {
        Plotter plotter(plot, source, sources.size() == 1);
        if (choice.kind <= Kind::flow) {
            plotter.line(choice.kind, source.survey->lines.at(choice.index));
        } else if (choice.kind <= Kind::diagram) {
            plotter.area(choice.kind, source.survey->areas.at(choice.index));
        } else {
            plotter.crowd(choice.kind);
        }
    }
    return plot;
}

double round_step(double least)
{
    const double decade = std::pow(10, std::floor(std::log10(least)));
    constexpr std::array steps{1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 8.0, 10.0};
    return decade * *std::ranges::lower_bound(steps, std::min(least / decade, 10.0));
}

std::string map_title(Survey::Map::Kind kind)
{
    return std::array{"Mean density, /m²", "Mean speed, m/s", "Footfall, passes"}.at(static_cast<std::size_t>(kind));
}

std::vector<Overlay> heat_maps(std::span<const Source> sources, Survey::Map::Kind kind)
{
    // Brewer's YlGnBu.
    constexpr std::array<std::uint32_t, 7> cool{0x0c2c84, 0x225ea8, 0x1d91c0, 0x41b6c4, 0x7fcdbb, 0xc7e9b4, 0xffffcc};
    const auto& colours = kind == Survey::Map::Kind::speed ? cool : warm_colours;
    constexpr double classes = warm_colours.size();
    const double width = class_width(sources, kind, classes);
    Overlay blank{map_title(kind), {}};
    for (std::size_t i = 0; i < colours.size(); ++i) {
        const double low = width * static_cast<double>(i);
        blank.kinds.push_back(
            {i + 1 < colours.size() ? fmt::format("{:g} – {:g}", low, low + width) : fmt::format("over {:g}", low),
             colours.at(i)});
    }
    blank.covers_ground = true;
    std::vector<Overlay> maps(sources.size(), blank);
    for (std::size_t which = 0; which < sources.size(); ++which) {
        const Survey& survey = *sources[which].survey;
        for (std::size_t i = 0; i < survey.map.cells.size(); ++i) {
            if (const std::optional<double> value = survey.map_value(kind, i)) {
                const double rank = std::clamp(std::ceil(*value / width) - 1, 0.0, classes - 1);
                maps[which].patches.push_back({survey.map.box_of(i), static_cast<std::uint8_t>(rank), 0.85F});
            }
        }
    }
    return maps;
}

std::string to_csv(const Plot& plot)
{
    std::string text = fmt::format("series,{},{}\n", csv_text(plot.x_label), csv_text(plot.y_label));
    for (const Plot::Series& series : plot.series) {
        for (const Vec2 point : series.points) {
            text += fmt::format("{},{:.8g},{}\n", csv_text(series.label.empty() ? plot.title : series.label), point.x,
                                std::isnan(point.y) ? "" : fmt::format("{:.6g}", point.y));
        }
    }
    return text;
}

} // namespace ochlos::study
