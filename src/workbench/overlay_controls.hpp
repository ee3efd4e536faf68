#pragma once

class QMenu;
class QToolBar;

namespace ochlos::workbench {

class Document;
class PlanView;

/// The goal graph's switch, and a choice among the overlays of whichever model runs.
void add_overlay_controls(Document& document, PlanView& view, QMenu& menu, QToolBar& bar);

} // namespace ochlos::workbench
