#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec4 colour; // alpha is the sunlight
layout(location = 2) in vec2 place_in_hatch;
layout(location = 3) in vec4 stripe_kinds;
layout(location = 4) in vec4 stripe_colour;

uniform mat4 lens;
uniform vec2 haze; // where it starts, and how deep it is
uniform vec4 far_colour;

out vec4 tint;
out vec2 in_hatch;
flat out vec4 stripes;
flat out vec4 hatch_tint;

void main()
{
    gl_Position = lens * vec4(position, 1);
    float faded = max(gl_Position.w - haze.x, 0.0) / (abs(gl_Position.w) + haze.y);
    tint = vec4(mix(colour.rgb, far_colour.rgb, faded), colour.a);
    in_hatch = place_in_hatch;
    stripes = stripe_kinds;
    hatch_tint = vec4(stripe_colour.rgb, stripe_colour.a * (1.0 - faded));
}
