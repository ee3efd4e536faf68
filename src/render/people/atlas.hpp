// The pictures that stand for people: one for each figure, elevation, view and pose.
#pragma once

#include <memory>

#include "ochlos/scene.hpp"
#include "render/colours.hpp"
#include "render/space.hpp"

namespace ochlos::render {

/// Premultiplied pixels, with the top row first. It is half as wide as it is high.
struct Sprite {
    int height = 0;
    std::vector<Colour> pixels;

    explicit Sprite(int rows = 0) : height(rows), pixels(static_cast<std::size_t>(rows * rows / 2), Colour{0, 0, 0, 0})
    {
    }
    [[nodiscard]] int width() const { return height / 2; }
    [[nodiscard]] Colour& at(int x, int y)
    {
        return pixels[static_cast<std::size_t>(y) * static_cast<std::size_t>(width()) + static_cast<std::size_t>(x)];
    }
    [[nodiscard]] Sprite halved();
};

struct Cell {
    int figure = 0;
    int elevation = 0;
    int view = 0; ///< anticlockwise round the figure, from its front
    int pose = 0; ///< the phases of the walk, then standing, then the phases of short steps
    bool operator==(const Cell&) const = default;
};

struct AtlasLayout {
    struct Figure {
        std::string name;
        bool woman = false;
        float weight = 1;
    };
    struct Elevation {
        float degrees = 0;
        float feet = 0; ///< metres from the bottom of a cell to the ground under the figure
    };

    std::vector<Figure> figures = {};
    std::vector<Elevation> elevations = {}; ///< rising
    int views = 16;
    int phases = 25;
    float width = 1.3F; ///< metres that a cell covers, round a figure 1.7 m tall
    float height = 2.3F;
    float stride = 1.4F; ///< metres that all the phases cover
    float short_stride = 0; ///< 0 if there are no short steps
    bool tinted = true; ///< red, green and blue are shares of skin, tunic and mantle, and the rest is ink
    int finest = 128; ///< the greatest height in pixels that is worth asking for

    /// For one who faces along `heading`, seen from `to_eye` away.
    [[nodiscard]] int view_for(Vec2f heading, Vec3 to_eye) const;
    [[nodiscard]] int elevation_for(Vec3 to_eye) const;
    /// `phase` is a share of the cycle, from 0 up to 1.
    [[nodiscard]] int walking_pose(float phase, bool short_steps) const;
    [[nodiscard]] int standing_pose() const { return phases; }
};

class Atlas {
public:
    explicit Atlas(AtlasLayout layout) : layout_(std::move(layout)) {}
    virtual ~Atlas() = default;
    Atlas(const Atlas&) = delete;
    Atlas& operator=(const Atlas&) = delete;
    Atlas(Atlas&&) = delete;
    Atlas& operator=(Atlas&&) = delete;

    [[nodiscard]] const AtlasLayout& layout() const { return layout_; }
    /// `height` is a power of two, in pixels. Several threads may call it at once.
    [[nodiscard]] virtual Sprite draw(const Cell& cell, int height) const = 0;

private:
    AtlasLayout layout_;
};

enum class Look : std::uint8_t;

/// Our own figures. Each cell is baked when it is asked for.
std::shared_ptr<const Atlas> baked_atlas(Dress dress, Look look);

} // namespace ochlos::render
