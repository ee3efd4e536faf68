#pragma once

#include "workbench/views/plan_view.hpp"

namespace ochlos::workbench {

/// The tree, the inspector and the problems, one above the other.
QWidget* make_scene_panel(Document& document, Toolbox& toolbox, PlanView& view);

} // namespace ochlos::workbench
