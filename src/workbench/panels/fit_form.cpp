#include "workbench/panels/fit_form.hpp"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QSpinBox>
#include <QTreeWidget>

#include "study/experiments.hpp"
#include "study/study_files.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/panels/editable_list.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

enum Source : std::uint8_t { target_figures, trajectories, experiments, cases_file };
enum Column : std::uint8_t { name_column, value_column, low_column, high_column };

} // namespace

FitForm::FitForm(Document& document)
    : document_(document), unknowns_(make_list("unknowns", {tr("Fit"), tr("Now"), tr("From"), tr("To")}, low_column)),
      against_(new QComboBox), targets_(make_list("targets", {tr("Figure"), tr("Target")}, value_column)),
      seeds_(new QSpinBox), trials_(new QSpinBox)
{
    unknowns_->headerItem()->setToolTip(low_column, tr("If empty, half the present value"));
    unknowns_->headerItem()->setToolTip(high_column, tr("If empty, twice the present value"));
    against_->setObjectName("against");
    against_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    against_->addItems({tr("Target figures"), tr("The trajectories over the run"), tr("The built-in experiments"),
                        tr("A file of cases…")});
    seeds_->setObjectName("fit seeds");
    seeds_->setRange(1, 100);
    seeds_->setValue(4);
    trials_->setObjectName("fit trials");
    trials_->setRange(0, 10'000);
    trials_->setSpecialValueText(tr("as needed"));
    auto* effort = new QHBoxLayout;
    effort->addWidget(seeds_, 1);
    trials_->setSuffix(tr(" trials"));
    effort->addWidget(trials_, 2);
    auto* form = new QFormLayout(this);
    form->setContentsMargins(0, 0, 0, 0);
    form->addRow(unknowns_);
    form->addRow(tr("Against"), against_);
    form->addRow(targets_);
    form->addRow(tr("Seeds"), effort);

    connect(&document, &Document::model_set, this, &FitForm::list_parameters);
    connect(&document, &Document::retuned, this, &FitForm::show_values);
    connect(&document, &Document::diagnosed, this, &FitForm::list_figures);
    connect(&document, &Document::opened, targets_, &QTreeWidget::clear);
    connect(against_, &QComboBox::activated, this, &FitForm::choose_source);
}

void FitForm::showEvent(QShowEvent* /*event*/) { list_figures(); }

void FitForm::choose_source()
{
    if (against_->currentIndex() == cases_file) {
        cases_ =
            to_path(QFileDialog::getOpenFileName(this, tr("Cases to fit to"), recent_folder(), tr("Cases (*.json)")));
        against_->setCurrentIndex(cases_.empty() ? target_figures : cases_file);
    }
    targets_->setVisible(against_->currentIndex() == target_figures);
}

void FitForm::list_parameters()
{
    unknowns_->clear();
    for (const Parameter& parameter : document_.model().parameters) {
        if (parameter.kind != Parameter::Kind::toggle && !parameter.fixed) {
            add_row(*unknowns_, parameter);
        }
    }
    show_values();
}

void FitForm::show_values() { show_present_values(*unknowns_, document_.tuning().values()); }

void FitForm::list_figures()
{
    if (!isVisible() || !document_.moment() || !document_.scene_runs()) {
        return;
    }
    std::map<std::string, QString> typed;
    for (int row = 0; row < targets_->topLevelItemCount(); ++row) {
        typed[key_of(*targets_->topLevelItem(row))] = targets_->topLevelItem(row)->text(value_column);
    }
    targets_->clear();
    try {
        const Meter meter(SurveyPlan{flatten(document_.editor().latest()).measurements}.bare(), 25);
        for (const study::Figure& figure : study::figures_of(meter.survey(), {})) {
            if (!figure.whole) {
                const QString unit = figure.unit.empty() ? "" : ", " + to_qt(figure.unit);
                add_row(*targets_, to_qt(figure.key()) + unit, to_qt(figure.key()))
                    .setText(value_column, typed[figure.key()]);
            }
        }
    } catch (const InputError& error) { // a gauge without extent
        add_row(*targets_, error.what(), {}).setDisabled(true);
    }
}

std::vector<study::Unknown> FitForm::unknowns() const
{
    std::vector<study::Unknown> chosen;
    for (int row = 0; row < unknowns_->topLevelItemCount(); ++row) {
        if (const QTreeWidgetItem& item = *unknowns_->topLevelItem(row); item.checkState(name_column) == Qt::Checked) {
            chosen.push_back({key_of(item), number_in(item, low_column), number_in(item, high_column)});
        }
    }
    return chosen.empty() ? throw InputError("Tick the parameters to fit.") : chosen;
}

std::vector<study::Aim> FitForm::aims() const
{
    std::vector<study::Aim> given;
    for (int row = 0; row < targets_->topLevelItemCount(); ++row) {
        if (const std::optional<double> value = number_in(*targets_->topLevelItem(row), value_column)) {
            given.push_back({key_of(*targets_->topLevelItem(row)), *value});
        }
    }
    return given.empty() ? throw InputError("Click beside a figure, and type its target.") : given;
}

std::function<study::Calibration()> FitForm::calibration() const
{
    study::Calibration calibration{{}, unknowns(), static_cast<std::size_t>(seeds_->value())};
    calibration.trials = trials_->value() > 0 ? trials_->value() : study::usual_trials(calibration.unknowns.size());
    const auto source = static_cast<Source>(against_->currentIndex());
    const std::shared_ptr<const Replay> replay = document_.moment()->showing.replay;
    if (source == trajectories && !replay) {
        throw InputError("Choose the file first, with Compare ▸ With measured trajectories.");
    }
    const study::Case own{document_.title().toStdString(), document_.editor().latest(),
                          source == target_figures ? aims() : std::vector<study::Aim>{}};
    return [calibration, own, source, replay, file = cases_]() mutable {
        switch (source) {
        case target_figures: calibration.cases = {own}; break;
        case trajectories: calibration.cases = {study::case_from(own.scene, replay->trajectories())}; break;
        case experiments: calibration.cases = study::experiment_cases(); break;
        case cases_file: calibration.cases = study::load_cases(file); break;
        }
        for (study::Case& item : calibration.cases) {
            item.scene.model = own.scene.model;
            item.scene.parameters = own.scene.parameters;
        }
        return calibration;
    };
}

} // namespace ochlos::workbench
