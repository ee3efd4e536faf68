#include "workbench/main_window.hpp"

#include <QBoxLayout>
#include <QDockWidget>
#include <QDropEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

#include "ochlos/installation.hpp"
#include "workbench/compare_menu.hpp"
#include "workbench/document/recovery.hpp"
#include "workbench/edit_menu.hpp"
#include "workbench/file_actions.hpp"
#include "workbench/overlay_controls.hpp"
#include "workbench/panels/log_panel.hpp"
#include "workbench/panels/parameter_panel.hpp"
#include "workbench/panels/person_panel.hpp"
#include "workbench/panels/problem_list.hpp"
#include "workbench/panels/scene_panel.hpp"
#include "workbench/panels/space_bar.hpp"
#include "workbench/panels/status_line.hpp"
#include "workbench/panels/timeline_bar.hpp"
#include "workbench/panels/tool_options.hpp"
#include "workbench/run_controls.hpp"
#include "workbench/site_actions.hpp"
#include "workbench/study_docks.hpp"
#include "workbench/text.hpp"
#include "workbench/theme.hpp"
#include "workbench/tool_palette.hpp"
#include "workbench/view_controls.hpp"
#include "workbench/views/plan_grid.hpp"

namespace ochlos::workbench {

MainWindow::MainWindow()
    : document_(new Document), toolbox_(new Toolbox(*document_)), recovery_(new Recovery(*document_))
{
    setWindowTitle("Ochlos");
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu); // Qt's own would hide the bars, with no way back
    resize(QSize(1560, 940).boundedTo(screen()->availableSize()));
    auto* plans = new PlanGrid(*document_, *toolbox_);
    PlanView& view = plans->main_view();
    const auto menu = [this](const QString& title) -> QMenu& { return *menuBar()->addMenu(title); };
    QMenu& file_menu = menu(tr("&File"));
    QMenu& edit_menu = menu(tr("&Edit"));
    fill_edit_menu(document_->editor(), *toolbox_, view, edit_menu);
    edit_menu.addSeparator();
    QAction* people = edit_menu.addAction(tr("P&eople the site"), this, [this] { people_site(*this, *document_); });
    people->setObjectName("people the site");
    people->setEnabled(false);
    connect(document_, &Document::opened, people, [people] { people->setEnabled(true); });
    QMenu& tool_menu = menu(tr("&Tools"));
    QMenu& run_menu = menu(tr("&Run"));
    fill_compare_menu(*document_, menu(tr("&Compare")));
    QMenu& view_menu = menu(tr("&View"));
    files_ = new FileActions(*document_, *plans, file_menu, menu(tr("E&xamples")));
    file_menu.addSeparator();
    file_menu.addAction(tr("&Quit"), this, &QWidget::close)->setShortcut(Qt::CTRL | Qt::Key_Q);
    menu(tr("&Help")).addAction(tr("&Controls and version"), this, &MainWindow::show_help)->setShortcut(Qt::Key_F1);

    const auto add_bar = [this](const QString& name) -> QToolBar& {
        QToolBar* bar = addToolBar(name);
        bar->setObjectName(name);
        bar->setMovable(false);
        addToolBarBreak();
        return *bar;
    };
    QToolBar& bar = add_bar("controls");
    bar.setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar.setIconSize({16, 16});
    add_run_controls(*document_, run_menu, bar);
    bar.addSeparator();
    add_view_controls(view, view_menu, bar);
    add_overlay_controls(*document_, view, view_menu, bar);
    auto* options = new QStackedWidget;
    auto* space_bar = new SpaceBar(*document_, view);
    options->addWidget(new ToolOptions(*toolbox_, document_->editor(), view));
    options->addWidget(space_bar);
    add_bar("tool options").addWidget(options);
    connect(&view, &PlanView::changed, options,
            [options, &view] { options->setCurrentIndex(view.plan_style().perspective ? 1 : 0); });
    connect(space_bar, &SpaceBar::failed, this, &MainWindow::show_error);
    addToolBar(Qt::LeftToolBarArea, make_tool_palette(*toolbox_, *document_, tool_menu));

    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(2);
    column->addWidget(plans, 1);
    column->addWidget(make_timeline_row(*document_, run_menu));
    statusBar()->addWidget(new StatusLine(*document_), 1);
    add_panels(view, view_menu);
    add_theme_switch(view_menu);
    restoreGeometry(QSettings().value("geometry").toByteArray());
    restoreState(QSettings().value("layout").toByteArray());
    view.setFocus();

    connect(document_, &Document::failed, this, &MainWindow::show_error);
    connect(files_, &FileActions::failed, this, &MainWindow::show_error);
    connect(recovery_, &Recovery::failed, this, &MainWindow::show_error);
    connect(&view, &PlanView::failed, this, &MainWindow::show_error, Qt::QueuedConnection);
    connect(files_, &FileActions::saved, this,
            [this](const QString& name) { statusBar()->showMessage(tr("Saved %1").arg(name), 3000); });
    connect(document_, &Document::noted, this, [this](const QString& note) { statusBar()->showMessage(note, 6000); });
    connect(document_, &Document::renamed, this, &MainWindow::show_title);
    connect(&document_->editor().history(), &QUndoStack::cleanChanged, this, &MainWindow::show_title);
    // As the last children, they outlive the widgets that refer to them.
    recovery_->setParent(this);
    toolbox_->setParent(this);
    document_->setParent(this);
}

MainWindow::~MainWindow()
{
    document_->disconnect();
    document_->measuring().disconnect();
    document_->editor().disconnect();
    document_->editor().history().disconnect();
    toolbox_->disconnect();
}

void MainWindow::show_title()
{
    setWindowTitle((document_->editor().history().isClean() ? "" : "• ") + document_->title() + " – Ochlos");
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(may_close_);
    if (may_close_) {
        recovery_->forget();
        QSettings().setValue("geometry", saveGeometry());
        QSettings().setValue("layout", saveState());
        return;
    }
    files_->after_saving([this] {
        may_close_ = true;
        QTimer::singleShot(0, this, &QWidget::close);
    });
}

void MainWindow::offer_recovery()
{
    const std::vector<Recovery::Leftover> leftovers = Recovery::leftovers();
    if (leftovers.empty()) {
        return;
    }
    const Recovery::Leftover& work = leftovers.front();
    auto* question = new QMessageBox(QMessageBox::Question, "Ochlos",
                                     tr("Ochlos ended with unsaved changes to %1, made at %2.")
                                         .arg(work.file.isEmpty() ? tr("a new scene") : work.file, work.time),
                                     QMessageBox::Discard, this);
    question->setObjectName("recovery");
    question->setTextFormat(Qt::PlainText);
    question->setAttribute(Qt::WA_DeleteOnClose);
    QPushButton* recover = question->addButton(tr("Recover"), QMessageBox::AcceptRole);
    question->setDefaultButton(recover);
    question->setEscapeButton(question->addButton(tr("Ask next time"), QMessageBox::RejectRole));
    connect(question->button(QMessageBox::Discard), &QPushButton::clicked, this, [this, work] {
        Recovery::discard(work.id);
        QTimer::singleShot(0, this, &MainWindow::offer_recovery);
    });
    connect(recover, &QPushButton::clicked, this, [this, work] {
        try {
            document_->simulation().open(recovery_->recover(work));
        } catch (const InputError& error) {
            show_error(error.what());
        }
    });
    question->open();
}

void MainWindow::open(const std::filesystem::path& path) { files_->open(path); }

void MainWindow::add_panels(PlanView& view, QMenu& view_menu)
{
    view_menu.addSeparator();
    const auto dock = [&](const QString& title, QWidget* panel) {
        auto* holder = new QDockWidget(title);
        holder->setObjectName(title);
        holder->setWidget(panel);
        addDockWidget(Qt::RightDockWidgetArea, holder);
        view_menu.addAction(holder->toggleViewAction());
        return holder;
    };
    QDockWidget* scene = dock(tr("Scene"), make_scene_panel(*document_, *toolbox_, view));
    QDockWidget* parameters = dock(tr("Parameters"), new ParameterPanel(*document_));
    QDockWidget* person = dock(tr("Person"), new PersonPanel(*document_, view));
    QDockWidget* log = dock(tr("Log"), new LogPanel(*document_));
    tabifyDockWidget(scene, parameters);
    tabifyDockWidget(parameters, person);
    tabifyDockWidget(person, log);
    add_study_docks(*this, *document_, *toolbox_, *log, view_menu);
    connect(document_, &Document::selection_changed, this, [this, person] {
        if (document_->selected() != nullptr) {
            person->show();
            person->raise();
        }
    });
    parameters->raise();
    connect(toolbox_, &Toolbox::tool_changed, this, [this, scene] {
        if (toolbox_->tool() != nullptr) {
            scene->raise();
        }
    });
    QAbstractButton* problems = make_problem_button(*document_);
    statusBar()->addPermanentWidget(problems);
    connect(problems, &QAbstractButton::clicked, scene, [scene] {
        scene->show();
        scene->raise();
    });
    // A scene that cannot run would otherwise open without a word.
    connect(document_, &Document::diagnosed, this, [this, problems] {
        if (!document_->scene_runs()) {
            problems->click();
        }
    });
}

void MainWindow::show_error(const QString& message)
{
    constexpr int most_lines = 8;
    auto* box = new QMessageBox(QMessageBox::Warning, "Ochlos", message.section('\n', 0, most_lines - 1),
                                QMessageBox::Ok, this);
    box->setTextFormat(Qt::PlainText);
    if (message.count('\n') >= most_lines) {
        box->setDetailedText(message);
    }
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

void MainWindow::show_help()
{
    QMessageBox::about(this, tr("Ochlos %1").arg(to_qt(version())),
                       tr("<h3>Ochlos %1</h3><p>A crowd-simulation workbench, under the MIT licence.</p>"
                          "<p>Drag the plan or use the arrow keys to pan; scroll or double-click to zoom. "
                          "Rest the mouse on a monument to read what it is and how certain.</p>"
                          "<p>Click a person to follow and inspect them, and steer them with the right button. "
                          "Escape ends the selection.</p>"
                          "<p>The tools on the left edit the scene, even as it runs; the line above the plan says how. "
                          "Drag along the timeline to go back, and change something there to start a branch.</p>"
                          "<p>Figures (F2) shows the site in 3D, where you can orbit, walk and record.</p>"
                          "<p>Measure (F6) plots what the gauges see, and Calibrate (F7) fits parameters to it. "
                          "Questions (F8) compares variants of the site and maps what is seen. "
                          "Sweep (F9) runs it over many values and seeds.</p>"
                          "<p>Space plays and pauses. The menus show the other keys.</p>")
                           .arg(to_qt(version())));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    event->setAccepted(event->mimeData()->hasUrls() && event->mimeData()->urls().value(0).isLocalFile());
}

void MainWindow::dropEvent(QDropEvent* event)
{
    // Not from here, since a question about an image's scale would hold up the drag.
    QTimer::singleShot(0, this,
                       [this, path = to_path(event->mimeData()->urls().value(0).toLocalFile())] { open(path); });
}

} // namespace ochlos::workbench
