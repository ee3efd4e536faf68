#include "workbench/file_menus.hpp"

#include <map>

#include <QFileDialog>
#include <QFileInfo>
#include <QMenu>
#include <QSettings>

#include "ochlos/installation.hpp"
#include "ochlos/model.hpp"
#include "ochlos/scene_file.hpp"
#include "workbench/document/document.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

QStringList recent_files() { return QSettings().value("recent").toStringList(); }

/// `csv` from `Table (*.csv)`.
QString ending_in(const QString& filter) { return filter.section("*.", 1, 1).chopped(1); }

} // namespace

void list_examples(QMenu& menu, const Opener& open)
{
    std::map<std::string, QList<QAction*>> by_model;
    for (const std::filesystem::path& example : example_scenes()) {
        Scene scene;
        try {
            scene = load_scene(example);
        } catch (const InputError&) {
            scene.name = example.stem().string(); // opening it will say what is wrong
        }
        auto* action = new QAction(as_label(to_qt(scene.name)), &menu);
        action->setObjectName("example " + QString::fromStdString(example.stem().string()));
        QObject::connect(action, &QAction::triggered, &menu, [open, example] { open(example); });
        by_model[scene.model] << action;
    }
    for (const ModelInfo* model : models()) {
        menu.addSection(QString::fromStdString(model->title));
        menu.addActions(by_model[model->name]);
    }
}

bool is_example(const std::filesystem::path& path)
{
    return std::ranges::any_of(example_scenes(), [&](const std::filesystem::path& example) {
        std::error_code missing;
        return std::filesystem::equivalent(example, path, missing);
    });
}

void remember_file(const std::filesystem::path& path)
{
    constexpr qsizetype most = 10;
    if (path.empty() || is_example(path)) {
        return;
    }
    const QString name = QFileInfo(from_path(path)).absoluteFilePath();
    QStringList names = recent_files();
    names.removeAll(name);
    names.prepend(name);
    QSettings().setValue("recent", names.mid(0, most));
}

void list_recent_files(QMenu& menu, const Opener& open)
{
    menu.clear();
    for (const QString& name : recent_files()) {
        if (const QFileInfo file(name); file.exists()) {
            menu.addAction(as_label(file.fileName() + "  –  " + file.path()), &menu,
                           [open, name] { open(to_path(name)); });
        }
    }
    if (menu.isEmpty()) {
        menu.addAction(QObject::tr("None yet"))->setEnabled(false);
    }
}

QString recent_folder()
{
    const QStringList names = recent_files();
    return names.empty() ? QString() : QFileInfo(names.front()).path();
}

QString ask_where_to_save(QWidget& parent, const QString& title, const QString& filters, const QString& stem)
{
    QFileDialog dialog(&parent, title, recent_folder(), filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(ending_in(dialog.nameFilters().front()));
    dialog.selectFile(stem);
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&](const QString& filter) { dialog.setDefaultSuffix(ending_in(filter)); });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().front() : QString();
}

void save_or_complain(Document& document, const QString& name, const std::function<void()>& write)
{
    try {
        if (!name.isEmpty()) {
            write();
            emit document.noted(QObject::tr("Saved %1").arg(name));
        }
    } catch (const std::exception& error) {
        emit document.failed(QString::fromUtf8(error.what()));
    }
}

} // namespace ochlos::workbench
