#pragma once

class QMenu;
class QToolBar;

namespace ochlos::workbench {

class Document;

/// Play, pause, step, reset, speed and seed.
void add_run_controls(Document& document, QMenu& menu, QToolBar& bar);

} // namespace ochlos::workbench
