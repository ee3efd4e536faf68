#pragma once

#include "ochlos/timeline.hpp"
#include "workbench/document/moment.hpp"

namespace ochlos::workbench {

/// One run in the workbench: its timeline, and what the window is told of it.
class Runner {
public:
    explicit Runner(Simulation simulation, Showing showing = {});
    [[nodiscard]] Runner fork() const;

    [[nodiscard]] const Simulation& simulation() const { return timeline_.simulation(); }
    [[nodiscard]] double horizon() const { return timeline_.horizon(); }
    /// With the changes that are due.
    const Scene& scene();
    /// As the whole log leaves it.
    [[nodiscard]] Scene final_scene() const;
    [[nodiscard]] bool in_past() const;
    /// Built only if none at hand has the scene's layout. Throws InputError.
    [[nodiscard]] World world_for(const Scene& scene) const;

    [[nodiscard]] const Showing& showing() const { return showing_; }
    void show(Showing showing) { showing_ = std::move(showing); }
    [[nodiscard]] bool replays() const { return showing_.is_crowd(simulation().world()); }

    [[nodiscard]] bool finished() const { return simulation().finished() && !showing_.goes_on(simulation()); }
    [[nodiscard]] bool lags(double time) const { return simulation().time() < time - 1e-9 && !finished(); }
    void step();
    void jump_towards(double time);
    void change(const Action& action);
    void edit(const SetScene& edit, const World& world);
    void forget_future();

    [[nodiscard]] Frame frame_at(double time) const;
    [[nodiscard]] Moment moment(double time);

private:
    Runner(Timeline timeline, Scene built_from, World built);
    void refresh();
    void add_to_trails();

    Timeline timeline_;
    Showing showing_;
    render::Trails trails_;
    Scene built_from_;
    World built_; // of the latest edit
    bool edit_pending_ = false;
    std::shared_ptr<const Run> run_; // null when out of date
    std::shared_ptr<const Scene> scene_;
    std::shared_ptr<const Tuning> tuning_;
    std::size_t changes_due_ = 0;
};

} // namespace ochlos::workbench
