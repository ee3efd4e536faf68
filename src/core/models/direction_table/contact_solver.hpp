// Bullet's sequential-impulse solver, fed with contacts that have been found elsewhere.
#pragma once

#include <span>
#include <vector>

#include "ochlos/geometry.hpp"
#include "ochlos/workers.hpp"

namespace ochlos::direction_table {

struct Body {
    Vec2f velocity;
    float mass = 0;
};

struct Contact {
    static constexpr std::uint32_t wall = ~0U;

    std::uint32_t a = 0; ///< indices of bodies
    std::uint32_t b = wall;
    Vec2f normal; ///< from `b` to `a`
    float gap = 0; ///< it may close within the step; negative where they overlap
};

/// Changes the velocities so that no gap is overrun, and overlaps shrink. Nothing is kept from step to step, and
/// bodies that touch are solved together and in the order given, so the result does not depend on the threads.
void solve_contacts(std::span<Body> bodies, std::span<const Contact> contacts, float dt, float friction,
                    const Workers& workers);

} // namespace ochlos::direction_table
