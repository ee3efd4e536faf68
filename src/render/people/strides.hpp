// How each person is seen to move, from the frames so far.
#pragma once

#include "ochlos/frame.hpp"
#include "render/people/atlas.hpp"

namespace ochlos::render {

/// What a person looks like. It follows from the id alone.
struct Appearance {
    int figure = 0;
    float size = 1; ///< times 1.7 m
    std::uint32_t tints = 0; ///< random bits
};
Appearance appearance_of(std::uint32_t id, const AtlasLayout& layout);

struct Stride {
    enum class Pace : std::uint8_t { standing, short_steps, walking };

    std::uint32_t id = 0;
    Appearance appearance;
    Vec2 position;
    Vec2 trailer; ///< dragged behind on a short leash, so that jostling leaves it where it is
    Vec2f heading;
    Vec2f velocity; ///< smoothed
    float phase = 0;
    Pace pace = Pace::standing;

    [[nodiscard]] int pose(const AtlasLayout& layout) const
    {
        return pace == Pace::standing ? layout.standing_pose() : layout.walking_pose(phase, pace == Pace::short_steps);
    }
};

class Strides {
public:
    /// A frame that is earlier than the last, or much later, starts everyone afresh.
    void follow(const Frame& frame, const AtlasLayout& layout);
    /// Like the walkers of the last frame.
    [[nodiscard]] const std::vector<Stride>& all() const { return strides_; }

private:
    std::vector<Stride> strides_;
    double time_ = 0;
    std::size_t figures_ = 0; // of the layout that the appearances are for
};

} // namespace ochlos::render
