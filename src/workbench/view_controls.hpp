#pragma once

class QMenu;
class QToolBar;

namespace ochlos::workbench {

class PlanView;

/// Discs or trails, the colouring, what is lettered, and the zoom.
void add_view_controls(PlanView& view, QMenu& menu, QToolBar& bar);

} // namespace ochlos::workbench
