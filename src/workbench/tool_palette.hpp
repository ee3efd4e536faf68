#pragma once

#include <QToolBar>

#include "workbench/tools/toolbox.hpp"

namespace ochlos::workbench {

/// A button and a menu entry for each tool.
QToolBar* make_tool_palette(Toolbox& toolbox, Document& document, QMenu& menu);

} // namespace ochlos::workbench
