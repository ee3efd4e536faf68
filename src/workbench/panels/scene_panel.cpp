#include "workbench/panels/scene_panel.hpp"

#include <QBoxLayout>
#include <QMenu>
#include <QSplitter>
#include <QToolButton>

#include "workbench/panels/inspector.hpp"
#include "workbench/panels/problem_list.hpp"
#include "workbench/panels/scene_tree.hpp"

namespace ochlos::workbench {

QWidget* make_scene_panel(Document& document, Toolbox& toolbox, PlanView& view)
{
    auto* tree = new SceneTree(document.editor());
    auto* add = new QToolButton;
    add->setObjectName("new layer");
    add->setText(SceneTree::tr("New layer"));
    add->setToolTip(SceneTree::tr("It takes what is selected, and what you draw next"));
    auto* move = new QToolButton;
    auto* layers = new QMenu(move);
    move->setText(SceneTree::tr("Move to layer  "));
    move->setMenu(layers);
    move->setPopupMode(QToolButton::InstantPopup);
    QObject::connect(add, &QToolButton::clicked, tree, &SceneTree::add_layer);
    QObject::connect(layers, &QMenu::aboutToShow, tree, [tree, layers] { tree->offer_layers(*layers); });
    QObject::connect(tree, &SceneTree::place_wanted, &view, &PlanView::show_place);

    auto* upper = new QWidget;
    auto* grid = new QGridLayout(upper);
    grid->setContentsMargins(0, 0, 0, 2);
    grid->setSpacing(3);
    grid->addWidget(tree, 0, 0, 1, 3);
    grid->addWidget(add, 1, 0);
    grid->addWidget(move, 1, 1);
    grid->setColumnStretch(2, 1);

    auto* panel = new QSplitter(Qt::Vertical);
    panel->setContentsMargins(4, 2, 4, 2);
    panel->setChildrenCollapsible(false);
    panel->addWidget(upper);
    panel->addWidget(new Inspector(document, view));
    panel->addWidget(new ProblemList(document, toolbox, view));
    panel->setSizes({2200, 3400, 1400});
    panel->setEnabled(false);
    QObject::connect(&document, &Document::opened, panel, [panel] { panel->setEnabled(true); });
    return panel;
}

} // namespace ochlos::workbench
