#pragma once

#include <map>

#include <QTreeWidget>

#include "workbench/document/editor.hpp"

namespace ochlos::workbench {

/// The scene graph, with each layer's switches. Its selection is the editor's.
class SceneTree : public QTreeWidget {
    Q_OBJECT

public:
    explicit SceneTree(Editor& editor);

    /// A new layer, which takes the selected nodes.
    void add_layer();
    /// Lists the layers that the selection can be moved to.
    void offer_layers(QMenu& menu);

signals:
    /// By a double click.
    void place_wanted(const ochlos::Box& place);

private:
    void rebuild();
    QTreeWidgetItem* add_row(QTreeWidgetItem& parent, const edit::Item& item);
    void show_selection();
    void take_selection();
    void switch_layer(QTreeWidgetItem* row, int column);
    /// Of a heading, all that it holds.
    [[nodiscard]] edit::Selection nodes_of(const QTreeWidgetItem& row) const;

    Editor& editor_;
    std::map<edit::NodeRef, QTreeWidgetItem*> rows_;
    std::map<QString, bool> expanded_; // as the user left each heading and layer
    bool busy_ = false; // a change is ours, not the user's
};

} // namespace ochlos::workbench
