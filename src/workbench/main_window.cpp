#include "workbench/main_window.hpp"

#include <QDockWidget>
#include <QDropEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QStatusBar>
#include <QToolBar>

#include "ochlos/installation.hpp"
#include "workbench/file_actions.hpp"
#include "workbench/overlay_controls.hpp"
#include "workbench/panels/log_panel.hpp"
#include "workbench/panels/parameter_panel.hpp"
#include "workbench/panels/parameter_row.hpp"
#include "workbench/panels/person_panel.hpp"
#include "workbench/panels/status_line.hpp"
#include "workbench/run_controls.hpp"
#include "workbench/view_controls.hpp"
#include "workbench/views/plan_view.hpp"

namespace ochlos::workbench {

MainWindow::MainWindow() : document_(new Document)
{
    setWindowTitle("Ochlos");
    setAcceptDrops(true);
    resize(QSize(1560, 940).boundedTo(screen()->availableSize()));
    auto* view = new PlanView(*document_);
    setCentralWidget(view);

    QMenu* file_menu = menuBar()->addMenu(tr("&File"));
    files_ = new FileActions(*document_, *view, *file_menu, *menuBar()->addMenu(tr("&Examples")));
    file_menu->addSeparator();
    file_menu->addAction(tr("&Quit"), this, &QWidget::close)->setShortcut(Qt::CTRL | Qt::Key_Q);

    QToolBar* bar = addToolBar(tr("Controls"));
    bar->setMovable(false);
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->setIconSize({16, 16});
    add_run_controls(*document_, *menuBar()->addMenu(tr("&Run")), *bar);
    bar->addSeparator();
    QMenu* view_menu = menuBar()->addMenu(tr("&View"));
    add_view_controls(*view, *view_menu, *bar);
    add_overlay_controls(*document_, *view, *view_menu, *bar);
    add_panels(*view, *view_menu);
    menuBar()
        ->addMenu(tr("&Help"))
        ->addAction(tr("&Controls and version"), this, &MainWindow::show_help)
        ->setShortcut(Qt::Key_F1);
    statusBar()->addWidget(new StatusLine(*document_), 1);
    view->setFocus();

    connect(document_, &Document::failed, this, &MainWindow::show_error);
    connect(files_, &FileActions::failed, this, &MainWindow::show_error);
    connect(view, &PlanView::failed, this, &MainWindow::show_error, Qt::QueuedConnection);
    connect(files_, &FileActions::saved, this,
            [this](const QString& name) { statusBar()->showMessage(tr("Saved %1").arg(name), 3000); });
    connect(document_, &Document::opened, this, [this] {
        setWindowTitle(to_qt(std::filesystem::path(document_->moment()->run->scene.file).filename().string()) +
                       " – Ochlos");
    });
    document_->setParent(this); // as the last child it outlives the widgets that refer to it
}

MainWindow::~MainWindow() { document_->disconnect(); }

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
    QDockWidget* parameters = dock(tr("Parameters"), new ParameterPanel(*document_));
    QDockWidget* person = dock(tr("Person"), new PersonPanel(*document_, view));
    QDockWidget* log = dock(tr("Log"), new LogPanel(*document_));
    tabifyDockWidget(parameters, person);
    tabifyDockWidget(person, log);
    connect(document_, &Document::selection_changed, this, [this, person] {
        if (document_->selected() != nullptr) {
            person->show();
            person->raise();
        }
    });
    parameters->raise();
    connect(document_, &Document::opened, this,
            [this, parameters, log] { (document_->moment()->world.warnings().empty() ? parameters : log)->raise(); });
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
