// The phases of a step, in their order.
#pragma once

#include <map>

#include "ochlos/simulation.hpp"
#include "simulation/injection.hpp"
#include "traffic/traffic.hpp"

namespace ochlos {

/// Everything that changes as a run goes on, but for the model itself.
struct RunState {
    Run run;
    Tuning tuning;
    Crowd crowd;
    Injection injection;
    Traffic traffic;
    World world; ///< with the doors that are `shut`
    const TownData* town;
    Crowd displaced; ///< on their way out of something solid, unseen by the model
    std::vector<bool> shut = {};
    std::shared_ptr<const Scene> edited = {}; ///< null while the run's own scene holds
    std::int64_t removed = 0;
    std::int64_t step = 0;
    std::size_t changes_applied = 0;
    std::size_t first_newborn = 0; ///< people from here on were born at the end of the last step
    std::int64_t leaving = 0; ///< arrived in the last step, and still in the crowd for its frames
    std::int64_t arrived = 0;
    std::int64_t person_steps = 0;
    std::optional<Box> view = {}; ///< in local coordinates
    std::map<std::uint32_t, Vec2> in_hand = {}; ///< by id: where people are steered to, in local coordinates
};

struct Simulation::Engine {
    World first_world; ///< tells this run's snapshots from those of others
    const ModelInfo& info;
    Workers workers;
    RunState state;
    std::unique_ptr<Model> model;
    double dt;
    double step_seconds = 0;
    std::vector<CommonSettings> settings;
    std::vector<std::uint16_t> tuned_zones;
    std::vector<Vec2f> steering;
    std::vector<Light::Go> lights;
    /// Built in advance for an edit that is still to be applied.
    std::pair<std::shared_ptr<const Scene>, std::optional<World>> prepared;
    std::vector<std::pair<std::vector<bool>, World>> door_worlds; ///< the last few, all of one layout

    Engine(Run run, Tuning tuning, World shared_world, const Execution& execution);
    Engine(const Engine& other);
    ~Engine() = default;
    Engine& operator=(const Engine&) = delete;
    Engine(Engine&&) = delete;
    Engine& operator=(Engine&&) = delete;

    [[nodiscard]] StepContext context() const;
    void step();
    void switch_lights();
    [[nodiscard]] std::optional<std::size_t> index_of(std::uint32_t id) const;
    void configure();
    [[nodiscard]] Step frozen() { return frozen(state.crowd); }
    [[nodiscard]] Step frozen(Crowd& crowd);
    /// As seen `ago` seconds before the end of the last step.
    [[nodiscard]] Walker walker(Crowd& crowd, std::size_t index, double ago);

private:
    void take_in_hand(const Steer& steer);
    void remove_leavers();
    bool apply_changes();
    void apply(const SetScene& edit);
    [[nodiscard]] std::vector<bool> doors_shut(const World& world) const;
    [[nodiscard]] World with_doors(const World& world, const std::vector<bool>& shut);
    /// Returns whether any has moved.
    bool move_doors();
    /// Goes on in `world`, with its doors as they now stand.
    void move_to(const World& world);
    /// Calls `work(people, journeys, steering)` on matching slices of the crowd.
    template <class Work> void for_slices(Work work);
    void guide(bool retuned);
    /// Returns what `steering` then holds.
    ModelInfo::Drive steer();
    void move_and_arrive(ModelInfo::Drive drive);
    void inject();
};

} // namespace ochlos
