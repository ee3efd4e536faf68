#pragma once

#include "render/plan_meshes.hpp"

class QPainter;

namespace ochlos::render {

/// The lettering over a plan: title, names, legend, scale bar and north arrow.
void draw_annotations(QPainter& painter, const CrowdPicture& picture, std::span<const Legend> more_legends = {});

/// The longest of 1, 2 or 5 times a power of ten that is at most `most`.
double round_length(double most);

} // namespace ochlos::render
