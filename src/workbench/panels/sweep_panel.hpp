#pragma once

#include <QTimer>
#include <QWidget>

#include "workbench/document/sweeping.hpp"

class QComboBox;
class QLabel;
class QProgressBar;
class QPushButton;
class QStackedWidget;

namespace ochlos::workbench {

class Document;
class ResultTable;
class SweepForm;

/// Runs a sweep while the window stays free, and shows its table and plots.
class SweepPanel : public QWidget {
public:
    explicit SweepPanel(Document& document);

    /// Its results go where the command line would put them.
    void run_file(const QString& name);
    void save_sweep_to(const QString& name);
    /// The tables, the plots as SVG, and the sweep file.
    void save_results_to(const QString& folder);

private:
    class Canvas;

    void lay_out();
    /// `file` is empty for the form's own sweep.
    void start(const std::filesystem::path& file);
    void poll();
    void show_state();
    void show_choice();

    Document& document_;
    SweepForm* form_;
    QPushButton* start_;
    QPushButton* more_;
    QAction* save_results_ = nullptr;
    QProgressBar* progress_;
    QComboBox* choice_;
    QStackedWidget* pages_;
    ResultTable* table_;
    QLabel* note_;
    QTimer timer_;
    std::string sweep_file_;
    std::filesystem::path folder_;
    Sweeping::Outcome outcome_;
    std::unique_ptr<Sweeping> sweeping_;
};

} // namespace ochlos::workbench
