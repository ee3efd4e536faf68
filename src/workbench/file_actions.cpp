#include "workbench/file_actions.hpp"

#include <QFileDialog>
#include <QInputDialog>
#include <QMenu>
#include <QMessageBox>

#include "edit/drawing.hpp"
#include "gis/gis.hpp"
#include "import/map_image.hpp"
#include "ochlos/installation.hpp"
#include "ochlos/provenance.hpp"
#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "ochlos/town.hpp"
#include "scene/files.hpp"
#include "studio/stills.hpp"
#include "workbench/background_work.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/import_dialog.hpp"
#include "workbench/record_dialog.hpp"
#include "workbench/replay_loading.hpp"
#include "workbench/site_actions.hpp"
#include "workbench/text.hpp"
#include "workbench/views/plan_grid.hpp"

namespace ochlos::workbench {

FileActions::FileActions(Document& document, PlanGrid& plans, QMenu& file_menu, QMenu& examples_menu)
    : QObject(&file_menu), document_(document), plans_(plans)
{
    const auto add = [&](const QString& text, const QKeySequence& key, auto act) {
        QAction* action = file_menu.addAction(text);
        action->setShortcut(key);
        connect(action, &QAction::triggered, this, std::move(act));
    };
    const auto add_export = [&](const QString& text, const QKeySequence& key, const QString& title,
                                const QString& filters, void (FileActions::*write)(const QString&)) {
        add(text, key, [this, title, filters, write] {
            if (const QString name = ask_name(title, filters); !name.isEmpty()) {
                (this->*write)(name);
            }
        });
    };
    const Opener opener = [this](const std::filesystem::path& path) { open(path); };
    add(tr("&New"), QKeySequence::New, [this] {
        after_saving([this] { document_.simulation().open(Opened{edit::new_scene(), {}}); });
    });
    add(tr("&Open…"), QKeySequence::Open, [this] {
        const QString name =
            QFileDialog::getOpenFileName(&plans_, tr("Open"), recent_folder(),
                                         tr("Scenes, recordings, trajectories and maps (*.json *.JSON %1 %2 "
                                            "*.png *.jpg *.jpeg *.bmp *.gif *.p?m *.tif *.tiff);;All files (*)")
                                             .arg(trajectory_patterns(), plan_patterns()));
        if (!name.isEmpty()) {
            open(to_path(name));
        }
    });
    QMenu* recent = file_menu.addMenu(tr("Open recen&t"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [recent, opener] { list_recent_files(*recent, opener); });
    connect(&document, &Document::renamed, this, [this] { remember_file(document_.file()); });
    add(tr("&Reload"), Qt::Key_F5, [this] {
        if (!document_.file().empty()) {
            open(document_.file());
        }
    });
    file_menu.addSeparator();
    add(tr("&Import a plan…"), Qt::CTRL | Qt::Key_I, [this] {
        const QString name = QFileDialog::getOpenFileName(
            &plans_, tr("Import"), recent_folder(),
            tr("GIS layers, drawings and scenarios (%1 *.json);;All files (*)").arg(plan_patterns()));
        if (!name.isEmpty()) {
            import_plan(to_path(name));
        }
    });
    add(tr("Trace over a s&can…"), Qt::CTRL | Qt::Key_B, [this] {
        if (const auto path = ask_for_scan(&plans_)) {
            after_saving([this, path] { open_scan(document_, *path); });
        }
    });
    file_menu.addSeparator();
    add(tr("&Save"), QKeySequence::Save, [this] { save(false); });
    add(tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { save(true); });
    add_export(tr("Save a copy with its &goal graph…"), {}, tr("Save a copy that holds the derived goal graph"),
               tr("Scene (*.json)"), &FileActions::save_goal_graph_to);
    add_export(tr("Save r&un…"), Qt::CTRL | Qt::Key_E, tr("Save the run so far"),
               tr("Recording (*.sqlite);;Jülich text (*.txt);;Table (*.csv)"), &FileActions::save_run_to);
    add_export(tr("E&xport for a GIS…"), Qt::CTRL | Qt::Key_G, tr("Export the scene and the tracks so far"),
               tr("GeoPackage (*.gpkg);;GeoJSON (*.geojson)"), &FileActions::export_to);
    add_export(tr("Save &picture…"), Qt::CTRL | Qt::Key_P, tr("Save the picture"), tr("Picture (*.png)"),
               &FileActions::save_picture_to);
    auto* recorder = new RecordDialog(document, plans.main_view());
    connect(recorder, &RecordDialog::saved, this, &FileActions::saved);
    connect(recorder, &RecordDialog::failed, this, &FileActions::failed);
    add(tr("Record a &video or figure…"), Qt::CTRL | Qt::SHIFT | Qt::Key_E, [recorder] { recorder->offer(); });

    list_examples(examples_menu, opener);
}

void FileActions::after_saving(const std::function<void()>& proceed)
{
    plans_.main_view().setFocus(); // ends the typing in a field
    if (document_.editor().history().isClean()) {
        proceed();
        return;
    }
    auto* question =
        new QMessageBox(QMessageBox::Question, "Ochlos", tr("Save the changes to %1?").arg(document_.title()),
                        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &plans_);
    question->setObjectName("unsaved");
    question->setTextFormat(Qt::PlainText);
    question->setAttribute(Qt::WA_DeleteOnClose);
    // Queued, so that the question has gone before the next dialog comes.
    connect(
        question, &QDialog::finished, this,
        [this, proceed](int answer) {
            if (answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(false))) {
                proceed();
            }
        },
        Qt::QueuedConnection);
    question->open();
}

void FileActions::open(const std::filesystem::path& path)
{
    if (gis::names_plan(path) || ending_of(path) == ".scenario") {
        import_plan(path);
        return;
    }
    after_saving([this, path] {
        if (import::names_image(path)) {
            open_image(path);
        } else if (ending_of(path).starts_with(".tif")) {
            open_scan(document_, path);
        } else if (holds_only_trajectories(path)) {
            load_replay(plans_, document_, path, [this, path](const std::shared_ptr<const Replay>& replay) {
                document_.simulation().open(replay, path);
            });
        } else {
            document_.simulation().open(path);
        }
    });
}

void FileActions::import_plan(const std::filesystem::path& path)
{
    (new ImportDialog(plans_, document_, path, [this](const std::function<void()>& proceed) {
        after_saving(proceed);
    }))->open();
}

void FileActions::export_to(const QString& name) { export_site(plans_, document_, name); }

void FileActions::open_image(const std::filesystem::path& path)
{
    auto* question = new QInputDialog(&plans_);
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

QString FileActions::ask_name(const QString& title, const QString& filters)
{
    return document_.moment() ? ask_where_to_save(plans_, title, filters, from_path(document_.file().stem()))
                              : QString();
}

bool FileActions::save(bool under_new_name)
{
    plans_.main_view().setFocus(); // ends the typing in a field
    // A recording, an image, a plan or an example is never written over.
    const QString own = from_path(document_.file());
    const bool asks = under_new_name || !own.endsWith(".json", Qt::CaseInsensitive) || is_example(document_.file()) ||
                      gis::names_plan(document_.file());
    const QString name = asks ? ask_name(tr("Save the scene"), tr("Scene (*.json)")) : own;
    return !name.isEmpty() && save_scene_to(name);
}

bool FileActions::attempt(const QString& name, const std::function<void()>& write)
{
    try {
        write();
    } catch (const std::exception& error) {
        emit failed(tr("%1\nNothing was written, and your edits are still here.").arg(QString::fromUtf8(error.what())));
        return false;
    }
    emit saved(name);
    return true;
}

bool FileActions::save_scene_to(const QString& name)
{
    return attempt(name, [&] {
        save_scene(document_.editor().latest(), to_path(name));
        document_.saved_as(to_path(name));
    });
}

void FileActions::save_goal_graph_to(const QString& name)
{
    attempt(name, [&] {
        Scene scene = document_.editor().latest();
        store_goal_graph(scene, World(scene));
        save_scene(scene, to_path(name));
    });
}

void FileActions::save_picture_to(const QString& name)
{
    attempt(name, [&] {
        std::vector<Provenance> runs;
        for (const Moment* shown : document_.moment()->views()) {
            runs.push_back({*shown->run, std::string(version()), shown->simulated_time, {}});
        }
        PendingFile file(to_path(name));
        file.write(studio::png_file(plans_.picture(), stamp(runs)));
        file.commit();
    });
}

void FileActions::save_run_to(const QString& name)
{
    constexpr double fps = 25;
    const std::shared_ptr<const Moment> moment = document_.moment();
    if (moment->replays()) {
        emit failed(
            tr("These people are replayed from a file, so there is no run to save. Draw an injector to make one."));
        return;
    }
    const std::optional<QString> error = work_behind_dialog(plans_, tr("Writing the run…"), [&](const Report& report) {
        Simulation simulation(*moment->run);
        record(simulation, to_path(name), fps, [&] {
            report(simulation.time() / std::max(moment->simulated_time, 1e-9));
            return simulation.time() < moment->simulated_time;
        });
    });
    if (error) {
        error->isEmpty() ? emit saved(name) : emit failed(*error);
    }
}

} // namespace ochlos::workbench
