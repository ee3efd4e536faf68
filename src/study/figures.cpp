#include "study/figures.hpp"

#include <numeric>

#include <fmt/format.h>

namespace ochlos::study {

std::string Figure::text() const
{
    const int decimals = whole ? 0 : value >= 20.0 ? 1 : value >= 0.1 || value == 0.0 ? 2 : 3;
    return value ? fmt::format("{:.{}f}{}{}", *value, decimals, unit.empty() ? "" : " ", unit) : "–";
}

std::vector<Figure> figures_of(const Survey& survey, FrameRange range)
{
    std::vector<Figure> figures;
    Figure owner;
    const auto add = [&](const char* quantity, std::optional<double> value, const char* unit) {
        figures.push_back({owner.of, owner.gauge, quantity, unit, value});
    };
    const auto count = [&](const char* quantity, std::int64_t value) {
        figures.push_back({owner.of, owner.gauge, quantity, "", static_cast<double>(value), true});
    };
    for (const Survey::Line& line : survey.lines) {
        const LineFigures found = survey.figures(line, range);
        std::tie(owner.of, owner.gauge) = std::tuple(Figure::Of::line, line.name);
        add("flow", found.flow, "/s");
        add("specific_flow", found.specific_flow, "/(m s)");
        add("flow_first_to_last", found.flow_first_to_last, "/s");
        count("persons", found.persons);
        count("rightward", found.rightward);
        count("leftward", found.leftward);
    }
    for (const Survey::Area& area : survey.areas) {
        const AreaFigures found = survey.figures(area, range);
        std::tie(owner.of, owner.gauge) = std::tuple(Figure::Of::area, area.name);
        add("density", found.density, "/m²");
        add("speed", found.speed, "m/s");
        add("voronoi_density", found.voronoi_density, "/m²");
        add("voronoi_speed", found.voronoi_speed, "m/s");
        count("visitors", found.visitors);
        add("time_spent", found.time_spent, "s");
    }
    owner = {};
    const CrowdFigures crowd = survey.crowd_figures(range);
    const std::vector<double> times = survey.travel_times();
    const double total = std::accumulate(times.begin(), times.end(), 0.0);
    const auto if_any = [&](auto value) { return times.empty() ? std::nullopt : std::optional(value()); };
    count("persons", std::ssize(survey.trips));
    add("speed", crowd.speed, "m/s");
    count("collisions", crowd.collisions);
    add("lane_order", crowd.lane_order, "");
    add("travel_time", if_any([&] { return total / static_cast<double>(times.size()); }), "s");
    add("median_travel_time", if_any([&] { return (times[(times.size() - 1) / 2] + times[times.size() / 2]) / 2; }),
        "s");
    add("longest_travel_time", if_any([&] { return times.back(); }), "s");
    add("evacuation_time", survey.evacuation_time(), "s");
    return figures;
}

double weidmann_speed(double density)
{
    return density > 0 ? std::max(1.34 * (1 - std::exp(-1.913 * (1 / density - 1 / 5.4))), 0.0) : 1.34;
}

} // namespace ochlos::study
