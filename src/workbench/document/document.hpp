#pragma once

#include <QObject>
#include <QTimer>

#include "ochlos/model.hpp"
#include "workbench/document/checker.hpp"
#include "workbench/document/editor.hpp"
#include "workbench/document/measuring.hpp"
#include "workbench/document/simulation_thread.hpp"

namespace ochlos::workbench {

/// The open scene and its run, as the widgets see them. It hands each edit to the run once that is found sound, and
/// announces what the simulation's thread publishes.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    [[nodiscard]] SimulationThread& simulation() { return simulation_; }
    [[nodiscard]] Editor& editor() { return editor_; }
    [[nodiscard]] Measuring& measuring() { return measuring_; }
    [[nodiscard]] const std::vector<edit::Finding>& findings() const { return findings_; }
    /// While not, the crowd goes on in the last scene that did.
    [[nodiscard]] bool scene_runs() const { return findings_.empty() || !findings_.front().error; }
    /// Empty for a new scene.
    [[nodiscard]] const std::filesystem::path& file() const { return file_; }
    [[nodiscard]] QString title() const;
    void saved_as(const std::filesystem::path& file);
    /// Whether the moment shows all that has been asked for.
    [[nodiscard]] bool settled() const;
    /// Null until a scene has opened.
    [[nodiscard]] const std::shared_ptr<const Moment>& moment() const { return moment_; }

    // These need an open scene.
    [[nodiscard]] const ModelInfo& model() const;
    /// With every change made in the window, even those that the simulation has yet to see.
    [[nodiscard]] const Tuning& tuning() const { return *tuning_; }
    /// Those that the tuning is for.
    [[nodiscard]] const std::vector<std::string>& zone_names() const { return zone_names_; }
    // These start the run again.
    void restart();
    void set_model(const std::string& model);
    void set_seed(std::uint64_t seed);
    /// Also moves the parameters that must stay above or below this one.
    void set_parameter(const Parameter& parameter, double value, std::optional<std::size_t> zone);
    /// The value that the scene was opened with, or the preset's if another has been chosen since.
    [[nodiscard]] double original_value(const Parameter& parameter, std::optional<std::size_t> zone) const;
    void reset_parameter(const Parameter& parameter, std::optional<std::size_t> zone);
    void reset_all(std::optional<std::size_t> zone);
    void set_preset(const std::string& preset, std::optional<std::size_t> zone);
    /// A preset and values, in place of all that is set but for what holds for the whole run.
    void set_choice(const ParameterChoice& choice, std::optional<std::size_t> zone);

    /// Null if nobody is selected, or if that person has left.
    [[nodiscard]] const Inspection* selected() const;
    // These act on the selected person, if any. An absent value gives the person's own back.
    void set_strategy(std::optional<double> strategy);
    /// `to` is in the scene's own coordinates.
    void steer(std::optional<Vec2> to);

signals:
    void opened();
    /// Another scene, model or list of zones.
    void model_set();
    void advanced();
    void retuned();
    void selection_changed();
    void diagnosed();
    void renamed();
    /// For the status bar.
    void noted(const QString& message);
    void failed(const QString& message);

private:
    void poll();
    void take(const edit::Diagnosis& diagnosis);
    void note_zones_and_model(bool opened);
    void follow_timeline();
    void apply(const Action& action);
    void keep_in_scene(const QString& text, std::optional<std::size_t> zone);
    void keep_order(const Parameter& parameter, std::optional<std::size_t> zone);
    [[nodiscard]] SetParameter original(const Parameter& parameter, std::optional<std::size_t> zone) const;

    SimulationThread simulation_;
    Editor editor_;
    Checker checker_;
    Measuring measuring_;
    QTimer timer_;
    std::filesystem::path file_;
    std::vector<edit::Finding> findings_;
    std::optional<QString> unsent_; // the last edit that the run has not been given
    std::uint64_t branches_ = 0;
    std::vector<std::string> zone_names_;
    std::string model_;
    std::shared_ptr<const Moment> moment_;
    std::shared_ptr<const Tuning> tuning_;
    std::shared_ptr<const Tuning> as_opened_;
};

} // namespace ochlos::workbench
