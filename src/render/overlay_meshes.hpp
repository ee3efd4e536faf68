// The goal graph, a model's overlay and an inspected person, as geometry and legends.
#pragma once

#include "render/plan_meshes.hpp"

namespace ochlos::render {

Mesh goal_mesh(const Town& town, Mesh mesh = {});
Mesh overlay_mesh(const Overlay& overlay, Vec2 shift = {});
/// Where the inspected person is drawn, in local coordinates. The frame may be older than the inspection.
Vec2 inspected_place(const World& world, const Frame& frame, const Inspection& inspection);
/// Empty if nobody is inspected.
Mesh inspection_mesh(const CrowdPicture& picture);
/// For the streets, and for whatever of the above is shown.
std::vector<Legend> overlay_legends(const CrowdPicture& picture);

} // namespace ochlos::render
