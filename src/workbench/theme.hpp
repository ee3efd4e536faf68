#pragma once

#include <QColor>

class QMenu;
class QPalette;

namespace ochlos::workbench {

/// A switch, remembered, between the desktop's colours and dark ones. The plan stays a sheet of paper.
void add_theme_switch(QMenu& menu);

/// Text that must be noticed, readable on the palette's window.
QColor alarm_colour(const QPalette& palette);

} // namespace ochlos::workbench
