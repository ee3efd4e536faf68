#include "workbench/panels/log_panel.hpp"

#include <QScrollBar>

#include "workbench/panels/parameter_row.hpp"

namespace ochlos::workbench {
namespace {

QString describe(const SetStrategy& set, const ModelInfo& model)
{
    if (!set.strategy) {
        return LogPanel::tr("person %1: own strategy").arg(set.person);
    }
    const auto named = std::ranges::find(model.strategies, *set.strategy, &ModelInfo::Strategy::value);
    return LogPanel::tr("person %1: strategy = %2")
        .arg(set.person)
        .arg(named != model.strategies.end() ? to_qt(named->name) : QString::number(*set.strategy, 'f', 2));
}

QString describe(const Steer& steer)
{
    return steer.to ? LogPanel::tr("person %1 steered to (%2, %3)")
                          .arg(steer.person)
                          .arg(steer.to->x, 0, 'f', 1)
                          .arg(steer.to->y, 0, 'f', 1)
                    : LogPanel::tr("person %1 let go").arg(steer.person);
}

QString describe(const Change& change, const Moment& moment)
{
    QString what;
    if (const auto* set = std::get_if<SetParameter>(&change.action)) {
        const Parameter& parameter = *require_model(moment.run->scene.model).find_parameter(set->key);
        what = to_qt(set->key) + (set->value ? " = " + to_qt(parameter.format(*set->value)) : LogPanel::tr(" reset"));
    } else if (const auto* preset = std::get_if<SetPreset>(&change.action)) {
        what = preset->preset.empty() ? LogPanel::tr("preset reset") : "preset = " + to_qt(preset->preset);
    } else if (const auto* strategy = std::get_if<SetStrategy>(&change.action)) {
        what = describe(*strategy, require_model(moment.run->scene.model));
    } else if (const auto* steer = std::get_if<Steer>(&change.action)) {
        what = describe(*steer);
    } else if (const auto* view = std::get_if<SetView>(&change.action); view != nullptr && view->region) {
        const auto metres = [](double value) { return QString::number(value, 'f', 0); };
        what = LogPanel::tr("view from (%1, %2) to (%3, %4)")
                   .arg(metres(view->region->low.x), metres(view->region->low.y), metres(view->region->high.x),
                        metres(view->region->high.y));
    } else {
        what = LogPanel::tr("view of everything");
    }
    if (const auto zone = zone_of(change.action)) {
        const std::string& name = moment.world.layout().zones[*zone].name;
        what += LogPanel::tr(" in zone %1").arg(name.empty() ? QString::number(*zone + 1) : to_qt(name));
    }
    return QString::number(static_cast<double>(change.step) * moment.time_step, 'f', 2) + " s\t" + what;
}

} // namespace

LogPanel::LogPanel(const Document& document)
{
    setObjectName("log");
    setReadOnly(true);
    setPlaceholderText(tr("Changes that you make while the crowd runs are listed here. File ▸ Save run keeps them."));
    connect(&document, &Document::advanced, this, [this, &document] { refresh(*document.moment()); });
}

void LogPanel::refresh(const Moment& moment)
{
    if (moment.run == shown_) {
        return;
    }
    shown_ = moment.run;
    QStringList lines;
    for (const Problem& warning : moment.world.warnings()) {
        lines << to_qt(warning.text());
    }
    constexpr std::size_t most = 200; // a dragged slider logs dozens a second
    const std::span log(shown_->log);
    if (log.size() > most) {
        lines << tr("… %1 earlier changes").arg(log.size() - most);
    }
    for (const Change& change : log.last(std::min(most, log.size()))) {
        lines << describe(change, moment);
    }
    setPlainText(lines.join('\n'));
    verticalScrollBar()->setValue(verticalScrollBar()->maximum());
}

} // namespace ochlos::workbench
