#include "workbench/document/document.hpp"

namespace ochlos::workbench {

Document::Document()
{
    connect(&timer_, &QTimer::timeout, this, &Document::poll);
    timer_.start(12);
}

void Document::poll()
{
    for (const std::string& error : simulation_.take_errors()) {
        emit failed(QString::fromStdString(error));
    }
    std::shared_ptr<const Moment> latest = simulation_.latest();
    if (latest == moment_) {
        return;
    }
    const bool new_world = !moment_ || &moment_->world.data() != &latest->world.data();
    const bool new_model = new_world || moment_->run->scene.model != latest->run->scene.model;
    const bool new_selection = moment_ && moment_->inspected != latest->inspected;
    moment_ = std::move(latest);
    if (new_model) {
        as_opened_ = tuning_ = moment_->tuning;
        emit model_set();
    }
    if (new_world) {
        emit opened();
    }
    // An older tuning would pull a slider back from under the mouse.
    if (moment_->orders_done == simulation_.orders_given() && tuning_ != moment_->tuning) {
        tuning_ = moment_->tuning;
        emit retuned();
    }
    if (new_selection) {
        emit selection_changed();
    }
    emit advanced();
}

const ModelInfo& Document::model() const { return require_model(moment_->run->scene.model); }

Scene Document::tuned_scene() const
{
    Scene scene = moment_->run->scene;
    tuning_->store(scene);
    return scene;
}

void Document::apply(const Action& action)
{
    auto changed = std::make_shared<Tuning>(*tuning_);
    changed->apply(action);
    if (changed->choice(zone_of(action)) != tuning_->choice(zone_of(action))) {
        tuning_ = std::move(changed);
        simulation_.change(action);
    }
}

void Document::keep_order(const Parameter& parameter, std::optional<std::size_t> zone)
{
    const double value = tuning_->values(zone).at(std::string(parameter.key));
    for (const Parameter& other : model().parameters) {
        const bool above = other.key == parameter.not_above;
        if (above || other.not_above == parameter.key) {
            const double theirs = tuning_->values(zone).at(std::string(other.key));
            if (above ? theirs < value : theirs > value) {
                apply(SetParameter{std::string(other.key), std::clamp(value, other.low, other.high), zone});
                keep_order(other, zone);
            }
        }
    }
}

void Document::set_parameter(const Parameter& parameter, double value, std::optional<std::size_t> zone)
{
    apply(SetParameter{std::string(parameter.key), std::clamp(value, parameter.low, parameter.high), zone});
    keep_order(parameter, zone);
    emit retuned();
}

SetParameter Document::original(const Parameter& parameter, std::optional<std::size_t> zone) const
{
    const ParameterChoice& opened_with = as_opened_->choice(zone);
    const bool same_preset = opened_with.preset.value_or("default") == tuning_->choice(zone).preset.value_or("default");
    const auto given = opened_with.values.find(parameter.key);
    const bool kept = same_preset && given != opened_with.values.end();
    return {std::string(parameter.key), kept ? std::optional(given->second) : std::nullopt, zone};
}

double Document::original_value(const Parameter& parameter, std::optional<std::size_t> zone) const
{
    Tuning undone = *tuning_;
    if (!parameter.fixed) {
        undone.apply(original(parameter, zone));
    }
    return undone.values(zone).at(std::string(parameter.key));
}

void Document::reset_parameter(const Parameter& parameter, std::optional<std::size_t> zone)
{
    apply(original(parameter, zone));
    keep_order(parameter, zone);
    emit retuned();
}

void Document::reset_all(std::optional<std::size_t> zone)
{
    if (const auto& preset = as_opened_->choice(zone).preset; preset != tuning_->choice(zone).preset) {
        apply(SetPreset{preset.value_or(""), zone});
    }
    for (const Parameter& parameter : model().parameters) {
        if (!parameter.fixed) {
            apply(original(parameter, zone));
        }
    }
    emit retuned();
}

void Document::set_preset(const std::string& preset, std::optional<std::size_t> zone)
{
    apply(SetPreset{preset, zone});
    emit retuned();
}

const Inspection* Document::selected() const
{
    return moment_ && moment_->inspection ? &*moment_->inspection : nullptr;
}

void Document::set_strategy(std::optional<double> strategy)
{
    if (const Inspection* person = selected()) {
        simulation_.change(SetStrategy{person->walker.id, strategy});
    }
}

void Document::steer(std::optional<Vec2> to)
{
    if (const Inspection* person = selected()) {
        simulation_.change(Steer{person->walker.id, to});
    }
}

} // namespace ochlos::workbench
