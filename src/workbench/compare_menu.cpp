#include "workbench/compare_menu.hpp"

#include <QFileDialog>
#include <QMenu>

#include "ochlos/recording.hpp"
#include "workbench/document/document.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/replay_loading.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {

void fill_compare_menu(Document& document, QMenu& menu)
{
    QList<QAction*> adding;
    const auto add = [&](const QString& name, const QString& text, auto act) {
        QAction* action = menu.addAction(text);
        action->setObjectName("compare " + name);
        action->setEnabled(false);
        QObject::connect(action, &QAction::triggered, &document, act);
        return action;
    };
    SimulationThread& simulation = document.simulation();
    adding << add("copy", QObject::tr("With a &copy of this run"),
                  [&simulation] { simulation.with_session(&Session::add_copy); });
    adding.front()->setShortcut(Qt::CTRL | Qt::Key_T);
    for (const ModelInfo* model : models()) {
        adding << add(to_qt(model->name), QObject::tr("Under the %1").arg(as_label(to_qt(model->title).toLower())),
                      [&simulation, model] {
                          simulation.with_session([model](Session& session) {
                              Scene scene = session.main().final_scene();
                              scene.model = model->name;
                              session.add_other(std::move(scene));
                          });
                      });
    }
    adding << add("file", QObject::tr("With another &scene…"), [&simulation, &menu] {
        const QString name = QFileDialog::getOpenFileName(menu.parentWidget(), QObject::tr("Compare with"), {},
                                                          QObject::tr("Scenes (*.json *.JSON);;All files (*)"));
        if (!name.isEmpty()) {
            simulation.with_session(
                [path = to_path(name)](Session& session) { session.add_other(load_run(path).scene); });
        }
    });
    menu.addSeparator();
    QAction* single = add("none", QObject::tr("&One view only"), [&simulation] {
        simulation.with_session([](Session& session) {
            for (std::size_t index = Session::most_others; index-- > 0;) {
                session.remove_other(index);
            }
        });
    });
    menu.addSeparator();
    const auto show = [&simulation](const std::shared_ptr<const Replay>& replay) {
        simulation.with_session([replay](Session& session) { session.show(replay); });
    };
    QAction* over = add("trajectories", QObject::tr("With measured &trajectories…"), [&document, &menu, show] {
        const QString name =
            QFileDialog::getOpenFileName(menu.parentWidget(), QObject::tr("Show over the run"), recent_folder(),
                                         QObject::tr("Trajectories (%1);;All files (*)").arg(trajectory_patterns()));
        if (!name.isEmpty()) {
            load_replay(*menu.parentWidget(), document, to_path(name), show);
        }
    });
    over->setShortcut(Qt::CTRL | Qt::Key_J);
    QAction* without = add("no trajectories", QObject::tr("&Without them"), [show] { show(nullptr); });
    QObject::connect(&document, &Document::advanced, &menu, [&document, adding, single, over, without] {
        const bool runs = !document.moment()->replays();
        over->setEnabled(!document.moment()->world.layout().injectors.empty());
        without->setEnabled(document.moment()->measured.has_value());
        const std::size_t others = document.moment()->others.size();
        std::ranges::for_each(adding,
                              [&](QAction* action) { action->setEnabled(runs && others < Session::most_others); });
        single->setEnabled(others > 0);
    });
}

} // namespace ochlos::workbench
