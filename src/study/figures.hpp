// A survey's figures as one list, for tables, panels and calibration.
#pragma once

#include "ochlos/measure.hpp"

namespace ochlos::study {

struct Figure {
    enum class Of : std::uint8_t { line, area, crowd };

    Of of = Of::crowd;
    std::string gauge; ///< empty for the whole crowd
    std::string quantity;
    std::string unit;
    std::optional<double> value;
    bool whole = false; ///< a count

    /// `door.flow`, or `evacuation_time`.
    [[nodiscard]] std::string key() const { return gauge.empty() ? quantity : gauge + "." + quantity; }
    /// Rounded, with its unit.
    [[nodiscard]] std::string text() const;
};

/// The same keys in the same order for any survey of one plan.
std::vector<Figure> figures_of(const Survey& survey, FrameRange range);

/// Weidmann's (1993) speed in m/s at a density in people/m².
double weidmann_speed(double density);

} // namespace ochlos::study
