// What the lines above a table of positions say.
#pragma once

#include <array>

#include "ochlos/trajectories.hpp"

namespace ochlos {

struct Header {
    enum Column : std::uint8_t { id, frame, time, x, y, end_time, end_x, end_y, injector, column_count };

    std::array<std::optional<std::size_t>, column_count> places = {};
    std::size_t width = 0; ///< the number of names
    std::optional<double> unit = {}; ///< in metres
    double seconds = 1; ///< in the unit of time
    std::string objection = {}; ///< why it cannot be used though it names every column

    [[nodiscard]] bool complete() const
    {
        return places[id] && (places[frame] || places[time]) && places[x] && places[y];
    }
    [[nodiscard]] std::size_t known() const;
};

/// The columns that a line names, under the separator that gives most of them.
Header read_header(std::string_view line);

/// Takes a frame rate or a unit from a comment or a title, unless it is known already.
void read_remark(std::string_view line, TrajectoryScale& scale);

} // namespace ochlos
