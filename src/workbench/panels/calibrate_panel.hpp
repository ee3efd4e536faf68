#pragma once

#include <QTimer>
#include <QWidget>

#include "workbench/document/document.hpp"
#include "workbench/document/fitting.hpp"

class QPlainTextEdit;
class QProgressBar;
class QPushButton;

namespace ochlos::workbench {

class FitForm;

/// Runs a calibration while the window stays free, and offers its result.
class CalibratePanel : public QWidget {
public:
    explicit CalibratePanel(Document& document);

    /// It needs a fit.
    void save_preset_to(const QString& name);

private:
    void start();
    void poll();
    void show_state();

    Document& document_;
    FitForm* form_;
    QPushButton* start_;
    QProgressBar* progress_;
    QPlainTextEdit* report_;
    QPushButton* use_;
    QPushButton* save_;
    QTimer timer_;
    std::unique_ptr<Fitting> fitting_;
    std::optional<study::Fit> fit_;
};

} // namespace ochlos::workbench
