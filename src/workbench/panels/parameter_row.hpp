#pragma once

#include <QObject>

#include "ochlos/parameter.hpp"
#include "workbench/text.hpp"

class QCheckBox;
class QDoubleSpinBox;
class QGridLayout;
class QSlider;
class QToolButton;

namespace ochlos::workbench {

/// A dragged value, to three significant digits and at most four decimals.
double rounded(double value);

/// The controls of one parameter, made from its declaration, on a new row of a grid.
/// They are named after the key: `KEY` (slider or switch), `KEY value` and `KEY reset`.
class ParameterRow : public QObject {
    Q_OBJECT

public:
    ParameterRow(const Parameter& parameter, QGridLayout& grid);

    [[nodiscard]] const Parameter& parameter() const { return parameter_; }
    /// Emits nothing.
    void show_value(double value, double original);

signals:
    void edited(double value);
    void reset_requested();
    void pointed_at(const QString& help);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void add_number(QGridLayout& grid, int row);
    void adopt(QWidget* widget, const QString& suffix);
    [[nodiscard]] double value_at(int position) const;
    [[nodiscard]] int position_of(double value) const;

    const Parameter& parameter_;
    double curve_ = 1; // slider positions are spread as this power, to give small values room
    QSlider* slider_ = nullptr;
    QDoubleSpinBox* number_ = nullptr;
    QCheckBox* toggle_ = nullptr;
    QToolButton* reset_;
};

} // namespace ochlos::workbench
