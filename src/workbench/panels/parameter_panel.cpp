#include "workbench/panels/parameter_panel.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include "workbench/panels/force_curve.hpp"
#include "workbench/panels/parameter_row.hpp"
#include "workbench/panels/preset_box.hpp"

namespace ochlos::workbench {

ParameterPanel::ParameterPanel(Document& document)
    : document_(document), column_(new QVBoxLayout(this)), scope_(new QComboBox), preset_(new PresetBox(document)),
      scroller_(new QScrollArea),
      help_(new QLabel(tr("Point at a parameter to read what it does. A change takes effect at the next step.")))
{
    setEnabled(false);
    setMinimumWidth(fontMetrics().averageCharWidth() * 60);
    scope_->setObjectName("scope");
    scope_->setToolTip(tr("Where the values below hold. A zone takes from the whole scene whatever it does not set."));
    scope_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    auto* reset_all = new QPushButton(tr("Reset all"));
    reset_all->setObjectName("reset all");
    reset_all->setToolTip(tr("Back to the values that the scene was opened with"));
    auto* header = new QHBoxLayout;
    header->addWidget(scope_, 3);
    header->addWidget(preset_, 3);
    header->addWidget(reset_all);

    scroller_->setWidgetResizable(true);
    scroller_->setFrameShape(QFrame::NoFrame);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    help_->setWordWrap(true);
    help_->setAlignment(Qt::AlignTop);
    help_->setFrameShape(QFrame::StyledPanel);
    help_->setMargin(4);
    help_->setFixedHeight(3 * fontMetrics().lineSpacing() + 14);
    column_->addLayout(header);
    column_->addWidget(scroller_, 1);
    column_->addWidget(help_);

    connect(&document, &Document::model_set, this, &ParameterPanel::rebuild);
    connect(&document, &Document::retuned, this, &ParameterPanel::refresh);
    connect(scope_, &QComboBox::activated, this, &ParameterPanel::list_presets);
    connect(reset_all, &QPushButton::clicked, this, [this] { document_.reset_all(zone()); });
}

std::optional<std::size_t> ParameterPanel::zone() const
{
    return scope_->currentIndex() > 0 ? std::optional(static_cast<std::size_t>(scope_->currentIndex() - 1))
                                      : std::nullopt;
}

void ParameterPanel::rebuild()
{
    setEnabled(true);
    scope_->clear();
    scope_->addItem(tr("Whole scene"));
    for (const std::string& name : document_.zone_names()) {
        scope_->addItem(tr("Zone: %1").arg(to_qt(name)));
    }
    delete curve_;
    curve_ = nullptr;
    if (!document_.model().force_curve.empty()) {
        curve_ = new ForceCurve(document_.model());
        column_->insertWidget(1, curve_);
        connect(curve_, &ForceCurve::edited, this, [this](const Parameter& parameter, double value) {
            document_.set_parameter(parameter, value, zone());
        });
    }
    scroller_->setWidget(make_rows());
    list_presets();
}

QWidget* ParameterPanel::make_rows()
{
    auto* sheet = new QWidget;
    auto* grid = new QGridLayout(sheet);
    grid->setContentsMargins(0, 0, 2, 0);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(1, 1);
    rows_.clear();
    const ModelInfo& model = document_.model();
    // What a scene sets is what it is about, so that comes first.
    const ParameterValues& own = document_.tuning().choice().values;
    const std::string first = tr("Set by this scene").toStdString();
    const auto group_of = [&](const Parameter& parameter) {
        return own.contains(parameter.key) ? std::string_view(first) : parameter.group;
    };
    std::vector<std::string_view> groups = model.groups();
    groups.insert(groups.begin(), first);
    for (const std::string_view group : groups) {
        if (std::ranges::count(model.parameters, group, group_of) == 0) {
            continue;
        }
        auto* heading = new QLabel("<b>" + to_qt(group).toHtmlEscaped() + "</b>");
        heading->setContentsMargins(0, rows_.empty() ? 0 : 10, 0, 2);
        grid->addWidget(heading, grid->rowCount(), 0, 1, 4);
        for (const Parameter& parameter : model.parameters) {
            if (group_of(parameter) == group) {
                ParameterRow* row = rows_.emplace_back(new ParameterRow(parameter, *grid));
                connect(row, &ParameterRow::edited, this,
                        [this, &parameter](double value) { document_.set_parameter(parameter, value, zone()); });
                connect(row, &ParameterRow::reset_requested, this,
                        [this, &parameter] { document_.reset_parameter(parameter, zone()); });
                connect(row, &ParameterRow::pointed_at, help_, &QLabel::setText);
            }
        }
    }
    grid->setRowStretch(grid->rowCount(), 1);
    return sheet;
}

void ParameterPanel::list_presets()
{
    preset_->list(zone());
    refresh();
}

void ParameterPanel::refresh()
{
    const ParameterValues values = document_.tuning().values(zone());
    preset_->show_choice();
    if (curve_ != nullptr) {
        curve_->show_values(values);
    }
    for (ParameterRow* row : rows_) {
        row->show_value(values.at(std::string(row->parameter().key)),
                        document_.original_value(row->parameter(), zone()));
    }
}

} // namespace ochlos::workbench
