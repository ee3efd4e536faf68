#pragma once

#include "render/plan_meshes.hpp"

class QPainter;

namespace ochlos::render {

struct Eye;

/// The lettering over a plan: title, names, legend, scale bar and north arrow. With an `eye`, it is over a picture in
/// space, whose scale bar holds for the point that is looked at.
void draw_annotations(QPainter& painter, const CrowdPicture& picture, std::span<const Legend> more_legends = {},
                      const Eye* eye = nullptr);

/// The longest of 1, 2 or 5 times a power of ten that is at most `most`.
double round_length(double most);

} // namespace ochlos::render
