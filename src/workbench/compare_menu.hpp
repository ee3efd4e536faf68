#pragma once

class QMenu;

namespace ochlos::workbench {

class Document;

/// Adds views of other models, parameters or layouts, and takes them away.
void fill_compare_menu(Document& document, QMenu& menu);

} // namespace ochlos::workbench
