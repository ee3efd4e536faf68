// What a plot shows, without a word on how it is drawn.
#pragma once

#include "ochlos/measure.hpp"
#include "ochlos/overlay.hpp"

namespace ochlos::study {

struct Plot {
    struct Series {
        enum class Kind : std::uint8_t { line, dashed, dots, marks, rings, band };

        std::string label; ///< empty: not in the legend
        std::vector<Vec2> points; ///< a line breaks at a NaN; a band is a closed outline
        Kind kind = Kind::line;
        std::uint32_t colour = 0; ///< 0xRRGGBB
    };

    std::string title;
    std::string x_label;
    std::string y_label;
    std::vector<Series> series = {};
    std::optional<Overlay> map = {}; ///< the axes are then metres, at one scale
    Shape walls = {};
    std::vector<std::string> categories = {}; ///< in place of numbers, at x = 1, 2 and so on
    bool from_zero = true;
};

/// One of those that colour-blind readers can tell apart.
std::uint32_t series_colour(std::size_t index);

/// Black on paper, and light on a dark ground: for what was measured.
constexpr std::uint32_t ink_colour = 0x222222;

struct Source {
    std::string label;
    std::shared_ptr<const Survey> survey;
    double shift = 0; ///< added to its times
    std::uint32_t colour = series_colour(0);
};

struct PlotChoice {
    enum class Kind : std::uint8_t { count, flow, density, speed, diagram, present, travel, collisions, lanes, map };

    Kind kind = Kind::present;
    std::size_t index = 0; ///< of the line, the area or the kind of map
    std::string title = {};
    std::string file = {}; ///< a name without an ending, in which nothing of the user's stands
    bool operator==(const PlotChoice&) const = default;
};

std::vector<PlotChoice> plot_choices(const Survey& survey);
/// All sources must have been surveyed with the same gauges. A map shows the first only.
Plot make_plot(const PlotChoice& choice, std::span<const Source> sources);
/// Speed against density, with Weidmann's curve and the corridor experiments.
Plot fundamental_diagram();

/// Brewer's YlOrRd, in which lightness alone gives the order.
inline constexpr std::array<std::uint32_t, 7> warm_colours{0xffffb2, 0xfed976, 0xfeb24c, 0xfd8d3c,
                                                           0xfc4e2a, 0xe31a1c, 0xb10026};
/// The next round number, for the width of a map's classes.
double round_step(double least);
/// With its unit.
std::string map_title(Survey::Map::Kind kind);

/// One for each survey, on one scale, in the coordinates of the survey.
std::vector<Overlay> heat_maps(std::span<const Source> sources, Survey::Map::Kind kind);

/// The points of every series.
std::string to_csv(const Plot& plot);

} // namespace ochlos::study
