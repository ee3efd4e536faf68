#pragma once

#include <span>

#include "render/eye.hpp"
#include "studio/job.hpp"

namespace ochlos::studio {

/// Passes through every key, starts and ends at rest, and turns the short way round. `origin` is the world's.
render::Eye eye_at(std::span<const CameraKey> keys, double time, Vec2 origin);

/// Straight down on a box of the scene's own coordinates, so that all of it is in a picture of this shape.
Viewpoint plan_viewpoint(const Box& box, Vec2 viewport);

} // namespace ochlos::studio
