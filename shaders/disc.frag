#version 330 core
flat in vec4 tint;
flat in float radius;
in vec2 in_disc;
out vec4 fragment;

void main()
{
    float inside = radius - length(in_disc);
    float rim = clamp(1.3 - inside, 0.0, 1.0) * clamp(radius - 1.5, 0.0, 1.0);
    // The heading shows as a dot once the disc is large enough to hold one.
    float nose = clamp(0.24 * radius + 0.5 - distance(in_disc, vec2(0.5 * radius, 0)), 0.0, 1.0);
    vec3 body = mix(tint.rgb * (1.0 - 0.4 * rim), vec3(1), 0.9 * nose * clamp(radius - 4.5, 0.0, 1.0));
    fragment = vec4(body, 1) * tint.a * clamp(inside + 0.5, 0.0, 1.0);
}
