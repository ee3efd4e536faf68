#pragma once

#include <QWidget>

class QDoubleSpinBox;
class QListWidget;
class QSpinBox;
class QTreeWidget;

namespace ochlos::workbench {

class Document;

/// What to vary in the open scene.
class SweepForm : public QWidget {
public:
    explicit SweepForm(Document& document);

    /// A sweep file with the scene inside. Throws InputError for a cell that holds no number.
    [[nodiscard]] std::string sweep_file() const;

private:
    void list_parameters();
    void list_models_and_variants();
    [[nodiscard]] std::vector<std::string> ticked(bool of_models) const;

    Document& document_;
    QTreeWidget* parameters_;
    QListWidget* states_;
    QSpinBox* samples_;
    QSpinBox* seeds_;
    QDoubleSpinBox* duration_;
    std::vector<std::string> variants_;
    std::string model_;
};

} // namespace ochlos::workbench
