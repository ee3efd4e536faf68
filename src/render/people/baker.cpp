// Draws a posed figure as a vase painter or a draughtsman would: flat stuffs, a contour, and lines for the folds.
#include <mutex>

#include "render/palette.hpp"
#include "render/people/atlas.hpp"
#include "render/people/wardrobe.hpp"

namespace ochlos::render {
namespace {

struct Sample {
    float nearness = -1e9F;
    std::uint8_t part = 0; // 0 where there is nothing
    Sculpture::Paint paint;
    std::uint8_t light = 0;
};

/// A depth buffer of the sculpture, seen without perspective.
class Canvas {
public:
    explicit Canvas(int height)
        : width_(height / 2), height_(height), samples_(static_cast<std::size_t>(height * height / 2))
    {
    }

    [[nodiscard]] const Sample& at(int x, int y) const { return samples_[index(x, y)]; }
    /// The first and last sample of a row that are covered; the first is the greater if none is.
    [[nodiscard]] std::pair<int, int> covered(int y) const
    {
        int first = 0;
        int last = width_ - 1;
        while (first <= last && at(first, y).part == 0) {
            ++first;
        }
        while (last > first && at(last, y).part == 0) {
            --last;
        }
        return first <= last ? std::pair(first, last) : std::pair(width_, 0);
    }

    /// A corner is x and y in samples, nearness and light.
    void fill(Vec4 a, Vec4 b, Vec4 c, const Sculpture::Quad& quad)
    {
        const Vec4 low = glm::min(a, glm::min(b, c));
        const Vec4 high = glm::max(a, glm::max(b, c));
        const glm::ivec4 box{std::max(static_cast<int>(low.x) + 1, margin),
                             std::max(static_cast<int>(low.y) + 1, margin),
                             std::min(static_cast<int>(high.x), width_ - 1 - margin),
                             std::min(static_cast<int>(high.y), height_ - 1 - margin)};
        const Vec4 to_b = b - a;
        const Vec4 to_c = c - a;
        const float area = to_b.x * to_c.y - to_b.y * to_c.x;
        if (box.x > box.z || box.y > box.w || std::abs(area) < 1e-6F) {
            return;
        }
        // The three barycentric weights and the nearness, which are all linear in x and y.
        const auto weights = [&](float u, float v) { return Vec4(u, v, -u - v, u * to_b.z + v * to_c.z); };
        const Vec4 rightward = weights(to_c.y / area, -to_b.y / area);
        const Vec4 downward = weights(-to_c.x / area, to_b.x / area);
        Vec4 start =
            Vec4(1e-4F, 1e-4F, 1.0001F, a.z) + rightward * (share(box.x, 1) - a.x) + downward * (share(box.y, 1) - a.y);
        for (int y = box.y; y <= box.w; ++y, start += downward) {
            Vec4 here = start;
            for (Sample& sample : std::span(samples_).subspan(index(box.x, y), index(box.z + 1, 0) - index(box.x, 0))) {
                if (std::min(std::min(here.x, here.y), std::min(here.z, here.w - sample.nearness)) >= 0) {
                    sample = {here.w, quad.part, quad.paint,
                              static_cast<std::uint8_t>(a.w + here.x * to_b.w + here.y * to_c.w)};
                }
                here += rightward;
            }
        }
    }

    static constexpr int margin = 2; // room for the contour

private:
    [[nodiscard]] std::size_t index(int x, int y) const
    {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(width_) + static_cast<std::size_t>(x);
    }

    int width_;
    int height_;
    std::vector<Sample> samples_;
};

/// Shares of skin, tunic and mantle. The rest is ink, which in black-figure is the clay that an incision bares.
Vec3 shares_of(Stuff stuff, Look look)
{
    const bool black = look == Look::black_figure;
    switch (stuff) {
    case Stuff::skin: return {1, 0, 0};
    case Stuff::tunic: return {0, 1, 0};
    case Stuff::mantle: return {0, 0, 1};
    case Stuff::trim: return {0, 0, black ? 0.25F : 0.45F};
    case Stuff::pottery: return black ? Vec3(0, 0, 1) : Vec3(0.6F, 0, 0.1F);
    case Stuff::hair: return black ? Vec3(0, 0, 1) : Vec3(look == Look::ink ? 0.14F : 0, 0, 0);
    case Stuff::eye: break;
    }
    return Vec3(0);
}

/// How strongly a line runs between two neighbouring samples.
float line_between(const Sample& a, const Sample& b)
{
    if (b.part == 0) {
        return 0;
    }
    const float gap = std::abs(a.nearness - b.nearness);
    if (a.paint.stuff != b.paint.stuff || (a.part != b.part && gap > 0.035F) || gap > 0.12F) {
        return 0.85F;
    }
    constexpr int unlined = Sculpture::Paint::unlined;
    const int step = a.paint.fold % unlined - b.paint.fold % unlined;
    return a.part == b.part && step != 0 && (step > 0 ? a : b).paint.fold < unlined ? 0.6F : 0;
}

Vec4 shade(const Canvas& canvas, int x, int y, Look look, int height)
{
    const Sample& here = canvas.at(x, y);
    if (here.part == 0) {
        const auto touches = [&](int reach) {
            return canvas.at(x - reach, y).part + canvas.at(x + reach, y).part + canvas.at(x, y - reach).part +
                       canvas.at(x, y + reach).part >
                   0;
        };
        // In red-figure the contour parts one figure from the next.
        const bool contour = touches(1) || (height > (look == Look::black_figure ? 128 : 64) && touches(2));
        return contour ? Vec4(0, 0, look == Look::black_figure ? 1 : 0, 1) : Vec4(0);
    }
    float line = std::max(line_between(here, canvas.at(x + 1, y)), line_between(here, canvas.at(x, y + 1)));
    if (height > 128) {
        line = std::max({line, line_between(here, canvas.at(x - 1, y)), line_between(here, canvas.at(x, y - 1))});
    }
    line *= height < 128 ? 0.7F : 1;
    const float wash = look == Look::ink ? 0.72F + 0.28F * share(here.light, 255) : 1;
    return {shares_of(here.paint.stuff, look) * (wash * (1 - line)), 1};
}

AtlasLayout layout_for(Dress dress)
{
    AtlasLayout layout{.short_stride = 0.7F, .finest = 512};
    for (const Costume& costume : wardrobe(dress)) {
        layout.figures.push_back({costume.name, costume.woman, costume.weight});
    }
    for (const float degrees : {3.0F, 18.0F, 35.0F, 55.0F, 78.0F}) {
        layout.elevations.push_back({degrees, 0.08F + 0.66F * std::sin(degrees * degree)});
    }
    return layout;
}

class BakedAtlas final : public Atlas {
public:
    BakedAtlas(Dress dress, Look look)
        : Atlas(layout_for(dress)), costumes_(wardrobe(dress)), look_(look),
          posed_(costumes_.size() * static_cast<std::size_t>(poses()))
    {
    }

    [[nodiscard]] Sprite draw(const Cell& cell, int height) const override
    {
        const int samples = std::max(2 * height, 128);
        const Canvas canvas = project(cell, samples);
        std::vector<std::pair<int, int>> rows(static_cast<std::size_t>(samples));
        std::ranges::generate(rows, [&, y = 0]() mutable { return canvas.covered(y++); });
        Sprite sprite(samples);
        constexpr int reach = Canvas::margin;
        for (int y = reach; y < samples - reach; ++y) {
            const auto near = std::span(rows).subspan(static_cast<std::size_t>(y - reach), 2 * reach + 1);
            const int first = std::max(std::ranges::min(near).first - reach, reach);
            const int last = std::ranges::max(near, {}, &std::pair<int, int>::second).second + reach;
            for (int x = first; x <= last && x < sprite.width() - reach; ++x) {
                const glm::vec<4, std::uint8_t> bytes(shade(canvas, x, y, look_, height) * 255.0F);
                sprite.at(x, y) = {bytes.x, bytes.y, bytes.z, bytes.w};
            }
        }
        while (sprite.height > height) {
            sprite = sprite.halved();
        }
        return sprite;
    }

private:
    struct Posed {
        std::once_flag made;
        Sculpture sculpture;
    };

    [[nodiscard]] int poses() const { return 2 * layout().phases + 1; }

    [[nodiscard]] const Sculpture& sculpture_of(const Cell& cell) const
    {
        const int index = cell.figure * poses() + cell.pose;
        Posed& posed = posed_.at(static_cast<std::size_t>(index));
        std::call_once(posed.made, [&] {
            const int phases = layout().phases;
            const float stride = cell.pose < phases ? layout().stride : layout().short_stride;
            const Costume& costume = costumes_[static_cast<std::size_t>(cell.figure)];
            Body body(cell.pose == phases ? standing() : walking(share(cell.pose % (phases + 1), phases), stride),
                      costume.woman);
            costume.dress(body);
            posed.sculpture = std::move(body.sculpture());
        });
        return posed.sculpture;
    }

    [[nodiscard]] Canvas project(const Cell& cell, int samples) const
    {
        const Sculpture& sculpture = sculpture_of(cell);
        const AtlasLayout::Elevation elevation = layout().elevations.at(static_cast<std::size_t>(cell.elevation));
        const float round = 2 * pi * share(cell.view, layout().views);
        const float above = elevation.degrees * degree;
        const Vec3 to_eye{std::cos(round) * std::cos(above), std::sin(round) * std::cos(above), std::sin(above)};
        const Vec3 right{-std::sin(round), std::cos(round), 0};
        const Vec3 up = glm::cross(to_eye, right);
        const Vec3 to_light = normalised(to_eye * 0.5F + up * 0.45F - right * 0.75F);
        std::vector<Vec4> corners(sculpture.points.size());
        std::vector<float> facing(corners.size());
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const Vec3 p = sculpture.points[i];
            facing[i] = glm::dot(sculpture.normals[i], to_eye);
            const Vec3 normal = glm::faceforward(sculpture.normals[i], -to_eye, sculpture.normals[i]);
            corners[i] = {(0.5F + glm::dot(p, right) / layout().width) * share(samples, 2) - 0.5F,
                          (1 - (glm::dot(p, up) + elevation.feet) / layout().height) * share(samples, 1) - 0.5F,
                          glm::dot(p, to_eye), 1 + 253 * glm::smoothstep(-0.05F, 0.4F, glm::dot(normal, to_light))};
        }
        Canvas canvas(samples);
        for (const Sculpture::Quad& quad : sculpture.quads) {
            const auto [a, b, c, d] = quad.corners;
            if (!quad.open && std::max({facing[a], facing[b], facing[c], facing[d]}) < -0.15F) {
                continue;
            }
            canvas.fill(corners[a], corners[b], corners[c], quad);
            canvas.fill(corners[a], corners[c], corners[d], quad);
        }
        return canvas;
    }

    std::span<const Costume> costumes_;
    Look look_;
    mutable std::vector<Posed> posed_;
};

} // namespace

std::shared_ptr<const Atlas> baked_atlas(Dress dress, Look look) { return std::make_shared<BakedAtlas>(dress, look); }

} // namespace ochlos::render
