#version 330 core
layout(location = 0) in vec2 position; // metres
layout(location = 1) in vec2 heading;
layout(location = 2) in vec3 stroke;   // x is the radius in pixels
layout(location = 3) in vec4 colour;

uniform vec2 centre;
uniform float pixels_per_metre;
uniform vec2 half_viewport;

flat out vec4 tint;
flat out float radius;
out vec2 in_disc; // pixels; x points ahead

// One triangle round the disc costs a software renderer less than a square of two.
const vec2 corners[3] = vec2[3](vec2(2, 0), vec2(-1, 1.7321), vec2(-1, -1.7321));

void main()
{
    radius = stroke.x;
    in_disc = corners[gl_VertexID % 3] * (radius + 0.6);
    vec2 offset = heading * in_disc.x + vec2(-heading.y, heading.x) * in_disc.y;
    gl_Position = vec4(((position - centre) * pixels_per_metre + offset) / half_viewport, 0, 1);
    tint = colour;
}
