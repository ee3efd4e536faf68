// The colours of each look in space.
#pragma once

#include <array>

#include "ochlos/scene.hpp"
#include "render/plan_style.hpp"

namespace ochlos::render {

struct Palette {
    Look look;
    Colour paper; ///< also what the distance fades to
    Colour ink;
    Colour sky;
    Colour hills;
    Colour ground;
    Colour zone;
    Colour stone;
    Colour wall;
    Colour roof;
    Colour opening;
    Colour foliage;
    Colour shade; ///< multiplies what the sun does not reach
    Colour figure_ink;
};

const Palette& palette_of(Look look);

/// What the channels of a tinted atlas stand for.
struct Tints {
    Colour skin;
    Colour tunic;
    Colour mantle;
};
Tints tints_of(Look look, Dress dress, bool woman, std::uint32_t random_bits);

Colour mixed(Colour a, Colour b, float share_of_b);
Colour multiplied(Colour a, Colour b);
/// One of the plan's colours, as a painter of this look could make it.
Colour in_look(Colour colour, const Palette& palette);

} // namespace ochlos::render
