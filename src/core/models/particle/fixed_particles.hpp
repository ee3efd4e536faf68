#pragma once

#include "ochlos/scene.hpp"

namespace ochlos::particle {

/// Section 4.4, done automatically: one particle for a squat outline, a chain for a long one, and chains along the
/// limbs of any other. The larger the outline, the further its third threshold reaches.
std::vector<FixedParticle> fit_particles(const Polygon& footprint);

/// For the buildings and the ground's holes. A building's own particles win over fitted ones.
std::vector<FixedParticle> fixed_particles(const Scene& layout);

} // namespace ochlos::particle
