#include <utility>

#include "ochlos/limits.hpp"
#include "ochlos/run.hpp"
#include "scene/parameter_checks.hpp"
#include "scene/validation.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

/// In the order of `flatten`.
template <class AnyLayer, class Visit> void for_each_zone(AnyLayer& layer, Visit&& visit)
{
    std::ranges::for_each(layer.zones, visit);
    for (auto& child : layer.layers) {
        if (!child.off) {
            for_each_zone(child, visit);
        }
    }
}

void refuse_if(const std::string& objection)
{
    if (!objection.empty()) {
        throw InputError(objection);
    }
}

std::string objection(const ModelInfo& model, const SetStrategy& set)
{
    if (model.strategies.empty()) {
        return "the " + model.name + " model has no strategies";
    }
    const double lowest = model.strategies.front().value;
    return set.zone
               ? "a person's strategy has no zone"
               : out_of_range("strategy", set.strategy.value_or(lowest), lowest, model.strategies.back().value, "");
}

std::string objection(const Steer& steer)
{
    const Vec2 to = steer.to.value_or(Vec2{});
    const bool sound = std::abs(to.x) <= limits::coordinate && std::abs(to.y) <= limits::coordinate && !steer.zone;
    return sound ? "" : "a person is steered to a point on the map, and in no zone";
}

bool same_fixed_values(const ModelInfo& model, const ParameterValues& a, const ParameterValues& b)
{
    return std::ranges::all_of(model.parameters, [&](const Parameter& parameter) {
        return !parameter.fixed || a.find(parameter.key)->second == b.find(parameter.key)->second;
    });
}

} // namespace

bool SetScene::operator==(const SetScene& other) const
{
    return note == other.note && zone == other.zone &&
           (scene == other.scene || (scene && other.scene && *scene == *other.scene));
}

Scene scene_at(const Run& run, std::int64_t step)
{
    const auto due = std::ranges::upper_bound(run.log, step, {}, &Change::step);
    auto since = due;
    while (since != run.log.begin() && !std::holds_alternative<SetScene>(std::prev(since)->action)) {
        --since;
    }
    Scene scene = since == run.log.begin() ? run.scene : *std::get<SetScene>(std::prev(since)->action).scene;
    std::tie(scene.seed, scene.duration, scene.file) = std::tie(run.scene.seed, run.scene.duration, run.scene.file);
    Tuning tuning(scene);
    std::for_each(since, due, [&](const Change& change) { tuning.apply(change.action); });
    tuning.store(scene);
    return scene;
}

Run with_own_presets(Run run)
{
    const std::string former = "default-" + std::exchange(run.release, {});
    const auto replace = [&](std::optional<std::string>& preset, const std::string& model) {
        const ModelInfo* info = find_model(model);
        if (info != nullptr && info->find_preset(former) != nullptr && preset.value_or("default") == "default") {
            preset = former;
        }
    };
    const auto update = [&](Scene& scene) {
        std::optional<std::string> own = Tuning(scene).choice().preset;
        replace(own, scene.model);
        if (own) {
            scene.parameters[scene.model].preset = own;
        }
        for_each_zone(scene, [&](Zone& zone) {
            if (const auto choice = zone.parameters.find(scene.model);
                choice != zone.parameters.end() && choice->second.preset) {
                replace(choice->second.preset, scene.model);
            }
        });
    };
    if (former == "default-") {
        return run;
    }
    update(run.scene);
    for (Change& change : run.log) {
        if (auto* set = std::get_if<SetPreset>(&change.action); set != nullptr && !(set->zone && set->preset.empty())) {
            std::optional<std::string> preset = set->preset.empty() ? std::nullopt : std::optional(set->preset);
            replace(preset, run.scene.model);
            set->preset = preset.value_or("");
        } else if (auto* edit = std::get_if<SetScene>(&change.action)) {
            auto scene = std::make_shared<Scene>(*edit->scene);
            update(*scene);
            edit->scene = std::move(scene);
        }
    }
    return run;
}

bool can_go_on(const Scene& running, const Scene& edited)
{
    return running.model == edited.model && running.seed == edited.seed && running.duration == edited.duration &&
           same_fixed_values(require_model(running.model), Tuning(running).values(), Tuning(edited).values());
}

std::optional<std::size_t> zone_of(const Action& action)
{
    return std::visit([](const auto& any) { return any.zone; }, action);
}

Tuning::Tuning(const Scene& scene) : model_(require_model(scene.model).name)
{
    const auto note = [&](const auto& owner) {
        const auto found = owner.parameters.find(model_);
        choices_.push_back(found == owner.parameters.end() ? ParameterChoice{} : found->second);
    };
    note(scene);
    for_each_zone(scene, note);
}

void Tuning::store(Scene& scene) const
{
    std::size_t next = 0;
    const auto write = [&](auto& owner) {
        const ParameterChoice& choice = choices_.at(next++);
        if (choice != ParameterChoice{} || owner.parameters.contains(model_)) {
            owner.parameters[model_] = choice;
        }
    };
    write(scene);
    for_each_zone(scene, write);
}

const ParameterChoice& Tuning::choice(std::optional<std::size_t> zone) const
{
    refuse_if(zone && *zone >= choices_.size() - 1 ? "the scene has no zone number " + std::to_string(*zone) : "");
    return choices_[zone ? *zone + 1 : 0];
}

ParameterValues Tuning::values(std::optional<std::size_t> zone) const
{
    return require_model(model_).resolve(choices_.front(), choice(zone));
}

void Tuning::apply(const Action& action)
{
    if (const auto* view = std::get_if<SetView>(&action)) {
        const Vec2 size = view->region.value_or(Box{{}, {}}).size();
        const bool sound = size.x >= 0 && size.y >= 0 && std::isfinite(size.x + size.y) && !view->zone;
        refuse_if(sound ? "" : "a view is a finite box, with its low corner first, and has no zone");
        return;
    }
    const ModelInfo& model = require_model(model_);
    if (const auto* set = std::get_if<SetStrategy>(&action)) {
        refuse_if(objection(model, *set));
        return;
    }
    if (const auto* steer = std::get_if<Steer>(&action)) {
        refuse_if(objection(*steer));
        return;
    }
    if (const auto* edit = std::get_if<SetScene>(&action)) {
        refuse_if(edit->scene && !edit->zone && edit->note.find('\n') == std::string::npos
                      ? ""
                      : "an edit has a scene, a note of one line and no zone");
        require_valid(*edit->scene);
        Tuning edited(*edit->scene);
        refuse_if(edited.model_ == model_ && same_fixed_values(model, values(), edited.values())
                      ? ""
                      : "an edit cannot change the model or a parameter that holds for the whole run; start a new run");
        *this = std::move(edited);
        return;
    }
    const std::optional<std::size_t> zone = zone_of(action);
    ParameterChoice changed = choice(zone);
    if (const auto* set = std::get_if<SetParameter>(&action)) {
        refuse_if(value_objection(model, set->key, set->value, true));
        changed.values.erase(set->key);
        if (set->value) {
            changed.values[set->key] = *set->value;
        }
    } else {
        const std::string& preset = std::get<SetPreset>(action).preset;
        refuse_if(preset.empty() ? "" : preset_objection(model, preset));
        changed.preset = preset.empty() ? std::nullopt : std::optional(preset);
        changed.values.clear();
        const ParameterValues before = values();
        const ParameterValues after = model.resolve(changed);
        for (const Parameter& parameter : model.parameters) {
            const std::string key(parameter.key);
            if (parameter.fixed && !zone && after.at(key) != before.at(key)) {
                changed.values[key] = before.at(key);
            }
        }
    }
    choices_[zone ? *zone + 1 : 0] = std::move(changed);
}

} // namespace ochlos
