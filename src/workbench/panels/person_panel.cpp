#include "workbench/panels/person_panel.hpp"

#include <QCheckBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QSlider>

#include "workbench/panels/parameter_row.hpp"
#include "workbench/panels/sight_view.hpp"

namespace ochlos::workbench {
namespace {

constexpr double ticks = 20; // of the slider, to one unit of the strategy scale

/// Space must go on playing and pausing after a click.
template <class Control> Control* prepared(Control* control, const QString& name, const QString& tip)
{
    control->setObjectName(name);
    control->setToolTip(tip);
    control->setFocusPolicy(Qt::TabFocus);
    return control;
}

} // namespace

PersonPanel::PersonPanel(Document& document, PlanView& view)
    : document_(document), heading_(new QLabel), sheet_(new QWidget), column_(new QVBoxLayout(sheet_)),
      follow_(prepared(new QCheckBox(tr("Follow")), "follow", tr("Keep the person in the middle of the plan"))),
      let_go_(prepared(new QPushButton(tr("Let go")), "let go", tr("Stop steering, so that the journey goes on"))),
      facts_(new QFormLayout)
{
    setObjectName("person");
    heading_->setObjectName("person heading");
    heading_->setWordWrap(true);
    auto* hint = new QLabel(tr("Right-click the plan to steer."));
    auto* controls = new QHBoxLayout;
    controls->addWidget(follow_);
    controls->addStretch();
    controls->addWidget(hint);
    controls->addWidget(let_go_);
    facts_->setVerticalSpacing(2);
    column_->setContentsMargins(0, 0, 0, 0);
    column_->addWidget(new SightView(document));
    column_->addLayout(controls);
    column_->addLayout(facts_);
    column_->addStretch();

    auto* scroller = new QScrollArea;
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller->setWidget(sheet_);
    auto* whole = new QVBoxLayout(this);
    whole->addWidget(heading_);
    whole->addWidget(scroller, 1);

    connect(&document, &Document::model_set, this, &PersonPanel::offer_strategies);
    connect(&document, &Document::advanced, this, &PersonPanel::refresh);
    connect(&view, &PlanView::changed, this, [this, &view] { follow_->setChecked(view.following()); });
    connect(follow_, &QCheckBox::clicked, &view, &PlanView::set_following);
    connect(let_go_, &QPushButton::clicked, this, [this] { document_.steer({}); });
    refresh();
}

void PersonPanel::offer_strategies()
{
    delete std::exchange(strategies_, nullptr);
    scale_ = nullptr;
    const std::vector<ModelInfo::Strategy>& offered = document_.model().strategies;
    if (offered.empty()) {
        return;
    }
    strategies_ = new QWidget;
    auto* grid = new QGridLayout(strategies_);
    grid->setContentsMargins(0, 0, 0, 4);
    int next = 0;
    const auto add = [&](const QString& text, const QString& name, const QString& tip, std::optional<double> value) {
        QPushButton* button = prepared(new QPushButton(text), name, tip);
        // So that four fit a narrow panel.
        button->setMinimumWidth(fontMetrics().horizontalAdvance(button->text()) + 14);
        connect(button, &QPushButton::clicked, this, [this, value] { document_.set_strategy(value); });
        grid->addWidget(button, 0, next++);
    };
    for (const ModelInfo::Strategy& strategy : offered) {
        const QString name = to_qt(strategy.name);
        add(capitalised(name), "strategy " + name, tr("Give the person this strategy"), strategy.value);
    }
    scale_ = prepared(new QSlider(Qt::Horizontal), "strategy scale", tr("The strategies in between"));
    scale_->setRange(qRound(offered.front().value * ticks), qRound(offered.back().value * ticks));
    connect(scale_, &QSlider::valueChanged, this, [this](int value) { document_.set_strategy(value / ticks); });
    grid->addWidget(scale_, 1, 0, 1, next);
    add(tr("Own"), "own strategy", tr("Back to the strategy that the person was born with"), {});
    column_->insertWidget(2, strategies_);
}

void PersonPanel::refresh()
{
    const Inspection* person = document_.selected();
    sheet_->setVisible(person != nullptr);
    if (person == nullptr) {
        const auto gone = document_.moment() ? document_.moment()->inspected : std::nullopt;
        heading_->setText((gone ? tr("Person %1 has arrived and left. ").arg(*gone) : "") +
                          tr("Click a person on the plan to follow and inspect them."));
        return;
    }
    const Moment& moment = *document_.moment();
    heading_->setText(tr("<b>Person %1</b>").arg(person->walker.id));
    let_go_->setEnabled(person->steered_to.has_value());
    // A change that the simulation has yet to apply would be pulled back from under the mouse.
    const std::vector<Change>& log = moment.run->log;
    const bool pending = moment.orders_done != document_.simulation().orders_given() ||
                         (!log.empty() && log.back().step == std::llround(moment.simulated_time / moment.time_step));
    if (scale_ != nullptr && !scale_->isSliderDown() && !pending) {
        const QSignalBlocker blocker(scale_);
        scale_->setValue(qRound(person->walker.strategy * ticks));
    }
    show_facts(*person);
}

void PersonPanel::show_facts(const Inspection& person)
{
    const auto count = static_cast<int>(person.facts.size());
    while (facts_->rowCount() > count) {
        facts_->removeRow(count);
    }
    for (int row = 0; row < count; ++row) {
        if (row == facts_->rowCount()) {
            facts_->addRow(new QLabel, new QLabel);
        }
        const Inspection::Fact& fact = person.facts[static_cast<std::size_t>(row)];
        for (const auto role : {QFormLayout::LabelRole, QFormLayout::FieldRole}) {
            auto* label = qobject_cast<QLabel*>(facts_->itemAt(row, role)->widget());
            label->setTextFormat(Qt::PlainText);
            label->setWordWrap(role == QFormLayout::FieldRole);
            label->setText(to_qt(role == QFormLayout::LabelRole ? fact.label : fact.value));
        }
    }
}

} // namespace ochlos::workbench
