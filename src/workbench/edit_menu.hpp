#pragma once

#include "workbench/views/plan_view.hpp"

class QMenu;

namespace ochlos::workbench {

/// Undo and redo, the clipboard, deleting and selecting.
void fill_edit_menu(Editor& editor, Toolbox& toolbox, const PlanView& view, QMenu& menu);

} // namespace ochlos::workbench
