#pragma once

#include <filesystem>
#include <functional>

#include <QObject>

class QMenu;

namespace ochlos::workbench {

class Document;
class PlanGrid;

/// Making, opening and saving scenes, and saving the run and the picture.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Document& document, PlanGrid& plans, QMenu& file_menu, QMenu& examples_menu);

    /// Asks about unsaved work first, and for the scale of an image.
    void open(const std::filesystem::path& path);
    /// Goes on at once if all is saved, and else when the user has saved or declined to.
    void after_saving(const std::function<void()>& proceed);
    /// The scene then belongs to that file. Returns whether it was written.
    bool save_scene_to(const QString& name);
    void save_goal_graph_to(const QString& name);
    /// Repeats the run so far on another thread, behind a dialog that can cancel it.
    void save_run_to(const QString& name);
    void save_picture_to(const QString& name);
    void export_to(const QString& name);

signals:
    void saved(const QString& name);
    void failed(const QString& message);

private:
    void import_plan(const std::filesystem::path& path);
    void open_image(const std::filesystem::path& path);
    /// Empty if the user cancels.
    QString ask_name(const QString& title, const QString& filters);
    bool save(bool under_new_name);
    bool attempt(const QString& name, const std::function<void()>& write);

    Document& document_;
    PlanGrid& plans_;
    double scale_ = 0.5; // the last one given for an image
};

} // namespace ochlos::workbench
