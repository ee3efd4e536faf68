// A picture of what a model keeps on the ground, for drawing under the crowd.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ochlos/geometry.hpp"

namespace ochlos {

struct OverlayInfo {
    std::string key;
    std::string title;
    bool moves = false; ///< changes from step to step, and not only with the parameters
};

/// In the world's local coordinates.
struct Overlay {
    struct Kind {
        std::string label; ///< empty for a kind that the legend leaves out
        std::uint32_t colour = 0; ///< 0xRRGGBB
    };
    struct Patch {
        Box box;
        std::uint8_t kind = 0;
        float opacity = 1;
    };
    struct Arrow {
        Segment line;
        std::uint8_t kind = 0;
        float opacity = 1;
        bool bold = false;
        float barbs = 0.4F; ///< their share of the length
    };
    /// If it is filled, it must be convex.
    struct Figure {
        Ring ring;
        std::uint8_t kind = 0;
        float opacity = 1;
        bool filled = true;
    };

    std::string title;
    std::vector<Kind> kinds;
    std::vector<Patch> patches = {};
    std::vector<Arrow> arrows = {};
    bool covers_ground = false;
    std::vector<Figure> figures = {};
};

/// What is being looked at, in the world's local coordinates. Finer detail than a pixel may be left out.
struct OverlayRequest {
    std::string key;
    Box visible;
    double pixel = 0.1; ///< metres
    bool operator==(const OverlayRequest&) const = default;
};

} // namespace ochlos
