// Lists whose rows have a key and a few numbers to type. Column 0 names the row.
#pragma once

#include <QTreeWidget>

#include "ochlos/parameter.hpp"

namespace ochlos::workbench {

/// A click on a cell from `first_editable` on edits it.
QTreeWidget* make_list(const QString& name, const QStringList& headers, int first_editable);
QTreeWidgetItem& add_row(QTreeWidget& list, const QString& text, const QString& key);
/// With a box to tick.
QTreeWidgetItem& add_row(QTreeWidget& list, const Parameter& parameter);
/// In column 1.
void show_present_values(QTreeWidget& list, const ParameterValues& values);

std::string key_of(const QTreeWidgetItem& item);
/// Absent for an empty cell. Throws InputError.
std::optional<double> number_in(const QTreeWidgetItem& item, int column);

} // namespace ochlos::workbench
