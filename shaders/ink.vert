#version 330 core
// Fills, and strokes whose width is in pixels at any zoom.
layout(location = 0) in vec2 position; // metres
layout(location = 1) in vec2 normal;   // towards the stroke's edge; zero in a fill
layout(location = 2) in vec3 stroke;   // signed half-width in pixels, metres along the line, pattern
layout(location = 3) in vec4 colour;

uniform vec2 centre;
uniform float pixels_per_metre;
uniform vec2 half_viewport;

out vec4 tint;
out vec2 in_stroke; // pixels across and along
flat out vec2 style; // half-width and pattern

void main()
{
    float across = stroke.x + 0.6 * sign(stroke.x); // room for the soft edge
    gl_Position = vec4(((position - centre) * pixels_per_metre + normal * across) / half_viewport, 0, 1);
    tint = colour;
    in_stroke = vec2(across, stroke.y * pixels_per_metre);
    style = vec2(abs(stroke.x), stroke.z);
}
