#pragma once

#include <QIcon>

namespace ochlos::workbench {

/// A line drawing in the colour of the theme's text, sharp at any scale. Unknown names give an empty one.
QIcon icon(const QString& name);

} // namespace ochlos::workbench
