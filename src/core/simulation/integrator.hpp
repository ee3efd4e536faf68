// The only code that moves people.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// The velocity that a model's steering asks for: finite, and at most 1 m/s above the desired speed.
Vec2f steered_velocity(const Person& person, Vec2f steering, ModelInfo::Drive drive, float dt);

/// Moves each person in one straight line that keeps the whole body clear of every wall, sliding along those it meets.
void integrate(const StepContext& context, std::span<Person> people, std::span<Journey> journeys,
               std::span<const Vec2f> steering, ModelInfo::Drive drive);

} // namespace ochlos
