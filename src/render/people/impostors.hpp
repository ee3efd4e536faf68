// The crowd of one picture as textured quads.
#pragma once

#include "render/people/sprite_sheet.hpp"
#include "render/people/strides.hpp"
#include "render/place/scenery.hpp"

namespace ochlos::render {

struct SpriteVertex {
    Vec4 position; ///< in clip space
    Vec3 texel;
    Colour red; ///< what the texture's channels stand for
    Colour green;
    Colour blue;
    Colour rest; ///< its alpha is the quad's
};

struct CrowdQuads {
    std::vector<SpriteVertex> people; ///< the furthest first
    std::vector<SpriteVertex> shadows;
};

struct CrowdSetting {
    const CrowdPicture& picture;
    const Lens& lens;
    const Strides& strides;
    const Floors& floors;
    std::span<const Statue> statues;
    Dress dress;
    float density; ///< the target's pixels for each of the lens's
    float least_with_shadow; ///< pixels of height
};

/// The sheet has begun a picture.
CrowdQuads crowd_quads(const CrowdSetting& setting, SpriteSheet& sheet);

} // namespace ochlos::render
