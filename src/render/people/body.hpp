// Models a body on a skeleton, and hangs cloth on it.
#pragma once

#include "render/people/gait.hpp"
#include "render/people/sculpture.hpp"

namespace ochlos::render {

/// Cloth between two edges that go round the body. Angles are anticlockwise from the front.
struct Garment {
    enum class Folds : std::uint8_t { none, hanging, slung };
    /// A height, and how much higher it is on the left and at the front.
    struct Edge {
        float height;
        float left = 0;
        float front = 0;
    };

    Stuff stuff;
    Edge top;
    Edge hem;
    float slack = 0.012F;
    float flare = 0; ///< more slack at the hem
    Folds folds = Folds::hanging;
    bool bordered = false;
    float over_left_arm = 0; ///< more slack there
    float from = 0; ///< degrees
    float to = 360;
};

enum class Carriage : std::uint8_t { swinging, bent, raised, on_staff };

class Body {
public:
    Body(const Skeleton& skeleton, bool woman) : skeleton_(skeleton), woman_(woman) {}

    void head(bool bearded);
    /// Below a height; what a garment hides is left out, so that it cannot show through.
    void legs(float below);
    void trousers(Stuff stuff);
    void chest();
    /// `sleeve` counts the sections that are clothed: 3 reach halfway to the elbow, and 7 the wrist.
    void arm(bool left, Carriage carriage, int sleeve, Stuff stuff = Stuff::tunic);
    void wear(const Garment& garment);
    void belt(float height);

    /// Where a point of the upright upper body is in this pose.
    [[nodiscard]] Vec3 at(float ahead, float left, float height) const;
    Sculpture& sculpture() { return sculpture_; }

private:
    [[nodiscard]] Vec3 surface(float height, float angle, float slack) const;
    void foot(const Skeleton::Leg& leg, Stuff stuff);

    Skeleton skeleton_;
    bool woman_;
    Sculpture sculpture_;
};

} // namespace ochlos::render
