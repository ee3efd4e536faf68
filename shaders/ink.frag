#version 330 core
in vec4 tint;
in vec2 in_stroke;
flat in vec2 style;
out vec4 fragment;

void main()
{
    float cover = style.x == 0.0 ? 1.0 : clamp(style.x + 0.5 - abs(in_stroke.x), 0.0, 1.0);
    float dash = clamp(3.0 - abs(mod(in_stroke.y, 8.0) - 3.0), 0.0, 1.0);
    float hatch = clamp(1.3 - abs(mod(gl_FragCoord.x + gl_FragCoord.y, 9.0) - 4.0), 0.0, 1.0);
    cover *= style.y == 1.0 ? dash : style.y == 2.0 ? hatch : 1.0;
    fragment = vec4(tint.rgb, 1) * tint.a * cover;
}
