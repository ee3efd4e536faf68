// The figures that Ochlos can draw by itself.
#pragma once

#include "ochlos/scene.hpp"
#include "render/people/body.hpp"

namespace ochlos::render {

struct Costume {
    const char* name;
    bool woman;
    float weight; ///< how common it is
    void (*dress)(Body& body);
};

std::span<const Costume> wardrobe(Dress dress);

} // namespace ochlos::render
