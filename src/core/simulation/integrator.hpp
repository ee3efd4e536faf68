// The only code that moves people.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// The velocity that a model's steering asks for: finite, and at most 1 m/s above the desired speed.
inline Vec2f steered_velocity(const Person& person, Vec2f steering, ModelInfo::Drive drive, float dt)
{
    const Vec2f velocity = drive == ModelInfo::Drive::acceleration ? person.velocity + steering * dt : steering;
    const float most = person.desired_speed + 1;
    const float squared = length_squared(velocity);
    if (squared <= most * most) {
        return velocity;
    }
    return std::isfinite(squared) ? capped(velocity, most) : Vec2f{};
}

/// Moves a person in one straight line that keeps the whole body clear of every wall, sliding along those it meets.
void move(const StepContext& context, Person& person, Vec2f velocity);

} // namespace ochlos
