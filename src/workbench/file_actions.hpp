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

    /// Asks for the scale of an image first.
    void open(const std::filesystem::path& path);
    void save_scene_to(const QString& name);
    void save_goal_graph_to(const QString& name);
    /// Repeats the run so far on another thread, behind a dialog that can cancel it.
    void save_run_to(const QString& name);
    void save_picture_to(const QString& name);

signals:
    void saved(const QString& name);
    void failed(const QString& message);

private:
    void ask_and_save(const QString& title, const QString& filters, void (FileActions::*save)(const QString&));
    void write_scene(const QString& name, bool with_goal_graph);

    Document& document_;
    PlanView& view_;
    double scale_ = 0.5; // the last one given for an image
};

} // namespace ochlos::workbench
