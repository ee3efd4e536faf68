#pragma once

#include <QMainWindow>

#include "workbench/document/document.hpp"

namespace ochlos::workbench {

class FileActions;
class PlanView;
class Recovery;
class Toolbox;

/// Puts the plan, the panels and the controls round one document.
class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    [[nodiscard]] Document& document() { return *document_; }
    void open(const std::filesystem::path& path);
    /// Of the latest unsaved work that a killed program has left, if any.
    void offer_recovery();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void add_panels(PlanView& view, QMenu& view_menu);
    void show_title();
    void show_error(const QString& message);
    void show_help();

    Document* document_;
    Toolbox* toolbox_;
    Recovery* recovery_;
    FileActions* files_ = nullptr;
    bool may_close_ = false;
};

} // namespace ochlos::workbench
