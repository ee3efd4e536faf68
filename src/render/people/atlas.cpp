#include "render/people/atlas.hpp"

namespace ochlos::render {

Sprite Sprite::halved()
{
    Sprite small(height / 2);
    for (int y = 0; y < small.height; ++y) {
        for (int x = 0; x < small.width(); ++x) {
            const Colour* upper = &at(2 * x, 2 * y);
            const Colour* lower = &at(2 * x, 2 * y + 1);
            if ((upper[0].alpha | upper[1].alpha | lower[0].alpha | lower[1].alpha) == 0) {
                continue;
            }
            const auto mean = [&](std::uint8_t Colour::*channel) {
                return static_cast<std::uint8_t>(
                    (upper[0].*channel + upper[1].*channel + lower[0].*channel + lower[1].*channel + 2) / 4);
            };
            small.at(x, y) = {mean(&Colour::red), mean(&Colour::green), mean(&Colour::blue), mean(&Colour::alpha)};
        }
    }
    return small;
}

int AtlasLayout::view_for(Vec2f heading, Vec3 to_eye) const
{
    const Vec2f towards{to_eye.x, to_eye.y};
    const float turns = std::atan2(cross(heading, towards), dot(heading, towards)) / (2 * pi);
    return static_cast<int>(std::lround((turns + 1) * static_cast<float>(views))) % views;
}

int AtlasLayout::elevation_for(Vec3 to_eye) const
{
    const float degrees = std::atan2(to_eye.z, length(Vec2f{to_eye.x, to_eye.y})) / degree;
    const auto off = [&](const Elevation& elevation) { return std::abs(elevation.degrees - degrees); };
    return static_cast<int>(std::ranges::min_element(elevations, {}, off) - elevations.begin());
}

int AtlasLayout::walking_pose(float phase, bool short_steps) const
{
    const int step = static_cast<int>(std::lround(phase * static_cast<float>(phases))) % phases;
    return short_steps && short_stride > 0 ? phases + 1 + step : step;
}

} // namespace ochlos::render
