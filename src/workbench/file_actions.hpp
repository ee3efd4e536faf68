#pragma once

#include <filesystem>

#include <QObject>

class QMenu;

namespace ochlos::workbench {

class Document;
class PlanView;

std::filesystem::path to_path(const QString& name);

/// Opening scenes, and saving the scene, the run and the picture.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Document& document, PlanView& view, QMenu& file_menu, QMenu& examples_menu);

    void save_scene_to(const QString& name);
    /// Repeats the run so far on another thread, behind a dialog that can cancel it.
    void save_run_to(const QString& name);
    void save_picture_to(const QString& name);

signals:
    void saved(const QString& name);
    void failed(const QString& message);

private:
    void ask_and_save(const QString& title, const QString& filters, void (FileActions::*save)(const QString&));

    Document& document_;
    PlanView& view_;
};

} // namespace ochlos::workbench
