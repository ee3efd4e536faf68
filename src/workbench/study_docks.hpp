#pragma once

class QDockWidget;
class QMainWindow;
class QMenu;

namespace ochlos::workbench {

class Document;
class Toolbox;

/// The panels for studies, closed until they are wanted. Calibration becomes a tab beside `neighbour`.
void add_study_docks(QMainWindow& window, Document& document, Toolbox& toolbox, QDockWidget& neighbour, QMenu& menu);

} // namespace ochlos::workbench
