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
    World world;
    const ModelInfo& info;
    Workers workers;
    RunState state;
    std::unique_ptr<Model> model;
    double dt;
    const TownData* town;
    double step_seconds = 0;
    std::vector<CommonSettings> settings;
    std::vector<std::uint16_t> tuned_zones;
    std::vector<Vec2f> steering;
    std::vector<Light::Go> lights;

    Engine(Run run, Tuning tuning, World shared_world, const Execution& execution);
    [[nodiscard]] StepContext context() const;
    void step();
    void switch_lights();
    [[nodiscard]] std::optional<std::size_t> index_of(std::uint32_t id) const;
    void configure();
    [[nodiscard]] Step frozen();
    /// As seen `ago` seconds before the end of the last step.
    [[nodiscard]] Walker walker(std::size_t index, double ago);

private:
    void take_in_hand(const Steer& steer);
    void remove_leavers();
    bool apply_changes();
    /// Calls `work(people, journeys, steering)` on matching slices of the crowd.
    template <class Work> void for_slices(Work work);
    void guide(bool retuned);
    /// Returns what `steering` then holds.
    ModelInfo::Drive steer();
    void move_and_arrive(ModelInfo::Drive drive);
    void inject();
};

} // namespace ochlos
