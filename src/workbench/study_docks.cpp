#include "workbench/study_docks.hpp"

#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>

#include "workbench/panels/calibrate_panel.hpp"
#include "workbench/panels/measure_panel.hpp"
#include "workbench/panels/questions_panel.hpp"
#include "workbench/panels/sweep_panel.hpp"
#include "workbench/tools/toolbox.hpp"

namespace ochlos::workbench {

void add_study_docks(QMainWindow& window, Document& document, Toolbox& toolbox, QDockWidget& neighbour, QMenu& menu)
{
    const auto dock = [&](const QString& title, QWidget* panel, Qt::DockWidgetArea area, Qt::Key key) {
        auto* holder = new QDockWidget(title);
        holder->setObjectName(title);
        holder->setWidget(panel);
        window.addDockWidget(area, holder);
        holder->hide();
        QAction* action = holder->toggleViewAction();
        action->setShortcut(key);
        menu.addAction(action);
        QObject::connect(action, &QAction::triggered, holder, &QWidget::raise);
        return holder;
    };
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    QDockWidget* plots = dock(QObject::tr("Measure"), new MeasurePanel(document), Qt::BottomDockWidgetArea, Qt::Key_F6);
    window.tabifyDockWidget(
        &neighbour, dock(QObject::tr("Calibrate"), new CalibratePanel(document), Qt::RightDockWidgetArea, Qt::Key_F7));
    window.tabifyDockWidget(
        plots, dock(QObject::tr("Questions"), new QuestionsPanel(document), Qt::BottomDockWidgetArea, Qt::Key_F8));
    window.tabifyDockWidget(plots,
                            dock(QObject::tr("Sweep"), new SweepPanel(document), Qt::BottomDockWidgetArea, Qt::Key_F9));
    QObject::connect(plots, &QDockWidget::visibilityChanged, &document.measuring(), &Measuring::show_plots);
    // Now, and not when the gauge is drawn, so that the plan does not move under the mouse.
    QObject::connect(&toolbox, &Toolbox::tool_changed, plots, [&toolbox, plots] {
        if (toolbox.current().name.startsWith("gauge")) {
            plots->show();
            plots->raise();
        }
    });
}

} // namespace ochlos::workbench
