#include "render/strokes.hpp"

namespace ochlos::render {
namespace {

/// Lines are drawn a little nearer than their faces, which would otherwise hide half of their width.
Vec3 on_screen(Vec3 p, const Lens& lens)
{
    const Vec4 clip = lens.clip(p);
    return {clip.x / clip.w, clip.y / clip.w, 1 - 2 * lens.nearest / (clip.w * 0.9992F - 0.004F)};
}

} // namespace

void add_strokes(std::span<const Stroke> strokes, const Lens& lens, const Pen& pen, std::vector<StrokeVertex>& quads)
{
    const float nearest = 1.2F * lens.nearest;
    for (const Stroke& stroke : strokes) {
        const Vec3 to_eye = lens.at - stroke.a;
        const bool one = glm::dot(stroke.normal, to_eye) > 0;
        const bool other = glm::dot(stroke.other_normal, to_eye) > 0;
        if (one == other && (!one || !stroke.crease)) {
            continue;
        }
        const float deep_a = lens.depth(stroke.a);
        const float deep_b = lens.depth(stroke.b);
        const float pixels = stroke.size * lens.focal; // at a depth of one metre
        if (std::max(deep_a, deep_b) < nearest || pixels < pen.least * std::min(deep_a, deep_b)) {
            continue;
        }
        const Vec3 cut = glm::mix(stroke.a, stroke.b, (nearest - deep_a) / (deep_b - deep_a));
        const Vec3 a = on_screen(deep_a < nearest ? cut : stroke.a, lens);
        const Vec3 b = on_screen(deep_b < nearest ? cut : stroke.b, lens);
        if (std::min(a.x, b.x) > 1 || std::max(a.x, b.x) < -1 || std::min(a.y, b.y) > 1 || std::max(a.y, b.y) < -1) {
            continue;
        }
        const Vec2f along = unit(Vec2f{(b.x - a.x) * lens.viewport.x, (b.y - a.y) * lens.viewport.y});
        const auto end = [&](Vec3 p, float deep, float outward) {
            const float seen = pixels / std::max(deep, nearest);
            const float half =
                pen.density * (one == other ? pen.crease : pen.silhouette) * std::min(0.4F + 0.008F * seen, 0.7F);
            const float reach = half + 0.5F;
            const Colour colour = stroke.colour.faded(std::clamp((seen - pen.least) / 3.5F, 0.0F, 1.0F) *
                                                      (pen.hazy ? 1 - lens.haze(std::max(deep, 0.0F)) : 1));
            for (const float side : {-outward, outward}) {
                const Vec2f shift = (left_of(along) * (side * reach) + along * (outward * half)) * (2 / pen.density);
                quads.push_back(
                    {p + Vec3(shift.x / lens.viewport.x, shift.y / lens.viewport.y, 0), {side * reach, half}, colour});
            }
        };
        end(a, deep_a, -1);
        end(b, deep_b, 1);
    }
}

} // namespace ochlos::render
