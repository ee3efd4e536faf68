// The surfaces that a figure is modelled from.
#pragma once

#include <array>
#include <functional>
#include <span>

#include "render/space.hpp"

namespace ochlos::render {

enum class Stuff : std::uint8_t { skin, tunic, mantle, hair, trim, pottery, eye };

struct Sculpture {
    /// Lines are drawn where parts overlap, between stuffs, and more lightly between folds.
    struct Paint {
        static constexpr int unlined = 128; ///< added to a fold that has no line on its left

        Stuff stuff = Stuff::skin;
        std::uint8_t fold = 0;
    };
    struct Quad {
        std::array<std::uint16_t, 4> corners;
        Paint paint;
        std::uint8_t part;
        bool open; ///< its inside may show
    };
    /// A cross-section of a limb.
    struct Joint {
        Vec3 centre;
        float depth; ///< the radius from front to back
        float width; ///< and from side to side
    };
    using Painter = std::function<Paint(int row, int column)>;

    std::vector<Vec3> points;
    std::vector<Vec3> normals;
    std::vector<Quad> quads;
    std::uint8_t parts = 0;

    /// `place` gets a share of the way down and of the way round, each from 0 to 1; from above, round is anticlockwise.
    void sheet(int rows, int columns, const std::function<Vec3(float, float)>& place, const Painter& paint,
               bool open = false);
    void limb(std::span<const Joint> joints, const Painter& paint, int sides = 8);
    void limb(std::initializer_list<Joint> joints, Stuff stuff, int sides = 8);
    void ball(Vec3 centre, Vec3 radii, Stuff stuff, int sides = 10);
};

} // namespace ochlos::render
