#pragma once

#include <QMainWindow>

#include "workbench/document/document.hpp"

namespace ochlos::workbench {

class FileActions;
class PlanView;

/// Puts the plan, the panels and the controls round one document.
class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    [[nodiscard]] Document& document() { return *document_; }
    void open(const std::filesystem::path& path);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void add_panels(PlanView& view, QMenu& view_menu);
    void show_error(const QString& message);
    void show_help();

    Document* document_;
    FileActions* files_ = nullptr;
};

} // namespace ochlos::workbench
