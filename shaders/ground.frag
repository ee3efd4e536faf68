#version 330 core
in vec4 tint;
in vec2 in_stroke;
flat in vec2 style;
out vec4 fragment;

uniform vec2 haze; // where it starts, and how deep it is
uniform vec4 far_colour;

void main()
{
    float depth = 1.0 / gl_FragCoord.w;
    float faded = max(depth - haze.x, 0.0) / (depth + haze.y);
    float cover = clamp(style.x + 0.5 - abs(in_stroke.x) * gl_FragCoord.w, 0.0, 1.0);
    cover *= 1.0 - style.y * step(0.6, fract(in_stroke.y));
    fragment = vec4(mix(tint.rgb, far_colour.rgb, faded), 1) * (tint.a * cover);
}
