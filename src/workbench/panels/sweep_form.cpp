#include "workbench/panels/sweep_form.hpp"

#include <QFormLayout>
#include <QListWidget>
#include <QSpinBox>

#include "ochlos/limits.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/json.hpp"
#include "workbench/document/document.hpp"
#include "workbench/panels/editable_list.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

enum Column : std::uint8_t { name_column, value_column, from_column, to_column, steps_column };

Json list_of(const std::vector<std::string>& names)
{
    Json list = Json::list();
    std::ranges::for_each(names, [&](const std::string& name) { list.items.push_back(Json::of(name)); });
    return list;
}

Json values_of(const QTreeWidgetItem& item, const Parameter& parameter, bool sampled)
{
    if (parameter.kind == Parameter::Kind::toggle) {
        return Json::list({Json::boolean(false), Json::boolean(true)});
    }
    Json range = Json::object();
    for (const auto& [key, column] : {std::pair{"from", from_column}, {"to", to_column}, {"steps", steps_column}}) {
        if (const std::optional<double> value = number_in(item, column);
            value && !(sampled && column == steps_column)) {
            range.add(key, Json::of(*value));
        }
    }
    return range;
}

/// Gives a row that has just been ticked a range round its present value.
void propose_range(QTreeWidgetItem& item, const Parameter& parameter, double now)
{
    if (parameter.kind == Parameter::Kind::number && item.text(steps_column).isEmpty()) {
        const double reach = now != 0 ? std::abs(now) / 4 : (parameter.high - parameter.low) / 4;
        item.setText(steps_column, "5");
        item.setText(from_column, QString::number(std::max(now - reach, parameter.low), 'g', 3));
        item.setText(to_column, QString::number(std::min(now + reach, parameter.high), 'g', 3));
    }
}

} // namespace

SweepForm::SweepForm(Document& document)
    : document_(document),
      parameters_(make_list("swept", {tr("Vary"), tr("Now"), tr("From"), tr("To"), tr("Steps")}, from_column)),
      states_(new QListWidget), samples_(new QSpinBox), seeds_(new QSpinBox), duration_(new QDoubleSpinBox)
{
    states_->setObjectName("swept states");
    states_->setToolTip(tr("The models and variants to run. With no variant ticked, the scene runs as it stands."));
    states_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    samples_->setObjectName("sweep samples");
    samples_->setRange(0, 100'000);
    samples_->setSpecialValueText(tr("none: a grid"));
    samples_->setToolTip(tr("So many random sets of values, in place of every combination of the steps"));
    seeds_->setObjectName("sweep seeds");
    seeds_->setRange(1, 1000);
    seeds_->setValue(10);
    duration_->setObjectName("sweep duration");
    duration_->setRange(0, limits::duration);
    duration_->setDecimals(0);
    duration_->setSuffix(" s");
    duration_->setSpecialValueText(tr("the scene's"));
    auto* form = new QFormLayout;
    form->setVerticalSpacing(2);
    form->addRow(states_);
    form->addRow(tr("Samples"), samples_);
    form->addRow(tr("Seeds"), seeds_);
    form->addRow(tr("Duration"), duration_);
    states_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(parameters_, 1);
    row->addLayout(form);
    for (int column = value_column; column <= steps_column; ++column) {
        parameters_->setColumnWidth(column, 46);
    }

    connect(&document, &Document::model_set, this, &SweepForm::list_parameters);
    connect(&document, &Document::retuned, this,
            [this] { show_present_values(*parameters_, document_.tuning().values()); });
    connect(&document.editor(), &Editor::scene_changed, this, &SweepForm::list_models_and_variants);
    connect(parameters_, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item, int column) {
        if (column == name_column && item->checkState(name_column) == Qt::Checked) {
            const std::string key = key_of(*item);
            propose_range(*item, *document_.model().find_parameter(key), document_.tuning().values().at(key));
        }
    });
}

void SweepForm::list_parameters()
{
    parameters_->clear();
    for (const Parameter& parameter : document_.model().parameters) {
        QTreeWidgetItem& item = add_row(*parameters_, parameter);
        if (parameter.kind == Parameter::Kind::toggle) {
            item.setFlags(item.flags() & ~Qt::ItemIsEditable);
            item.setText(from_column, tr("off"));
            item.setText(to_column, tr("on"));
        }
    }
    show_present_values(*parameters_, document_.tuning().values());
}

void SweepForm::list_models_and_variants()
{
    const Scene& scene = *document_.editor().scene();
    std::vector<std::string> variants;
    std::ranges::transform(scene.variants, std::back_inserter(variants), &Variant::name);
    if (variants == variants_ && scene.model == model_) {
        return;
    }
    variants_ = variants;
    model_ = scene.model;
    states_->clear();
    for (const ModelInfo* model : models()) {
        (new QListWidgetItem(to_qt(model->title), states_))
            ->setCheckState(model->name == model_ ? Qt::Checked : Qt::Unchecked);
    }
    for (const std::string& name : variants_) {
        (new QListWidgetItem(tr("Variant: %1").arg(to_qt(name)), states_))->setCheckState(Qt::Unchecked);
    }
}

std::vector<std::string> SweepForm::ticked(bool of_models) const
{
    const std::vector<const ModelInfo*> known = models();
    std::vector<std::string> names;
    for (std::size_t row = 0; row < known.size() + variants_.size(); ++row) {
        if (states_->item(static_cast<int>(row))->checkState() == Qt::Checked && of_models == (row < known.size())) {
            names.push_back(of_models ? known[row]->name : variants_[row - known.size()]);
        }
    }
    return names;
}

std::string SweepForm::sweep_file() const
{
    const std::vector<std::string> chosen = ticked(true);
    if (chosen.empty()) {
        throw InputError("Tick a model.");
    }
    Json parameters = Json::object();
    for (int row = 0; row < parameters_->topLevelItemCount(); ++row) {
        if (const QTreeWidgetItem& item = *parameters_->topLevelItem(row);
            item.checkState(name_column) == Qt::Checked) {
            const std::string key = key_of(item);
            const bool common = std::ranges::all_of(
                chosen, [&](const std::string& name) { return find_model(name)->find_parameter(key) != nullptr; });
            parameters.add((common ? "" : document_.model().name + ".") + key,
                           values_of(item, *document_.model().find_parameter(key), samples_->value() > 0));
        }
    }
    Json json = Json::object();
    json.add("version", Json::of(1.0));
    json.add("models", list_of(chosen));
    if (const std::vector<std::string> variants = ticked(false); !variants.empty()) {
        json.add("variants", list_of(variants));
    }
    if (samples_->value() > 0 && !parameters.items.empty()) {
        json.add("samples", Json::of(static_cast<double>(samples_->value())));
    }
    json.add("parameters", std::move(parameters));
    json.add("seeds", Json::of(static_cast<double>(seeds_->value())));
    if (duration_->value() > 0) {
        json.add("duration", Json::of(duration_->value()));
    }
    json.add("scene", parse_json(to_json(document_.editor().latest()), {}));
    return format_json(json);
}

} // namespace ochlos::workbench
