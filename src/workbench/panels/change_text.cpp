#include "workbench/panels/change_text.hpp"

#include <QObject>

#include "edit/nodes.hpp"
#include "ochlos/model.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

QString describe(const SetStrategy& set, const ModelInfo& model)
{
    if (!set.strategy) {
        return QObject::tr("person %1: own strategy").arg(set.person);
    }
    const auto named = std::ranges::find(model.strategies, *set.strategy, &ModelInfo::Strategy::value);
    return QObject::tr("person %1: strategy = %2")
        .arg(set.person)
        .arg(named != model.strategies.end() ? to_qt(named->name) : QString::number(*set.strategy, 'f', 2));
}

QString describe(const Steer& steer)
{
    return steer.to ? QObject::tr("person %1 steered to (%2, %3)")
                          .arg(steer.person)
                          .arg(steer.to->x, 0, 'f', 1)
                          .arg(steer.to->y, 0, 'f', 1)
                    : QObject::tr("person %1 let go").arg(steer.person);
}

/// In the scene that held when an entry of the log was made.
QString zone_name(const Run& run, std::size_t entry, std::size_t zone)
{
    const Scene* scene = &run.scene;
    for (const Change& change : std::span(run.log).first(entry)) {
        const auto* edit = std::get_if<SetScene>(&change.action);
        scene = edit != nullptr ? edit->scene.get() : scene;
    }
    const std::string& name = edit::node_at(*scene, edit::used_of_kind(*scene, edit::Kind::zone).at(zone)).name;
    return name.empty() ? QString::number(zone + 1) : to_qt(name);
}

} // namespace

QString describe_change(const Moment& moment, std::size_t index)
{
    const Change& change = moment.run->log.at(index);
    QString what;
    if (const auto* set = std::get_if<SetParameter>(&change.action)) {
        const Parameter& parameter = *require_model(moment.run->scene.model).find_parameter(set->key);
        what = to_qt(set->key) + (set->value ? " = " + to_qt(parameter.format(*set->value)) : QObject::tr(" reset"));
    } else if (const auto* preset = std::get_if<SetPreset>(&change.action)) {
        what = preset->preset.empty() ? QObject::tr("preset reset") : "preset = " + to_qt(preset->preset);
    } else if (const auto* strategy = std::get_if<SetStrategy>(&change.action)) {
        what = describe(*strategy, require_model(moment.run->scene.model));
    } else if (const auto* steer = std::get_if<Steer>(&change.action)) {
        what = describe(*steer);
    } else if (const auto* edit = std::get_if<SetScene>(&change.action)) {
        what = edit->note.empty() ? QObject::tr("scene edited") : to_qt(edit->note);
    } else if (const auto* view = std::get_if<SetView>(&change.action); view != nullptr && view->region) {
        const auto metres = [](double value) { return QString::number(value, 'f', 0); };
        what = QObject::tr("view from (%1, %2) to (%3, %4)")
                   .arg(metres(view->region->low.x), metres(view->region->low.y), metres(view->region->high.x),
                        metres(view->region->high.y));
    } else {
        what = QObject::tr("view of everything");
    }
    if (const auto zone = zone_of(change.action)) {
        what += QObject::tr(" in zone %1").arg(zone_name(*moment.run, index, *zone));
    }
    return QString::number(static_cast<double>(change.step) * moment.time_step, 'f', 2) + " s\t" + what;
}

} // namespace ochlos::workbench
