#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec4 colour;

uniform mat4 lens;
uniform vec2 haze; // where it starts, and how deep it is
uniform vec4 far_colour;

out vec4 tint;

void main()
{
    gl_Position = lens * vec4(position, 1);
    float faded = max(gl_Position.w - haze.x, 0.0) / (abs(gl_Position.w) + haze.y);
    tint = vec4(mix(colour.rgb, far_colour.rgb, faded), 1) * colour.a;
}
