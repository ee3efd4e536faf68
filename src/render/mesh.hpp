#pragma once

#include <span>
#include <vector>

#include "render/colours.hpp"

namespace ochlos::render {

enum class Pattern : std::uint8_t { solid, dashed, hatched };

/// The inputs of the shaders.
struct Vertex {
    Vec2f position;
    Vec2f direction;
    float half_width = 0;
    float along = 0;
    float pattern = 0;
    Colour colour;
};

/// Triangles for the ink shader. Positions are in metres, widths in pixels.
struct Mesh {
    struct Point {
        Vec2 position;
        Colour colour;
    };

    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;

    void fill(const Shape& shape, Colour colour, Pattern pattern = Pattern::solid);
    void outline(const Shape& shape, Colour colour, float width, Pattern pattern = Pattern::solid);
    void fill(const Box& box, Colour colour);
    /// With a soft edge.
    void fill_convex(std::span<const Vec2> ring, Colour colour);
    void stroke(const Segment& segment, Colour colour, float width, Pattern pattern = Pattern::solid);
    void dot(Vec2 centre, Colour colour, float radius);
    /// A line whose bends are gentle.
    void line(std::span<const Point> points, float width, Pattern pattern = Pattern::solid, double along = 0);
};

} // namespace ochlos::render
