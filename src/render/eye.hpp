// A camera in space. Places are in the world's local coordinates; pixels count from the top left.
#pragma once

#include <glm/mat4x4.hpp>

#include "ochlos/scene.hpp"
#include "render/camera.hpp"
#include "render/space.hpp"

namespace ochlos::render {

struct Eye {
    Vec3 at{0, -10, 10};
    Vec3 target{};
    float field_of_view = 40; ///< degrees from the bottom of the picture to its top

    /// `origin` is that of the world.
    static Eye from(const Viewpoint& viewpoint, Vec2 origin);
    [[nodiscard]] Viewpoint viewpoint(std::string name, Vec2 origin) const;
    /// `bearing` is the way it looks, anticlockwise from east, and `dip` how far down, in radians.
    static Eye round(Vec3 target, float distance, float bearing, float dip, float field_of_view = 40);
    /// Shows all of a part of the ground, from the south.
    static Eye over(const Box& box, Vec2 viewport);

    [[nodiscard]] float distance() const { return glm::distance(at, target); }
    [[nodiscard]] float bearing() const;
    [[nodiscard]] float dip() const;
    /// The plan that has the same middle, and the same scale there.
    [[nodiscard]] Camera plan(Vec2 viewport) const;
    bool operator==(const Eye&) const = default;
};

/// What follows from an eye and the size of its picture.
struct Lens {
    Lens(const Eye& eye, Vec2 pixels);

    [[nodiscard]] float depth(Vec3 p) const { return glm::dot(p - at, forward); }
    [[nodiscard]] Vec4 clip(Vec3 p) const { return matrix * Vec4(p, 1); }
    /// For a point in front of the eye.
    [[nodiscard]] Vec2 to_pixel(Vec3 p) const;
    /// The direction through a pixel, one metre deep.
    [[nodiscard]] Vec3 ray(Vec2 pixel) const;
    [[nodiscard]] bool sees(Vec3 centre, float radius) const;
    /// How far things at a depth have faded into the paper. The shaders have the same formula.
    [[nodiscard]] float haze(float deep) const { return std::max(deep - haze_start, 0.0F) / (deep + haze_depth); }

    Vec3 at;
    Vec3 forward;
    Vec3 right;
    Vec3 up;
    Vec2f viewport;
    float focal; ///< pixels a metre, at a depth of one metre
    float nearest;
    float haze_start;
    float haze_depth;
    glm::mat4 matrix;
};

} // namespace ochlos::render
