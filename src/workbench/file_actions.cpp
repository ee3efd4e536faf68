#include "workbench/file_actions.hpp"

#include <atomic>
#include <map>

#include <QEventLoop>
#include <QFileDialog>
#include <QInputDialog>
#include <QMenu>
#include <QProgressDialog>
#include <QSaveFile>

#include "import/map_image.hpp"
#include "ochlos/installation.hpp"
#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "ochlos/town.hpp"
#include "workbench/views/plan_view.hpp"

namespace ochlos::workbench {
namespace {

/// Thrown out of a recording, which then leaves no file behind.
struct Cancelled {};

/// By model.
void list_examples(QMenu& menu, Document& document)
{
    std::map<std::string, QList<QAction*>> by_model;
    for (const std::filesystem::path& example : example_scenes()) {
        Scene scene;
        try {
            scene = load_scene(example);
        } catch (const InputError&) {
            scene.name = example.stem().string(); // opening it will say what is wrong
        }
        auto* action = new QAction(QString::fromStdString(scene.name).replace('&', "&&"), &menu);
        action->setObjectName("example " + QString::fromStdString(example.stem().string()));
        QObject::connect(action, &QAction::triggered, &document,
                         [&document, example] { document.simulation().open(example); });
        by_model[scene.model] << action;
    }
    for (const ModelInfo* model : models()) {
        menu.addSection(QString::fromStdString(model->title));
        menu.addActions(by_model[model->name]);
    }
}

/// `.csv` from `Table (*.csv)`.
QString ending_in(const QString& filter) { return filter.section("*.", 1, 1).chopped(1); }

} // namespace

std::filesystem::path to_path(const QString& name) { return QFile::encodeName(name).toStdString(); }

FileActions::FileActions(Document& document, PlanView& view, QMenu& file_menu, QMenu& examples_menu)
    : QObject(&file_menu), document_(document), view_(view)
{
    const auto add = [&](const QString& text, const QKeySequence& key, auto act) {
        QAction* action = file_menu.addAction(text);
        action->setShortcut(key);
        connect(action, &QAction::triggered, this, act);
    };
    add(tr("&Open…"), QKeySequence::Open, [this] {
        const QString name = QFileDialog::getOpenFileName(&view_, tr("Open"), {},
                                                          tr("Scenes, recordings and maps (*.json *.JSON *.sqlite "
                                                             "*.png *.jpg *.jpeg *.bmp *.gif *.p?m);;All files (*)"));
        if (!name.isEmpty()) {
            open(to_path(name));
        }
    });
    add(tr("&Reload"), Qt::Key_F5, [this] {
        if (document_.moment()) {
            open(document_.moment()->run->scene.file);
        }
    });
    file_menu.addSeparator();
    add(tr("Save &scene as…"), QKeySequence::Save, [this] {
        ask_and_save(tr("Save the scene with its parameters as they now stand"), tr("Scene (*.json)"),
                     &FileActions::save_scene_to);
    });
    add(tr("Save scene with its &goal graph…"), {}, [this] {
        ask_and_save(tr("Save the scene with its goal graph, which can then be changed in the file"),
                     tr("Scene (*.json)"), &FileActions::save_goal_graph_to);
    });
    add(tr("Save r&un…"), Qt::CTRL | Qt::Key_E, [this] {
        ask_and_save(tr("Save the run so far"), tr("Recording (*.sqlite);;Jülich text (*.txt);;Table (*.csv)"),
                     &FileActions::save_run_to);
    });
    add(tr("Save &picture…"), Qt::CTRL | Qt::Key_P,
        [this] { ask_and_save(tr("Save the picture"), tr("Picture (*.png)"), &FileActions::save_picture_to); });

    list_examples(examples_menu, document_);
}

void FileActions::open(const std::filesystem::path& path)
{
    if (!import::names_image(path)) {
        document_.simulation().open(path);
        return;
    }
    auto* question = new QInputDialog(&view_);
    question->setObjectName("scale");
    question->setAttribute(Qt::WA_DeleteOnClose);
    question->setWindowTitle(tr("Scale of the map"));
    question->setLabelText(tr("Dark parts become buildings, and light ones ground.\nHow many metres is one pixel?"));
    question->setDoubleDecimals(3);
    question->setDoubleRange(0.001, 1000);
    question->setDoubleStep(0.1);
    question->setDoubleValue(scale_);
    connect(question, &QInputDialog::doubleValueSelected, this, [this, path](double scale) {
        scale_ = scale;
        document_.simulation().open_image(path, scale);
    });
    question->open();
}

void FileActions::ask_and_save(const QString& title, const QString& filters, void (FileActions::*save)(const QString&))
{
    if (!document_.moment()) {
        return;
    }
    QFileDialog dialog(&view_, title, {}, filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(ending_in(dialog.nameFilters().front()));
    connect(&dialog, &QFileDialog::filterSelected, this,
            [&](const QString& filter) { dialog.setDefaultSuffix(ending_in(filter)); });
    if (dialog.exec() == QDialog::Accepted) {
        (this->*save)(dialog.selectedFiles().front());
    }
}

void FileActions::save_scene_to(const QString& name) { write_scene(name, false); }
void FileActions::save_goal_graph_to(const QString& name) { write_scene(name, true); }

void FileActions::write_scene(const QString& name, bool with_goal_graph)
{
    try {
        Scene scene = document_.tuned_scene();
        if (with_goal_graph) {
            store_goal_graph(scene, document_.moment()->world);
        }
        save_scene(scene, to_path(name));
        emit saved(name);
    } catch (const std::exception& error) {
        emit failed(QString::fromUtf8(error.what()));
    }
}

void FileActions::save_picture_to(const QString& name)
{
    QSaveFile file(name);
    if (file.open(QIODevice::WriteOnly) && view_.grabFramebuffer().save(&file, "PNG") && file.commit()) {
        emit saved(name);
    } else {
        emit failed(tr("%1: cannot write the picture: %2").arg(name, file.errorString()));
    }
}

void FileActions::save_run_to(const QString& name)
{
    constexpr double fps = 25;
    const std::shared_ptr<const Moment> moment = document_.moment();
    std::atomic<int> percent = 0;
    std::atomic<bool> cancelled = false;
    std::atomic<bool> done = false;
    QString error;
    const auto write = [&] {
        Simulation simulation(*moment->run, moment->world);
        record(simulation, to_path(name), fps, [&] {
            if (cancelled) {
                throw Cancelled();
            }
            percent = static_cast<int>(99 * simulation.time() / std::max(moment->simulated_time, 1e-9));
            return simulation.time() < moment->simulated_time;
        });
    };
    bool written = false;
    std::thread writer([&] {
        try {
            write();
            written = true;
        } catch (const Cancelled&) {
            written = false;
        } catch (const std::exception& failure) {
            error = QString::fromUtf8(failure.what());
        }
        done = true;
    });

    QProgressDialog progress(tr("Writing the run…"), tr("Cancel"), 0, 100, &view_);
    progress.setWindowModality(Qt::WindowModal);
    progress.show();
    QEventLoop loop;
    QTimer timer;
    connect(&timer, &QTimer::timeout, &loop, [&] {
        cancelled = progress.wasCanceled();
        done ? loop.quit() : progress.setValue(percent);
    });
    timer.start(50);
    loop.exec();
    cancelled = true; // the loop also ends when the application quits
    writer.join();
    if (written) {
        emit saved(name);
    } else if (!error.isEmpty()) {
        emit failed(error);
    }
}

} // namespace ochlos::workbench
