#include "render/dynamic_paper.hpp"

#include <array>

#include "ochlos/random.hpp"

namespace ochlos::render {
namespace {

constexpr std::size_t side = DynamicPaper::tile_size;

/// Value noise that repeats: a fine tooth, and the faint clouds that a wash leaves.
std::vector<float> make_grain()
{
    std::vector<float> grain(side * side);
    constexpr std::array<std::pair<std::size_t, float>, 7> octaves{
        {{1, 2.2F}, {2, 3.2F}, {4, 1.7F}, {8, 1.1F}, {16, 1.1F}, {64, 1.5F}, {128, 1.5F}}};
    for (const auto& [cell, strength] : octaves) {
        const std::size_t count = side / cell;
        std::vector<float> knots(count * count);
        Random random(0, Purpose("paper"), cell);
        std::ranges::generate(knots, [&] { return static_cast<float>(random.uniform(-1, 1)); });
        for (std::size_t i = 0; i < grain.size(); ++i) {
            const std::size_t x = i % side / cell;
            const std::size_t y = i / side / cell;
            const float across = glm::smoothstep(0.0F, 1.0F, share(i % cell, cell));
            const auto row = [&](std::size_t r) {
                return glm::mix(knots[r % count * count + x], knots[r % count * count + (x + 1) % count], across);
            };
            grain[i] +=
                strength * glm::mix(row(y), row(y + 1), glm::smoothstep(0.0F, 1.0F, share(i / side % cell, cell)));
        }
    }
    return grain;
}

} // namespace

void DynamicPaper::follow(const Lens& lens, float focus)
{
    const std::optional<Lens> last = std::exchange(last_, lens);
    const float depth = std::exchange(last_focus_, focus);
    if (!last || last->matrix == lens.matrix) {
        return;
    }
    // The least-squares similarity that takes points of the new picture back to where they were.
    Complex mean_now = 0;
    Complex mean_then = 0;
    Complex product = 0;
    double spread = 0;
    constexpr std::array shares{0.3, 0.5, 0.7};
    for (std::size_t i = 0; i < 9; ++i) {
        const Vec2 then{last->viewport.x * shares.at(i % 3), last->viewport.y * shares.at(i / 3)};
        const Vec3 ray = last->ray(then);
        const Vec3 point = last->at + ray * (ray.z < 0 ? std::min(-last->at.z / ray.z, 2 * depth) : 2 * depth);
        if (lens.depth(point) < 0.1F * last->depth(point)) {
            return; // a cut
        }
        const Complex now(lens.to_pixel(point).x, lens.to_pixel(point).y);
        mean_now += now / 9.0;
        mean_then += Complex(then.x, then.y) / 9.0;
        product += Complex(then.x, then.y) * std::conj(now) / 9.0;
        spread += std::norm(now) / 9;
    }
    const Complex turn = (product - mean_then * std::conj(mean_now)) / (spread - std::norm(mean_now));
    if (const bool usable = std::abs(turn) > 1e-3 && std::abs(turn) < 1e3; !usable) {
        return;
    }
    shift_ += scale_ * (mean_then - turn * mean_now);
    scale_ *= turn;
    const double octaves = std::exp2(std::floor(blend()));
    scale_ *= octaves;
    shift_ = {std::fmod(shift_.real() * octaves, tile_size), std::fmod(shift_.imag() * octaves, tile_size)};
}

std::vector<std::uint8_t> DynamicPaper::tile() const
{
    static const std::vector<float> grain = make_grain();
    const auto fine = static_cast<float>(blend());
    const float contrast = 1 / std::hypot(fine, 1 - fine); // the mean of two noises is fainter than either
    std::vector<std::uint8_t> texels(grain.size());
    for (std::size_t y = 0; y < side; ++y) {
        for (std::size_t x = 0; x < side; ++x) {
            const float value = glm::mix(grain[y * side + x], grain[2 * y % side * side + 2 * x % side], fine);
            texels[y * side + x] = static_cast<std::uint8_t>(128 + contrast * value);
        }
    }
    return texels;
}

} // namespace ochlos::render
