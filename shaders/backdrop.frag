#version 330 core
// Multiplies the plan, as tracing paper does: the scan's ink shows through whatever is drawn.
in vec2 in_scan;
out vec4 fragment;

uniform sampler2D scan;
uniform float opacity;

void main()
{
    vec4 texel = texture(scan, in_scan);
    fragment = vec4(mix(vec3(1), texel.rgb, opacity * texel.a), 1);
}
