// A scene's roads and crosswalks as they lie on the ground. See docs/roads-and-lights.md.
#pragma once

#include <optional>
#include <vector>

#include "ochlos/geometry.hpp"

namespace ochlos {

/// In the world's local coordinates.
struct Roads {
    struct Crosswalk {
        Segment axis; ///< from kerb to kerb
        double half_width = 0;
        std::optional<std::size_t> light = {}; ///< index into the layout's lights

        /// Metres along the axis from its first end, and to the left of it.
        [[nodiscard]] Vec2 frame(Vec2 p) const
        {
            const Vec2 along = unit(axis.b - axis.a);
            return {dot(along, p - axis.a), cross(along, p - axis.a)};
        }
        /// Its outline, reaching `beyond` past each kerb.
        [[nodiscard]] Ring outline(double beyond = 0) const;
    };
    /// Where vehicles wait for a crosswalk or a junction.
    struct StopLine {
        Vec2 at;
        Vec2 heading;
        double half_width = 0;
        std::optional<std::size_t> light = {};
    };
    /// The line between two lanes.
    struct Marking {
        std::vector<Vec2> line;
        std::size_t road = 0; ///< index into the layout's roads
    };

    Shape carriageway; ///< the ground that is not for people, with the crosswalks; empty if no street is drawn
    std::vector<Crosswalk> crosswalks; ///< like the layout's
    std::vector<StopLine> stop_lines;
    std::vector<Marking> markings;
};

} // namespace ochlos
