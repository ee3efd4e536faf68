// Points in space: x is east, y north and z up, in metres.
#pragma once

#include <numbers>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "ochlos/geometry.hpp"

namespace ochlos::render {

using Vec3 = glm::vec3;
using Vec4 = glm::vec4;

inline constexpr float pi = std::numbers::pi_v<float>;
inline constexpr float degree = pi / 180;
inline constexpr Vec3 upward{0, 0, 1};

inline Vec3 lift(Vec2 p, double height = 0) { return {p.x, p.y, height}; }
inline Vec2 flat(Vec3 p) { return {p.x, p.y}; }
/// Zero for a vector too short to have a direction.
inline Vec3 normalised(Vec3 v)
{
    const float size = glm::length(v);
    return size > 1e-12F ? v / size : Vec3(0);
}
/// `part / whole`, for counts.
template <class Part, class Whole> float share(Part part, Whole whole)
{
    return static_cast<float>(part) / static_cast<float>(whole);
}

} // namespace ochlos::render
