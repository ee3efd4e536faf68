#include "workbench/panels/parameter_row.hpp"

#include <cmath>

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

namespace ochlos::workbench {
namespace {

constexpr int slider_steps = 1000;

/// Shows 1.5 and 0.004, not 1.5000 and 0.00.
class NumberBox : public QDoubleSpinBox {
public:
    [[nodiscard]] QString textFromValue(double value) const override { return locale().toString(value, 'g', 4); }
};

} // namespace

double rounded(double value) { return QString::number(std::round(value * 1e4) / 1e4, 'g', 3).toDouble(); }

ParameterRow::ParameterRow(const Parameter& parameter, QGridLayout& grid)
    : QObject(grid.parentWidget()), parameter_(parameter), reset_(new QToolButton)
{
    const int row = grid.rowCount();
    if (parameter.kind == Parameter::Kind::toggle) {
        toggle_ = new QCheckBox(to_qt(parameter.label));
        adopt(toggle_, "");
        grid.addWidget(toggle_, row, 0, 1, 3);
        connect(toggle_, &QCheckBox::toggled, this, [this](bool on) { emit edited(on ? 1 : 0); });
    } else {
        add_number(grid, row);
    }
    reset_->setText("↺");
    reset_->setAutoRaise(true);
    reset_->setFocusPolicy(Qt::TabFocus);
    reset_->setObjectName(to_qt(parameter.key) + " reset");
    grid.addWidget(reset_, row, 3);
    connect(reset_, &QToolButton::clicked, this, &ParameterRow::reset_requested);
}

void ParameterRow::add_number(QGridLayout& grid, int row)
{
    const double usual = (parameter_.initial - parameter_.low) / (parameter_.high - parameter_.low);
    curve_ = usual <= 0 || usual > 0.2 ? 1 : usual > 0.03 ? 2 : 3;

    auto* label = new QLabel(to_qt(parameter_.label));
    slider_ = new QSlider(Qt::Horizontal);
    slider_->setRange(0, slider_steps);
    slider_->setSingleStep(slider_steps / 100);
    slider_->setPageStep(slider_steps / 10);
    number_ = new NumberBox;
    number_->setDecimals(5);
    number_->setRange(parameter_.low, parameter_.high);
    number_->setSingleStep(std::pow(10, std::floor(std::log10(parameter_.high - parameter_.low) - 1.5)));
    number_->setSuffix(parameter_.unit.empty() ? "" : " " + to_qt(parameter_.unit));
    number_->setKeyboardTracking(false);
    number_->setButtonSymbols(QAbstractSpinBox::NoButtons);
    number_->setAlignment(Qt::AlignRight);
    number_->setFixedWidth(number_->fontMetrics().horizontalAdvance("0.0000 1/s²") + 10);
    adopt(label, " label");
    adopt(slider_, "");
    adopt(number_, " value");
    grid.addWidget(label, row, 0);
    grid.addWidget(slider_, row, 1);
    grid.addWidget(number_, row, 2);
    connect(slider_, &QSlider::valueChanged, this, [this](int position) { emit edited(value_at(position)); });
    connect(number_, &QDoubleSpinBox::valueChanged, this, &ParameterRow::edited);
}

void ParameterRow::adopt(QWidget* widget, const QString& suffix)
{
    widget->setObjectName(to_qt(parameter_.key) + suffix);
    widget->setAccessibleName(to_qt(parameter_.label));
    widget->setAccessibleDescription(to_qt(parameter_.help));
    widget->setToolTip("<p>" + to_qt(parameter_.help).toHtmlEscaped() + "</p>");
    widget->setEnabled(!parameter_.fixed);
    if (widget->focusPolicy() == Qt::WheelFocus) {
        widget->setFocusPolicy(Qt::StrongFocus);
    }
    widget->installEventFilter(this);
}

bool ParameterRow::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::Enter || event->type() == QEvent::FocusIn) {
        emit pointed_at(QString("<b>%1</b>: %2%3")
                            .arg(to_qt(parameter_.key), to_qt(parameter_.help).toHtmlEscaped(),
                                 parameter_.fixed ? tr(" Set it in the scene's file.") : ""));
    }
    // The wheel scrolls the panel. It must not retune whatever passes under the mouse.
    if (event->type() == QEvent::Wheel) {
        event->ignore();
        return true;
    }
    return false;
}

double ParameterRow::value_at(int position) const
{
    const double exact =
        std::lerp(parameter_.low, parameter_.high, std::pow(static_cast<double>(position) / slider_steps, curve_));
    return rounded(exact);
}

int ParameterRow::position_of(double value) const
{
    const double share = std::max(0.0, (value - parameter_.low) / (parameter_.high - parameter_.low));
    return static_cast<int>(std::lround(slider_steps * std::pow(share, 1 / curve_)));
}

void ParameterRow::show_value(double value, double original)
{
    const QSignalBlocker quiet(this);
    if (toggle_ != nullptr) {
        toggle_->setChecked(value != 0);
    } else {
        if (value_at(slider_->value()) != value) {
            slider_->setValue(position_of(value));
        }
        if (number_->value() != value) {
            number_->setValue(value);
        }
    }
    reset_->setEnabled(value != original);
    reset_->setToolTip(tr("Reset to %1").arg(to_qt(parameter_.format(original))));
}

} // namespace ochlos::workbench
