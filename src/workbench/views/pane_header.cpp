#include "workbench/views/pane_header.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QToolButton>

#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

/// Beyond model and preset, which the boxes show.
QStringList differences(const Moment& moment, const Moment& main)
{
    QStringList found;
    if (!same_layout(*moment.scene, *main.scene)) {
        found << PaneHeader::tr("another layout");
    }
    if (moment.scene->model == main.scene->model && moment.tuning->choice().preset == main.tuning->choice().preset) {
        const ParameterValues theirs = main.tuning->values();
        for (const auto& [key, value] : moment.tuning->values()) {
            if (value != theirs.at(key)) {
                found << to_qt(key + " = " + require_model(main.scene->model).find_parameter(key)->format(value));
            }
        }
    }
    return found;
}

} // namespace

PaneHeader::PaneHeader(Document& document, const PlanView& view, std::size_t pane)
    : document_(document), view_(view), pane_(pane), model_(new QComboBox), preset_(new QComboBox), counts_(new QLabel)
{
    auto* row = new QHBoxLayout;
    row->addWidget(new QLabel(QString("<b>%1</b>").arg(pane + 1)));
    const auto add = [&](QWidget* control, const QString& name, const QString& tip) {
        control->setObjectName(QString("%1 %2").arg(name).arg(pane + 1));
        control->setToolTip(tip);
        control->setFocusPolicy(Qt::TabFocus);
        row->addWidget(control);
    };
    for (const ModelInfo* info : models()) {
        model_->addItem(to_qt(info->title), to_qt(info->name));
    }
    preset_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    add(model_, "model", tr("The model of this view"));
    add(preset_, "preset", tr("The preset of this view"));
    row->addStretch();
    if (pane == 0) {
        row->addWidget(new QLabel(tr("being edited")));
    } else {
        auto* swap = new QToolButton;
        auto* close = new QToolButton;
        swap->setText(tr("Edit"));
        close->setText("✕");
        add(swap, "edit", tr("Swap with view 1, which the tools and sliders change, and start again"));
        add(close, "close", tr("Close this view"));
        connect(swap, &QToolButton::clicked, this, &PaneHeader::swap_with_main);
        connect(close, &QToolButton::clicked, this, [this] {
            document_.simulation().with_session([index = pane_ - 1](Session& session) { session.remove_other(index); });
        });
    }
    counts_->setTextFormat(Qt::PlainText);
    counts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 3, 4, 2);
    column->setSpacing(2);
    column->addLayout(row);
    column->addWidget(counts_);

    connect(model_, &QComboBox::activated, this, [this] {
        const std::string name = model_->currentData().toString().toStdString();
        pane_ == 0 ? document_.set_model(name) : rework([name](Scene& scene) { scene.model = name; });
    });
    connect(preset_, &QComboBox::activated, this, [this] {
        const std::string name = preset_->currentText().toStdString();
        pane_ == 0 ? document_.set_preset(name, {}) : rework([name](Scene& scene) {
            Tuning tuning(scene);
            tuning.apply(SetPreset{name});
            tuning.store(scene);
        });
    });
    connect(&document, &Document::advanced, this, &PaneHeader::refresh);
    connect(&document, &Document::failed, this, [this] { described_.reset(); }); // puts a refused choice back
}

void PaneHeader::rework(const std::function<void(Scene&)>& how)
{
    document_.simulation().with_session(
        [how, index = pane_ - 1](Session& session) { session.rework_other(index, how); });
}

void PaneHeader::swap_with_main()
{
    if (view_.moment() == nullptr) {
        return;
    }
    const Scene theirs = scene_at(*view_.moment()->run, std::numeric_limits<std::int64_t>::max());
    document_.restart();
    rework([ours = document_.editor().latest()](Scene& scene) { scene = ours; });
    document_.editor().apply(tr("Swap with view %1").arg(pane_ + 1), [&](Scene& scene, Focus& focus) {
        scene = theirs;
        focus = {};
    });
}

void PaneHeader::describe(const Moment& moment)
{
    const Moment& main = *document_.moment();
    const bool same = described_ == moment.scene && compared_with_ == main.scene;
    if (same) {
        return;
    }
    const ModelInfo& model = require_model(moment.scene->model);
    const QString preset = to_qt(moment.tuning->choice().preset.value_or("default"));
    if (std::exchange(described_, moment.scene) != moment.scene) {
        model_->setCurrentIndex(model_->findData(to_qt(model.name)));
        preset_->clear();
        std::ranges::for_each(model.presets, [&](const Preset& each) { preset_->addItem(to_qt(each.name)); });
        preset_->setCurrentText(preset);
    }
    compared_with_ = main.scene;
    difference_ = differences(moment, main).join(", ");
    counts_->setToolTip(difference_.isEmpty() ? "" : "<p>" + difference_.toHtmlEscaped() + "</p>");
    setAccessibleName(to_qt(model.title) + ", " + preset + (difference_.isEmpty() ? "" : "\n" + difference_));
}

void PaneHeader::refresh()
{
    const Moment* moment = view_.moment();
    if (moment == nullptr || document_.moment()->others.empty()) {
        return;
    }
    describe(*moment);
    const Statistics& counts = moment->statistics;
    const QString text = tr("%L1 people · %L2 arrived").arg(counts.present).arg(counts.arrived) +
                         (counts.stuck > 0 ? tr(" · %L1 stuck").arg(counts.stuck) : "") +
                         (difference_.isEmpty() ? "" : " · " + difference_);
    counts_->setText(fontMetrics().elidedText(text, Qt::ElideRight, std::max(counts_->width(), 200)));
}

} // namespace ochlos::workbench
