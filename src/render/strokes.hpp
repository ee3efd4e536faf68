// Turns edges into the ink lines of one picture. Most are hidden or too fine, and never reach the graphics driver.
#pragma once

#include "render/eye.hpp"
#include "render/place/solids.hpp"

namespace ochlos::render {

struct StrokeVertex {
    Vec3 position; ///< in normalised device coordinates
    Vec2f across; ///< the distance from the middle and the half-width, in the target's pixels
    Colour colour;
};

struct Pen {
    float crease = 0.8F; ///< widths, in the lens's pixels
    float silhouette = 1.35F;
    float density = 1; ///< the target's pixels for each of those
    bool hazy = true;
    float least = 1.2F; ///< pixels of a feature that still gets lines
};

/// Four vertices for each line that shows.
void add_strokes(std::span<const Stroke> strokes, const Lens& lens, const Pen& pen, std::vector<StrokeVertex>& quads);

} // namespace ochlos::render
