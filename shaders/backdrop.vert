#version 330 core
layout(location = 0) in vec2 position; // metres
layout(location = 1) in vec2 corner;

uniform vec2 centre;
uniform float pixels_per_metre;
uniform vec2 half_viewport;

out vec2 in_scan;

void main()
{
    gl_Position = vec4((position - centre) * pixels_per_metre / half_viewport, 0, 1);
    in_scan = corner;
}
