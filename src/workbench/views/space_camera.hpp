#pragma once

#include "render/eye.hpp"
#include "render/place/scenery.hpp"

namespace ochlos::workbench {

/// The eye of a view in space, and the ways in which a user moves it. Places are in the world's local coordinates.
class SpaceCamera {
public:
    static constexpr float eye_height = 1.6F;

    [[nodiscard]] const render::Eye& eye() const { return eye_; }
    [[nodiscard]] bool walking() const { return walking_; }
    /// It walks from there if that is at eye height on open ground, and else orbits.
    void go_to(const render::Eye& eye, const World& world);
    /// A walk starts on the open ground nearest to what was looked at.
    void set_walking(bool walking, const World& world);
    /// For a world whose origin has moved.
    void shift(Vec2 by);

    /// Round the target, or on a walk round the eye. `pixels` is a drag of the mouse.
    void turn(Vec2 pixels);
    void pan(Vec2 pixels, Vec2 viewport);
    void zoom(double factor);
    /// Metres to the right and ahead. It slides along walls.
    void walk(Vec2 step, const World& world);
    /// Keeps someone in the middle. With `approach`, it first comes near enough to see them.
    void follow(Vec2 place, bool approach);

private:
    void stand_at(Vec2 place, float bearing, float dip, const World& world);

    render::Eye eye_;
    bool walking_ = false;
};

} // namespace ochlos::workbench
