#include "workbench/panels/scene_tree.hpp"

#include <set>

#include <QHeaderView>
#include <QMenu>
#include <QScopedValueRollback>
#include <QScrollBar>

#include "edit/tree_edits.hpp"
#include "workbench/icons.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

using edit::Kind;

constexpr int show_column = 1;
constexpr int lock_column = 2;
constexpr int use_column = 3;
constexpr int item_role = Qt::UserRole; // the index among the site's items; a heading has none
constexpr int key_role = Qt::UserRole + 1;

QIcon icon_of(Kind kind)
{
    return icon(kind == Kind::goal_graph ? "goals" : kind == Kind::measurement ? "gauge" : to_qt(to_string(kind)));
}

} // namespace

SceneTree::SceneTree(Editor& editor) : editor_(editor)
{
    setObjectName("tree");
    setHeaderLabels({tr("Scene"), tr("Show"), tr("Lock"), tr("Use")});
    headerItem()->setToolTip(use_column, tr("Whether a layer is part of the run. A variant remembers this."));
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    for (const int column : {show_column, lock_column, use_column}) {
        setColumnWidth(column, fontMetrics().horizontalAdvance(headerItem()->text(column)) + 14);
    }
    setSelectionMode(ExtendedSelection);
    setUniformRowHeights(true);
    setIndentation(14);
    setExpandsOnDoubleClick(false);
    connect(&editor, &Editor::scene_changed, this, &SceneTree::rebuild);
    connect(&editor, &Editor::focus_changed, this, &SceneTree::show_selection);
    connect(this, &QTreeWidget::itemSelectionChanged, this, &SceneTree::take_selection);
    connect(this, &QTreeWidget::itemChanged, this, &SceneTree::switch_layer);
    connect(this, &QTreeWidget::itemDoubleClicked, this, [this](const QTreeWidgetItem* row) {
        if (const auto box = editor_.site().box(nodes_of(*row)); !box.empty()) {
            emit place_wanted(box);
        }
    });
    for (const auto signal : {&QTreeWidget::itemExpanded, &QTreeWidget::itemCollapsed}) {
        connect(this, signal, this, [this](const QTreeWidgetItem* row) {
            if (!busy_) {
                expanded_[row->data(0, key_role).toString()] = row->isExpanded();
            }
        });
    }
}

QTreeWidgetItem* SceneTree::add_row(QTreeWidgetItem& parent, const edit::Item& item)
{
    const Scene& scene = *editor_.scene();
    const bool ground = item.ref.kind == Kind::ground;
    auto* row = new QTreeWidgetItem(
        &parent, {ground ? tr("Ground and settings") : to_qt(edit::title_of(scene, item.ref)).simplified()});
    row->setIcon(0, icon_of(item.ref.kind));
    row->setData(0, item_role, static_cast<int>(&item - editor_.site().items().data()));
    if (!item.editable()) {
        row->setForeground(0, QColor(135, 137, 140));
    }
    if (item.ref.kind == Kind::layer) {
        const auto& layer = edit::as<Layer>(scene, item.ref);
        row->setCheckState(show_column, layer.hidden ? Qt::Unchecked : Qt::Checked);
        row->setCheckState(lock_column, layer.locked ? Qt::Checked : Qt::Unchecked);
        row->setCheckState(use_column, layer.off ? Qt::Unchecked : Qt::Checked);
    }
    return rows_[item.ref] = row;
}

void SceneTree::rebuild()
{
    constexpr int most_loose = 5; // more nodes of a kind fold under a heading
    const QScopedValueRollback ours(busy_, true);
    const int scrolled = verticalScrollBar()->value();
    clear();
    rows_.clear();
    std::map<std::pair<edit::LayerPath, Kind>, int> counts;
    for (const edit::Item& item : editor_.site().items()) {
        ++counts[{item.ref.layer, item.ref.kind}];
    }
    std::map<edit::LayerPath, QTreeWidgetItem*> layers{{{}, invisibleRootItem()}};
    const auto fold = [&](QTreeWidgetItem& row, const QString& key, bool open_at_first) {
        row.setData(0, key_role, key);
        row.setExpanded(expanded_.contains(key) ? expanded_.at(key) : open_at_first);
    };
    QTreeWidgetItem* heading = nullptr;
    for (const edit::Item& item : editor_.site().items()) {
        QTreeWidgetItem& layer = *layers.at(item.ref.layer);
        const QString path = layer.data(0, key_role).toString() + "/";
        const int count = counts.at({item.ref.layer, item.ref.kind});
        const bool headed = count > most_loose && item.ref.kind != Kind::layer;
        if (headed && item.ref.index == 0) {
            const QString kind = to_qt(to_string(item.ref.kind));
            heading = new QTreeWidgetItem(&layer, {tr("%L1 %2s").arg(count).arg(kind)});
            heading->setIcon(0, icon_of(item.ref.kind));
            fold(*heading, path + kind, false);
        }
        QTreeWidgetItem* row = add_row(headed ? *heading : layer, item);
        if (item.ref.kind == Kind::layer) {
            layers[item.ref.innermost_layer()] = row;
            fold(*row, path + row->text(0), true);
        }
    }
    doItemsLayout();
    verticalScrollBar()->setValue(scrolled);
}

edit::Selection SceneTree::nodes_of(const QTreeWidgetItem& row) const
{
    const auto node = [&](const QTreeWidgetItem& of) {
        return editor_.site().items().at(of.data(0, item_role).toUInt()).ref;
    };
    if (row.data(0, item_role).isValid()) {
        return {node(row)};
    }
    edit::Selection nodes;
    for (int i = 0; i < row.childCount(); ++i) {
        nodes.push_back(node(*row.child(i)));
    }
    return nodes;
}

void SceneTree::show_selection()
{
    if (busy_) {
        return;
    }
    const QScopedValueRollback ours(busy_, true);
    const edit::Selection& nodes = editor_.focus().nodes;
    QItemSelection chosen;
    for (const edit::NodeRef& ref : nodes) {
        const QModelIndex index = indexFromItem(rows_.at(ref));
        chosen.select(index, index.siblingAtColumn(use_column));
    }
    selectionModel()->select(chosen, QItemSelectionModel::ClearAndSelect);
    if (nodes.size() == 1) {
        scrollToItem(rows_.at(nodes.front()));
    }
}

void SceneTree::take_selection()
{
    if (busy_) {
        return;
    }
    const QScopedValueRollback ours(busy_, true);
    std::set<edit::NodeRef> nodes;
    for (const QTreeWidgetItem* row : selectedItems()) {
        std::ranges::copy(nodes_of(*row), std::inserter(nodes, nodes.end()));
    }
    editor_.select({{nodes.begin(), nodes.end()}});
}

void SceneTree::switch_layer(QTreeWidgetItem* row, int column)
{
    if (busy_ || column == 0) {
        return;
    }
    const auto change = [ref = nodes_of(*row).front(), column,
                         on = row->checkState(column) == Qt::Checked](Scene& scene, Focus& /*focus*/) {
        auto& layer = edit::as<Layer>(scene, ref);
        column == lock_column ? layer.locked = on : (column == show_column ? layer.hidden : layer.off) = !on;
    };
    // Later, since the edit replaces the row that is still handling its click.
    QMetaObject::invokeMethod(
        this,
        [this, change, column] {
            editor_.apply(column == show_column   ? tr("Show or hide a layer")
                          : column == lock_column ? tr("Lock or unlock a layer")
                                                  : tr("Switch a layer on or off"),
                          change);
        },
        Qt::QueuedConnection);
}

void SceneTree::add_layer()
{
    editor_.apply(tr("Add a layer"), [&](Scene& scene, Focus& focus) {
        const std::string name = edit::free_name(scene, Kind::layer, "Layer");
        const edit::NodeRef layer = edit::add_node(scene, {}, Kind::layer);
        edit::node_at(scene, layer).name = name;
        edit::Selection nodes = editor_.editable_selection();
        std::erase_if(nodes, [](const edit::NodeRef& ref) { return ref.kind == Kind::layer; });
        edit::move_to_layer(scene, nodes, layer.innermost_layer());
        focus = {{layer}};
    });
}

void SceneTree::offer_layers(QMenu& menu)
{
    menu.clear();
    for (const edit::Item& item : editor_.site().items()) {
        if (item.editable() && (item.ref.kind == Kind::layer || item.ref.kind == Kind::ground)) {
            const QString name = item.ref.kind == Kind::ground ? tr("No layer") : as_label(rows_.at(item.ref)->text(0));
            menu.addAction(name, this,
                           [this, layer = item.ref.innermost_layer()] {
                               editor_.apply(tr("Move to a layer"), [&](Scene& scene, Focus& focus) {
                                   focus = {edit::move_to_layer(scene, editor_.editable_selection(), layer)};
                               });
                           })
                ->setEnabled(!editor_.editable_selection().empty());
        }
    }
}

} // namespace ochlos::workbench
