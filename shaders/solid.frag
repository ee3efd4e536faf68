#version 330 core
in vec4 tint;
in vec2 in_hatch;
flat in vec4 stripes; // their widths as shares of a period; only where they cross; staggered
flat in vec4 hatch_tint;
out vec4 fragment;

vec2 integral(vec2 x) { return floor(x) * stripes.xy + min(fract(x), stripes.xy); }

void main()
{
    // The exact mean over a pixel, so that far stripes become a tone and never shimmer.
    vec2 pixel = 0.6 * fwidth(in_hatch) + 1e-4;
    vec2 at = in_hatch + 0.5 * stripes.xy - 0.5;
    at.x += 0.5 * stripes.w * floor(at.y);
    vec2 cover = (integral(at + pixel) - integral(at - pixel)) / (2.0 * pixel);
    float hatched = mix(max(cover.x, cover.y), cover.x * cover.y, stripes.z);
    fragment = vec4(mix(tint.rgb, hatch_tint.rgb, hatched * hatch_tint.a), tint.a);
}
