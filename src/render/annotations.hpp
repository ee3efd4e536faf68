#pragma once

#include "ochlos/world.hpp"
#include "render/camera.hpp"
#include "render/plan_style.hpp"

class QPainter;

namespace ochlos::render {

/// The lettering over a plan: title, names, legend, scale bar and north arrow.
void draw_annotations(QPainter& painter, const World& world, const Camera& camera, const PlanStyle& style,
                      std::span<const Legend> more_legends = {});

/// The longest of 1, 2 or 5 times a power of ten that is at most `most`.
double round_length(double most);

} // namespace ochlos::render
