#include "workbench/panels/result_table.hpp"

#include <QHeaderView>

#include "workbench/text.hpp"

namespace ochlos::workbench {

ResultTable::ResultTable(const QString& name)
{
    setObjectName(name);
    setEditTriggers(QAbstractItemView::NoEditTriggers);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    verticalHeader()->hide();
    setShowGrid(false);
}

void ResultTable::fill(const std::vector<std::vector<std::string>>& table)
{
    setRowCount(static_cast<int>(table.size()) - 1);
    setColumnCount(static_cast<int>(table[0].size()));
    for (std::size_t row = 0; row < table.size(); ++row) {
        for (std::size_t column = 0; column < table[row].size(); ++column) {
            auto* item = new QTableWidgetItem(to_qt(table[row][column]));
            row == 0 ? setHorizontalHeaderItem(static_cast<int>(column), item)
                     : setItem(static_cast<int>(row) - 1, static_cast<int>(column), item);
        }
    }
    resizeColumnsToContents();
}

} // namespace ochlos::workbench
