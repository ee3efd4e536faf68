#pragma once

#include <QObject>
#include <QTimer>

#include "ochlos/model.hpp"
#include "workbench/document/simulation_thread.hpp"

namespace ochlos::workbench {

/// The open run, as the widgets see it. It announces what the simulation's thread publishes.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    [[nodiscard]] SimulationThread& simulation() { return simulation_; }
    /// Null until a scene has opened.
    [[nodiscard]] const std::shared_ptr<const Moment>& moment() const { return moment_; }

    // These need an open scene.
    [[nodiscard]] const ModelInfo& model() const;
    /// With every change made in the window, even those that the simulation has yet to see.
    [[nodiscard]] const Tuning& tuning() const { return *tuning_; }
    /// The scene with the parameters as they now stand.
    [[nodiscard]] Scene tuned_scene() const;
    /// Also moves the parameters that must stay above or below this one.
    void set_parameter(const Parameter& parameter, double value, std::optional<std::size_t> zone);
    /// The value that the scene was opened with, or the preset's if another has been chosen since.
    [[nodiscard]] double original_value(const Parameter& parameter, std::optional<std::size_t> zone) const;
    void reset_parameter(const Parameter& parameter, std::optional<std::size_t> zone);
    void reset_all(std::optional<std::size_t> zone);
    void set_preset(const std::string& preset, std::optional<std::size_t> zone);

    /// Null if nobody is selected, or if that person has left.
    [[nodiscard]] const Inspection* selected() const;
    // These act on the selected person, if any. An absent value gives the person's own back.
    void set_strategy(std::optional<double> strategy);
    /// `to` is in the scene's own coordinates.
    void steer(std::optional<Vec2> to);

signals:
    void opened();
    /// Another scene, or the same one under another model.
    void model_set();
    void advanced();
    void retuned();
    void selection_changed();
    void failed(const QString& message);

private:
    void poll();
    void apply(const Action& action);
    void keep_order(const Parameter& parameter, std::optional<std::size_t> zone);
    [[nodiscard]] SetParameter original(const Parameter& parameter, std::optional<std::size_t> zone) const;

    SimulationThread simulation_;
    QTimer timer_;
    std::shared_ptr<const Moment> moment_;
    std::shared_ptr<const Tuning> tuning_;
    std::shared_ptr<const Tuning> as_opened_;
};

} // namespace ochlos::workbench
