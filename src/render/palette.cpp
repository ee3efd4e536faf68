#include "render/palette.hpp"

namespace ochlos::render {
namespace {

constexpr Colour glaze = rgb(0x1b1411);
constexpr Colour clay = rgb(0xdb8647);
constexpr Colour added_white = rgb(0xf3e4c8);
constexpr Colour added_purple = rgb(0x71251f);

constexpr std::array<Palette, 3> palettes{{{.look = Look::ink,
                                            .paper = rgb(0xf6efdf),
                                            .ink = rgb(0x3b2b22),
                                            .sky = rgb(0xa9c6d4),
                                            .hills = rgb(0x94a5ad),
                                            .ground = rgb(0xecdab2),
                                            .zone = rgb(0xe0bd8e),
                                            .stone = rgb(0xfff4da),
                                            .wall = rgb(0xf0dfbd),
                                            .roof = rgb(0xd27f55),
                                            .opening = rgb(0x5b4a45),
                                            .foliage = rgb(0x7f9463),
                                            .shade = rgb(0xbfbacb),
                                            .figure_ink = rgb(0x2c211e)},
                                           {.look = Look::black_figure,
                                            .paper = clay,
                                            .ink = glaze,
                                            .sky = rgb(0xcc7238),
                                            .hills = rgb(0xb9622f),
                                            .ground = rgb(0xe39552),
                                            .zone = rgb(0xd27a3c),
                                            .stone = rgb(0xf0cf9f),
                                            .wall = rgb(0xe5a265),
                                            .roof = rgb(0x2a1d18),
                                            .opening = glaze,
                                            .foliage = rgb(0x2a1d18),
                                            .shade = rgb(0xd8c4b8),
                                            .figure_ink = clay},
                                           {.look = Look::red_figure,
                                            .paper = glaze,
                                            .ink = rgb(0xe09a5c),
                                            .sky = rgb(0x100c0b),
                                            .hills = rgb(0x3f2519),
                                            .ground = rgb(0x221915),
                                            .zone = rgb(0x38231a),
                                            .stone = rgb(0x8c4c28),
                                            .wall = rgb(0x5a311d),
                                            .roof = rgb(0x35211a),
                                            .opening = rgb(0x120d0b),
                                            .foliage = rgb(0x42281a),
                                            .shade = rgb(0x9c948f),
                                            .figure_ink = glaze}}};

} // namespace

const Palette& palette_of(Look look) { return palettes.at(static_cast<std::size_t>(look)); }

Tints tints_of(Look look, Dress dress, bool woman, std::uint32_t random_bits)
{
    const auto pick = [&](const auto& colours) {
        random_bits = random_bits * 2654435761U + 1;
        return colours[(random_bits >> 12U) % colours.size()];
    };
    if (look == Look::black_figure) {
        return {woman ? added_white : glaze,
                pick(std::array{glaze, glaze, added_purple, woman ? added_purple : added_white}),
                pick(std::array{glaze, glaze, rgb(0x2b1813)})};
    }
    if (look == Look::red_figure) {
        const Colour fired = pick(std::array{clay, rgb(0xe59556), rgb(0xd47b3e)});
        return {fired, pick(std::array{fired, fired, rgb(0xeeb27a), added_white}),
                pick(std::array{fired, fired, rgb(0xb9622f)})};
    }
    if (dress == Dress::modern) {
        return {pick(std::array{rgb(0xf0c8a4), rgb(0xe2b088), rgb(0xc58c62), rgb(0x8f5f40)}),
                pick(std::array{rgb(0x44587a), rgb(0x4a4a50), rgb(0x6c86a8), rgb(0xb7a684), rgb(0x34343c)}),
                pick(std::array{rgb(0xc6473a), rgb(0xf4f0e6), rgb(0x3f7fa6), rgb(0xe3b040), rgb(0x5b8a66),
                                rgb(0x59607a), rgb(0xb98a5e), rgb(0xd98c96)})};
    }
    // Undyed linen and wool, madder, saffron, woad and a little purple.
    const Colour skin =
        woman ? pick(std::array{rgb(0xf1cfae), rgb(0xe6ba92)}) : pick(std::array{rgb(0xd9a172), rgb(0xc88c5e)});
    return {skin,
            pick(std::array{rgb(0xfffcf2), rgb(0xfffcf2), rgb(0xf5e8c8), rgb(0xeec062), rgb(0xd98b6c), rgb(0x9dbcc4)}),
            pick(std::array{rgb(0xbc4a34), rgb(0xbc4a34), rgb(0x4a7396), rgb(0xdfa63f), rgb(0xfbf4e2), rgb(0x7f8f5c),
                            rgb(0x85496a), rgb(0x4f8a8b)})};
}

Colour mixed(Colour a, Colour b, float share_of_b)
{
    const auto mix = [&](std::uint8_t from, std::uint8_t to) {
        return static_cast<std::uint8_t>(static_cast<float>(from) + static_cast<float>(to - from) * share_of_b);
    };
    return {mix(a.red, b.red), mix(a.green, b.green), mix(a.blue, b.blue), a.alpha};
}

Colour multiplied(Colour a, Colour b)
{
    const auto times = [](int x, int y) { return static_cast<std::uint8_t>(x * y / 255); };
    return {times(a.red, b.red), times(a.green, b.green), times(a.blue, b.blue), a.alpha};
}

Colour in_look(Colour colour, const Palette& palette)
{
    if (palette.look == Look::ink) {
        return multiplied(colour, rgb(0xfcf6e8));
    }
    const float darkness = 1 - static_cast<float>(2 * colour.red + 5 * colour.green + colour.blue) / (8 * 255);
    Colour toned = mixed(palette.ground, palette.ink, darkness);
    toned.alpha = colour.alpha;
    return toned;
}

} // namespace ochlos::render
