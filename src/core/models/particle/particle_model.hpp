#pragma once

#include "ochlos/model.hpp"

namespace ochlos::particle {

/// Heïgeas, Luciani, Thollot and Castagné, "A Physically-Based Particle Model of Emergent Crowd Behaviors".
ModelInfo model_info();

} // namespace ochlos::particle
