#include "workbench/panels/calibrate_panel.hpp"

#include <QBoxLayout>
#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>

#include "scene/files.hpp"
#include "study/study_files.hpp"
#include "study/tables.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/panels/fit_form.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {

CalibratePanel::CalibratePanel(Document& document)
    : document_(document), form_(new FitForm(document)), start_(new QPushButton), progress_(new QProgressBar),
      report_(new QPlainTextEdit), use_(new QPushButton(tr("Use these values"))),
      save_(new QPushButton(tr("Save preset…")))
{
    setObjectName("calibrate");
    start_->setObjectName("fit");
    progress_->setObjectName("fit progress");
    report_->setObjectName("fit report");
    use_->setObjectName("use fit");
    report_->setReadOnly(true);
    report_->setPlaceholderText(tr("Tick parameters, say what they should match, and press Fit."));
    QFont columns = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    columns.setPointSizeF(0.9 * font().pointSizeF());
    report_->setFont(columns);
    auto* running = new QHBoxLayout;
    running->addWidget(start_);
    running->addWidget(progress_, 1);
    auto* results = new QHBoxLayout;
    results->addWidget(use_);
    results->addWidget(save_);
    auto* column = new QVBoxLayout(this);
    column->addWidget(form_, 3);
    column->addLayout(running);
    column->addWidget(report_, 2);
    column->addLayout(results);

    connect(start_, &QPushButton::clicked, this, [this] { fitting_ ? fitting_->cancel() : start(); });
    connect(&timer_, &QTimer::timeout, this, &CalibratePanel::poll);
    connect(&document, &Document::model_set, this, &CalibratePanel::show_state);
    connect(use_, &QPushButton::clicked, this, [this] { document_.set_choice(fit_.value().choice, {}); });
    connect(save_, &QPushButton::clicked, this, [this] {
        if (const QString name = ask_where_to_save(*this, tr("Save the preset"), tr("Preset (*.json)"), "fitted");
            !name.isEmpty()) {
            save_preset_to(name);
        }
    });
    show_state();
}

void CalibratePanel::start()
{
    fit_.reset();
    report_->clear();
    report_->setLineWrapMode(QPlainTextEdit::WidgetWidth);
    try {
        fitting_ = std::make_unique<Fitting>(form_->calibration());
        timer_.start(100);
    } catch (const InputError& error) {
        report_->setPlainText(QString::fromUtf8(error.what()));
    }
    show_state();
}

void CalibratePanel::poll()
{
    if (const std::optional<Fitting::Outcome> outcome = fitting_->take_outcome()) {
        timer_.stop();
        fitting_.reset();
        fit_ = outcome->fit;
        report_->setLineWrapMode(fit_ ? QPlainTextEdit::NoWrap : QPlainTextEdit::WidgetWidth);
        report_->setPlainText(to_qt(outcome->text));
    }
    show_state();
}

void CalibratePanel::show_state()
{
    const bool open = document_.moment() != nullptr;
    form_->setEnabled(!fitting_);
    start_->setEnabled(open);
    start_->setText(fitting_ ? tr("Cancel") : tr("Fit"));
    progress_->setValue(fitting_ ? static_cast<int>(100 * fitting_->share_done()) : fit_ ? 100 : 0);
    const std::optional<double> error = fitting_ ? fitting_->least_error() : fit_ ? fit_->after.fitted : std::nullopt;
    progress_->setFormat(error ? tr("error %1").arg(to_qt(study::percent(error))) : QString());
    use_->setEnabled(fit_ && open && fit_->model == document_.model().name);
    save_->setEnabled(fit_.has_value());
}

void CalibratePanel::save_preset_to(const QString& name)
{
    save_or_complain(document_, name, [&] {
        write_file(to_path(name), study::to_json({fit_.value().model, fit_.value().choice}));
    });
}

} // namespace ochlos::workbench
