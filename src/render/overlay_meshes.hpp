// The goal graph and a model's overlay, as geometry and legends.
#pragma once

#include "ochlos/overlay.hpp"
#include "ochlos/town.hpp"
#include "render/mesh.hpp"
#include "render/plan_style.hpp"

namespace ochlos::render {

Mesh goal_mesh(const Town& town);
Mesh overlay_mesh(const Overlay& overlay);
/// For whatever of the two is shown. Either may be null.
std::vector<Legend> overlay_legends(const Town* town, const Overlay* overlay, const PlanStyle& style);

} // namespace ochlos::render
