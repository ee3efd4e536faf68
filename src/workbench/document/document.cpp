#include "workbench/document/document.hpp"

#include "ochlos/town.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

edit::Selection zones_of(const Scene& scene) { return edit::used_of_kind(scene, edit::Kind::zone); }

} // namespace

Document::Document()
{
    connect(&timer_, &QTimer::timeout, this, &Document::poll);
    connect(&editor_, &Editor::edited, this, [this](const QString& text) {
        unsent_ = text;
        // They name nodes by their places in the tree, which may have changed.
        std::ranges::for_each(findings_, [](edit::Finding& finding) { finding.node.reset(); });
        checker_.submit(editor_.scene());
    });
    connect(&editor_, &Editor::scene_changed, &measuring_, &Measuring::scene_changed);
    timer_.start(12);
}

bool Document::settled() const
{
    return moment_ && moment_->orders_done == simulation_.orders_given() && !moment_->seeking && checker_.idle();
}

void Document::poll()
{
    for (const std::string& error : simulation_.take_errors()) {
        emit failed(QString::fromStdString(error));
    }
    if (std::shared_ptr<const Moment> latest = simulation_.latest(); latest != moment_) {
        const std::shared_ptr<const Moment> former = std::exchange(moment_, std::move(latest));
        const bool new_scene = !former || former->opened != moment_->opened;
        if (new_scene) {
            std::tie(file_, branches_) = std::tie(moment_->opened->file, moment_->branches);
            unsent_.reset();
            findings_.clear();
            editor_.reset(moment_->opened->scene, !moment_->opened->unsaved);
            checker_.submit(editor_.scene());
        }
        if (new_scene || former->scene != moment_->scene) {
            note_zones_and_model(new_scene);
        }
        if (new_scene) {
            emit opened();
            emit renamed();
            emit diagnosed();
        }
        if (former && former->inspected != moment_->inspected) {
            emit selection_changed();
        }
        emit advanced();
    }
    if (const edit::Diagnosis* diagnosis = checker_.poll()) {
        take(*diagnosis);
    }
    // An older moment would pull a slider back from under the mouse.
    if (moment_ && moment_->orders_done == simulation_.orders_given() && checker_.idle()) {
        if (tuning_ != moment_->tuning) {
            tuning_ = moment_->tuning;
            emit retuned();
        }
        follow_timeline();
    }
    if (moment_) {
        measuring_.poll(moment_, editor_.latest());
    }
}

void Document::take(const edit::Diagnosis& diagnosis)
{
    findings_ = diagnosis.findings;
    if (diagnosis.runs() && unsent_) {
        // The editor's scene may have later parameters than the one that was checked.
        const SetScene edit{editor_.scene(), std::exchange(unsent_, std::nullopt)->simplified().toStdString()};
        simulation_.with_session([edit, world = *diagnosis.world](Session& session) { session.edit(edit, world); });
    }
    emit diagnosed();
}

void Document::note_zones_and_model(bool opened)
{
    const Scene& scene = *moment_->scene;
    std::vector<std::string> names;
    for (const edit::NodeRef& zone : zones_of(scene)) {
        names.push_back(edit::title_of(scene, zone));
    }
    if (!opened && names == zone_names_ && scene.model == model_) {
        return;
    }
    zone_names_ = std::move(names);
    model_ = scene.model;
    Scene original = moment_->opened->scene;
    if (zones_of(original).size() != zone_names_.size()) {
        static_cast<Layer&>(original) = scene;
    }
    original.model = model_;
    as_opened_ = std::make_shared<const Tuning>(original);
    tuning_ = moment_->tuning;
    emit model_set();
}

void Document::follow_timeline()
{
    if (std::exchange(branches_, moment_->branches) != moment_->branches) {
        editor_.keep_past();
    }
    editor_.show_past(moment_->in_past && !unsent_ ? moment_->scene : nullptr);
}

QString Document::title() const { return file_.empty() ? tr("New scene") : from_path(file_.filename()); }

void Document::saved_as(const std::filesystem::path& file)
{
    file_ = file;
    editor_.history().setClean();
    emit renamed();
}

const ModelInfo& Document::model() const { return require_model(moment_->run->scene.model); }

void Document::restart()
{
    editor_.show_past(nullptr);
    simulation_.with_session([](Session& session) { session.restart(); });
}

void Document::set_model(const std::string& model)
{
    editor_.show_past(nullptr);
    editor_.apply(tr("Change the model"), [&](Scene& scene, Focus& /*focus*/) {
        scene.model = model;
        const Scene flat = flatten(scene);
        if (flat.injectors.empty() && !flat.buildings.empty() && Tuning(scene).values().at("assume_town") != 0 &&
            scene_runs() && checker_.idle()) {
            add_wanderers(scene, moment_->world.with_doors_shut({}));
        }
    });
}

void Document::set_seed(std::uint64_t seed)
{
    editor_.show_past(nullptr);
    editor_.apply(tr("Change the seed"), [seed](Scene& scene, Focus& /*focus*/) { scene.seed = seed; });
}

void Document::keep_in_scene(const QString& text, std::optional<std::size_t> zone)
{
    editor_.note_tuning(text, [&](Scene& scene) {
        const edit::Selection zones = zones_of(scene);
        if (zone && *zone >= zones.size()) {
            return;
        }
        ParameterChoices& choices = zone ? edit::as<Zone>(scene, zones[*zone]).parameters : scene.parameters;
        choices[model_] = tuning_->choice(zone);
        std::erase_if(choices,
                      [&](const auto& entry) { return entry.first == model_ && entry.second == ParameterChoice{}; });
    });
    emit retuned();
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
    keep_in_scene(tr("Tune %1").arg(QString::fromStdString(std::string(parameter.key))), zone);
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
    keep_in_scene(tr("Reset %1").arg(QString::fromStdString(std::string(parameter.key))), zone);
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
    keep_in_scene(tr("Reset the parameters"), zone);
}

void Document::set_preset(const std::string& preset, std::optional<std::size_t> zone) { set_choice({preset}, zone); }

void Document::set_choice(const ParameterChoice& choice, std::optional<std::size_t> zone)
{
    apply(SetPreset{choice.preset.value_or(""), zone});
    for (const auto& [key, value] : choice.values) {
        const Parameter* parameter = model().find_parameter(key);
        if (parameter != nullptr && !parameter->fixed && parameter->objection(value).empty()) {
            apply(SetParameter{key, value, zone});
        }
    }
    keep_in_scene(tr("Choose a preset"), zone);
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
