#include "workbench/tool_palette.hpp"

#include <QActionGroup>
#include <QLayout>
#include <QMenu>

#include "workbench/icons.hpp"

namespace ochlos::workbench {

QToolBar* make_tool_palette(Toolbox& toolbox, Document& document, QMenu& menu)
{
    auto* bar = new QToolBar(Toolbox::tr("Tools"));
    bar->setObjectName("tools");
    bar->setMovable(false);
    bar->setIconSize({16, 16});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* group = new QActionGroup(bar);
    group->setEnabled(false);
    for (const Toolbox::Entry& entry : toolbox.entries()) {
        if (entry.begins_group) {
            bar->addAction(menu.addSeparator());
        }
        QAction* action = group->addAction(menu.addAction(icon(entry.name), entry.label));
        action->setObjectName("tool " + entry.name);
        action->setCheckable(true);
        action->setShortcut(entry.key);
        action->setToolTip(QString("%1 (%2)").arg(entry.label, entry.key.toString(QKeySequence::NativeText)));
        bar->addAction(action);
        QWidget* button = bar->widgetForAction(action);
        button->setSizePolicy(QSizePolicy::MinimumExpanding, QSizePolicy::Fixed);
        bar->layout()->itemAt(bar->layout()->count() - 1)->setAlignment({}); // fills the bar, so that the icons line up
        QObject::connect(action, &QAction::triggered, &toolbox, [&toolbox, &entry] { toolbox.take(entry.name); });
        QObject::connect(&toolbox, &Toolbox::tool_changed, action,
                         [&toolbox, &entry, action] { action->setChecked(&toolbox.current() == &entry); });
    }
    QObject::connect(&document, &Document::opened, group, [group] { group->setEnabled(true); });
    return bar;
}

} // namespace ochlos::workbench
