#pragma once

#include "render/plan_meshes.hpp"

class QPainter;

namespace ochlos::render {

/// The plan that `PlanRenderer` draws, as paths on any of Qt's devices. It needs no OpenGL.
void paint_plan(QPainter& painter, const CrowdPicture& picture);

} // namespace ochlos::render
