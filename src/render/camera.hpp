#pragma once

#include "ochlos/geometry.hpp"

namespace ochlos::render {

/// Looks straight down, north up. Places are in the world's local coordinates; pixels count from the top left.
struct Camera {
    Vec2 centre;
    double pixels_per_metre = 1;
    Vec2 viewport{1, 1};

    [[nodiscard]] Vec2 to_pixel(Vec2 place) const { return flip(place - centre) * pixels_per_metre + viewport / 2; }
    [[nodiscard]] Vec2 to_place(Vec2 pixel) const { return centre + flip(pixel - viewport / 2) / pixels_per_metre; }
    [[nodiscard]] Box visible() const { return {to_place({0, viewport.y}), to_place({viewport.x, 0})}; }

    /// Shows all of `box`, clear of a margin in pixels.
    void fit(const Box& box, Vec2 margin)
    {
        centre = box.centre();
        const Vec2 room{std::max(viewport.x - 2 * margin.x, viewport.x / 2),
                        std::max(viewport.y - 2 * margin.y, viewport.y / 2)};
        pixels_per_metre = std::min(room.x / std::max(box.size().x, 1.0), room.y / std::max(box.size().y, 1.0));
    }
    void pan(Vec2 pixels) { centre -= flip(pixels) / pixels_per_metre; }
    /// The place under `pixel` stays there.
    void zoom(double factor, Vec2 pixel)
    {
        const Vec2 held = to_place(pixel);
        pixels_per_metre = std::clamp(pixels_per_metre * factor, 0.005, 600.0);
        centre += held - to_place(pixel);
    }
    bool operator==(const Camera&) const = default;

private:
    static Vec2 flip(Vec2 v) { return {v.x, -v.y}; }
};

} // namespace ochlos::render
