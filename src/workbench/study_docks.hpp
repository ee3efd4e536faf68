#pragma once

class QDockWidget;
class QMainWindow;
class QMenu;

namespace ochlos::workbench {

class Document;
class Toolbox;

/// The panels that measure and calibrate, closed until they are wanted. The second becomes a tab beside `neighbour`.
void add_study_docks(QMainWindow& window, Document& document, Toolbox& toolbox, QDockWidget& neighbour, QMenu& menu);

} // namespace ochlos::workbench
