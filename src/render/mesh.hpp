#pragma once

#include <optional>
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

    /// An area, a line or a dot, as it was given.
    struct Mark {
        Shape area = {};
        std::vector<Point> points = {}; ///< one for a dot; of an area, one with its colour
        float width = 0; ///< of the line or outline, or the radius of the dot; 0 fills the area
        Pattern pattern = Pattern::solid;
    };

    /// If it is set, marks are listed here for a vector drawing, and no triangles are made.
    std::optional<std::vector<Mark>> marks;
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

private:
    /// Returns whether marks are listed.
    bool listed(const Shape& area, std::span<const Point> points, float width = 0, Pattern pattern = Pattern::solid);
};

} // namespace ochlos::render
