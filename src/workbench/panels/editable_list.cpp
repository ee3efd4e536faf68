#include "workbench/panels/editable_list.hpp"

#include <QHeaderView>

#include "edit/properties.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {

constexpr int name_column = 0;
constexpr int value_column = 1;

QTreeWidget* make_list(const QString& name, const QStringList& headers, int first_editable)
{
    auto* list = new QTreeWidget;
    list->setObjectName(name);
    list->setHeaderLabels(headers);
    list->setRootIsDecorated(false);
    list->setEditTriggers(QAbstractItemView::NoEditTriggers);
    list->header()->setStretchLastSection(false);
    list->header()->setDefaultSectionSize(58);
    list->header()->setSectionResizeMode(name_column, QHeaderView::Stretch);
    QObject::connect(list, &QTreeWidget::itemClicked, list, [list, first_editable](QTreeWidgetItem* item, int column) {
        if (column >= first_editable) {
            list->editItem(item, column);
        }
    });
    return list;
}

QTreeWidgetItem& add_row(QTreeWidget& list, const QString& text, const QString& key)
{
    auto* item = new QTreeWidgetItem(&list, {text});
    item->setData(name_column, Qt::UserRole, key);
    item->setFlags(item->flags() | Qt::ItemIsEditable);
    return *item;
}

std::string key_of(const QTreeWidgetItem& item)
{
    return item.data(name_column, Qt::UserRole).toString().toStdString();
}

std::optional<double> number_in(const QTreeWidgetItem& item, int column)
{
    const std::string text = item.text(column).trimmed().toStdString();
    try {
        return text.empty() ? std::nullopt : std::optional(edit::parse_number(text));
    } catch (const InputError& error) {
        throw InputError(key_of(item) + ": " + error.what());
    }
}

QTreeWidgetItem& add_row(QTreeWidget& list, const Parameter& parameter)
{
    QTreeWidgetItem& item = add_row(list, to_qt(parameter.label) + " · " + to_qt(parameter.key), to_qt(parameter.key));
    item.setCheckState(name_column, Qt::Unchecked);
    item.setToolTip(name_column,
                    "<p><b>" + to_qt(parameter.key) + "</b>: " + to_qt(parameter.help).toHtmlEscaped() + "</p>");
    return item;
}

void show_present_values(QTreeWidget& list, const ParameterValues& values)
{
    for (int row = 0; row < list.topLevelItemCount(); ++row) {
        QTreeWidgetItem& item = *list.topLevelItem(row);
        if (const auto found = values.find(key_of(item)); found != values.end()) {
            item.setText(value_column, QString::number(found->second, 'g', 4));
        }
    }
}

} // namespace ochlos::workbench
