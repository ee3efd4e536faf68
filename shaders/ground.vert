#version 330 core
// The plan's fills and strokes, laid on the ground. A stroke keeps its width in pixels.
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 normal;
layout(location = 2) in vec3 stroke; // signed half-width, metres along the line, pattern
layout(location = 3) in vec4 colour;

uniform mat4 lens;
uniform vec2 half_viewport;
uniform float density;

out vec4 tint;
out vec2 in_stroke; // pixels across times the depth, and metres along
flat out vec2 style; // half-width, and whether it is dashed

void main()
{
    vec4 here = lens * vec4(position, 0, 1);
    vec4 onward = lens * vec4(normal.y, -normal.x, 0, 0);
    // This is the same all along a line, even behind the eye.
    vec2 along = (onward.xy * here.w - here.xy * onward.w) * half_viewport;
    float across = (stroke.x * density + 0.6 * sign(stroke.x)) * here.w;
    here.xy += vec2(-along.y, along.x) / (length(along) + 1e-9) * across / half_viewport;
    gl_Position = here;
    tint = vec4(colour.rgb, colour.a * (stroke.z == 2.0 ? 0.4 : 1.0));
    in_stroke = vec2(across, stroke.y);
    style = vec2(stroke.x == 0.0 ? 1.0 : abs(stroke.x) * density, float(stroke.z == 1.0));
}
