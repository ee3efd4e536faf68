#pragma once

#include <QWidget>

#include "study/calibration.hpp"
#include "workbench/document/document.hpp"

class QComboBox;
class QSpinBox;
class QTreeWidget;

namespace ochlos::workbench {

/// What to fit, and to what.
class FitForm : public QWidget {
public:
    explicit FitForm(Document& document);

    /// Gives the calibration on any thread. Throws InputError if the form is incomplete.
    [[nodiscard]] std::function<study::Calibration()> calibration() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void list_parameters();
    void show_values();
    void list_figures();
    void choose_source();
    [[nodiscard]] std::vector<study::Unknown> unknowns() const;
    [[nodiscard]] std::vector<study::Aim> aims() const;

    Document& document_;
    QTreeWidget* unknowns_;
    QComboBox* against_;
    QTreeWidget* targets_;
    QSpinBox* seeds_;
    QSpinBox* trials_;
    std::filesystem::path cases_;
};

} // namespace ochlos::workbench
