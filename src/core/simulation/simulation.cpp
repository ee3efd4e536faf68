#include "ochlos/simulation.hpp"

#include <atomic>
#include <bit>
#include <chrono>
#include <map>

#include "scene/validation.hpp"
#include "simulation/guidance.hpp"
#include "simulation/halts.hpp"
#include "simulation/injection.hpp"
#include "simulation/inspection.hpp"
#include "simulation/integrator.hpp"
#include "traffic/traffic.hpp"

namespace ochlos {
namespace {

/// Everything that changes as a run goes on, but for the model itself.
struct State {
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

void check_log(const Run& run)
{
    if (!std::ranges::is_sorted(run.log, {}, &Change::step) || (!run.log.empty() && run.log.front().step < 0)) {
        throw InputError("the changes in the run's log are not in the order of their steps", run.scene.file);
    }
    Tuning tuning(run.scene);
    for (const Change& change : run.log) {
        tuning.apply(change.action);
    }
}

/// Of several values given to one thing between two steps, only the last has any effect.
bool supersedes(const Action& now, const Action& before)
{
    return std::visit(
        [&]<class Kind>(const Kind& later) {
            const Kind* earlier = std::get_if<Kind>(&before);
            if constexpr (std::is_same_v<Kind, SetParameter>) {
                return earlier != nullptr && earlier->key == later.key && earlier->zone == later.zone;
            } else if constexpr (requires { later.person; }) {
                return earlier != nullptr && earlier->person == later.person;
            } else {
                return earlier != nullptr && std::is_same_v<Kind, SetView>;
            }
        },
        now);
}

} // namespace

struct Snapshot::Data {
    State state;
    std::unique_ptr<Model> model;
    World world;
    double time;
};

double Snapshot::time() const { return data_ ? data_->time : 0; }

struct Simulation::Engine {
    World world;
    const ModelInfo& info;
    Workers workers;
    State state;
    std::unique_ptr<Model> model;
    double dt;
    const TownData* town;
    double step_seconds = 0;
    std::vector<CommonSettings> settings;
    std::vector<std::uint16_t> tuned_zones;
    std::vector<Vec2f> steering;
    std::vector<Light::Go> lights;

    Engine(Run run, Tuning tuning, World shared_world, const Execution& execution)
        : world(std::move(shared_world)), info(require_model(run.scene.model)), workers(execution),
          state{std::move(run), std::move(tuning), Crowd(info.state_bytes), Injection(world.layout().injectors.size()),
                Traffic(world.data().roads.lanes)},
          model(info.create(world)), dt(state.tuning.values().at("time_step")),
          town(town_of(world.data(), state.tuning.values()))
    {
        if (!world.layout().view.empty()) {
            state.view = bounds(world.layout().view);
        }
        configure();
        switch_lights();
        inject();
    }

    [[nodiscard]] StepContext context() const
    {
        return {world.data(), town, settings, tuned_zones, workers, state.run.scene.seed, state.step, dt, lights};
    }

    void step()
    {
        remove_leavers();
        const bool retuned = apply_changes();
        guide(retuned);
        state.traffic.steer(context(), state.crowd.people);
        const ModelInfo::Drive drive = steer();
        move_and_arrive(drive);
        state.traffic.move(context());
        ++state.step;
        switch_lights();
        inject();
    }

    void switch_lights()
    {
        lights.clear();
        for (const Light& light : world.layout().lights) {
            lights.push_back(light.at(static_cast<double>(state.step) * dt));
        }
    }

    [[nodiscard]] std::optional<std::size_t> index_of(std::uint32_t id) const
    {
        const std::vector<Person>& people = state.crowd.people;
        const auto found = std::ranges::find(people, id, &Person::id);
        return found != people.end() ? std::optional<std::size_t>(found - people.begin()) : std::nullopt;
    }

    void take_in_hand(const Steer& steer)
    {
        const auto index = index_of(steer.person);
        if (index && steer.to) {
            state.in_hand[steer.person] = *steer.to - world.origin();
            state.crowd.journeys[*index].halt = Journey::Halt::none; // so that the way is planned at once
        } else if (index && state.in_hand.erase(steer.person) > 0) {
            Person& person = state.crowd.people[*index];
            end_halt(context(), person, state.crowd.journeys[*index]);
            person.bound_for = state.crowd.journeys[*index].target;
        }
    }

    void configure()
    {
        std::vector<ParameterValues> by_zone{state.tuning.values()};
        tuned_zones.clear();
        for (std::size_t zone = 0; zone < world.layout().zones.size(); ++zone) {
            by_zone.push_back(state.tuning.values(zone));
            if (state.tuning.choice(zone) != ParameterChoice{}) {
                tuned_zones.push_back(static_cast<std::uint16_t>(zone + 1));
            }
        }
        std::ranges::reverse(tuned_zones);
        settings.clear();
        for (const ParameterValues& values : by_zone) {
            settings.push_back(read_settings(common_fields(), values));
        }
        model->configure(by_zone);
    }

    void remove_leavers()
    {
        constexpr std::int64_t sort_every = 64;
        Crowd& crowd = state.crowd;
        for (std::size_t i = crowd.size(); state.leaving > 0;) {
            if (crowd.people[--i].activity == Activity::arrived) {
                model->dismiss(crowd.people[i]);
                crowd.remove(i);
                --state.leaving;
            }
        }
        if (state.step % sort_every == 0) {
            crowd.sort_by_place();
        }
    }

    bool apply_changes()
    {
        const std::vector<Change>& log = state.run.log;
        bool retuned = false;
        for (; state.changes_applied < log.size() && log[state.changes_applied].step <= state.step;
             ++state.changes_applied) {
            const Action& action = log[state.changes_applied].action;
            if (const auto* view = std::get_if<SetView>(&action)) {
                const Vec2 origin = world.origin();
                state.view = view->region ? std::optional(Box{view->region->low - origin, view->region->high - origin})
                                          : std::nullopt;
            } else if (const auto* steer = std::get_if<Steer>(&action)) {
                take_in_hand(*steer);
            } else if (const auto* set = std::get_if<SetStrategy>(&action)) {
                if (const auto index = index_of(set->person)) {
                    model->set_strategy(frozen(), *index, set->strategy);
                }
            } else {
                state.tuning.apply(action);
                retuned = true;
            }
        }
        if (retuned) {
            configure();
        }
        return retuned;
    }

    /// Calls `work(people, journeys, steering)` on matching slices of the crowd.
    template <class Work> void for_slices(Work work)
    {
        workers.for_ranges(state.crowd.size(), people_grain, [&](std::size_t begin, std::size_t end) {
            // Short slices stay in the cache from one phase to the next.
            constexpr std::size_t most = 128;
            for (std::size_t first = begin; first < end; first += most) {
                const auto slice = [&](auto& items) {
                    return std::span(items).subspan(first, std::min(most, end - first));
                };
                work(slice(state.crowd.people), slice(state.crowd.journeys), slice(steering));
            }
        });
    }

    void guide(bool retuned)
    {
        steering.resize(state.crowd.size());
        const StepContext shared = context();
        for (const auto& [id, place] : state.in_hand) {
            if (const auto index = index_of(id)) {
                lead_by_hand(shared, state.crowd.people[*index], state.crowd.journeys[*index], place);
            }
        }
        for_slices(
            [&](auto people, auto journeys, auto /*steering*/) { choose_ways(shared, people, journeys, retuned); });
    }

    [[nodiscard]] Step frozen()
    {
        return {state.crowd.people,      workers,    state.run.scene.seed,    state.step, dt,
                state.crowd.model_state, state.view, state.traffic.vehicles()};
    }

    /// Returns what `steering` then holds.
    ModelInfo::Drive steer()
    {
        model->steer(frozen(), steering);
        for (const Order& order : model->orders()) {
            carry_out(context(), order, state.crowd);
        }
        const bool fend_off = !info.heeds.vehicles && !state.traffic.vehicles().empty();
        if (!info.resolves_contacts && !fend_off) {
            return info.drive;
        }
        for_slices([&](auto people, auto /*journeys*/, auto wishes) {
            for (std::size_t i = 0; i < people.size(); ++i) {
                wishes[i] = steered_velocity(people[i], wishes[i], info.drive, static_cast<float>(dt));
            }
        });
        if (info.resolves_contacts) {
            model->resolve_contacts(frozen(), steering);
        }
        if (fend_off) {
            for_slices([&](auto people, auto /*journeys*/, auto wishes) {
                state.traffic.fend_off(context(), people, wishes);
            });
        }
        return ModelInfo::Drive::velocity;
    }

    void move_and_arrive(ModelInfo::Drive drive)
    {
        const StepContext shared = context();
        std::atomic<std::int64_t> leaving = 0;
        for_slices([&](auto people, auto journeys, auto wishes) {
            integrate(shared, people, journeys, wishes, drive);
            leaving += notice_arrivals(shared, people, journeys);
        });
        state.leaving = leaving;
        state.arrived += leaving;
        state.person_steps += std::ssize(state.crowd.people);
    }

    /// As seen `ago` seconds before the end of the last step.
    [[nodiscard]] Walker walker(std::size_t index, double ago)
    {
        const Person& person = state.crowd.people[index];
        return {person.position - widen(person.velocity) * ago + world.origin(),
                person.velocity,
                person.heading,
                person.pace,
                person.id,
                person.injector,
                person.activity,
                person.group,
                info.strategies.empty() ? 0 : model->strategy(frozen(), index)};
    }

    void inject()
    {
        state.first_newborn = state.crowd.size();
        state.injection.inject(context(), *model, state.crowd);
    }
};

Simulation::Simulation(Run run, const Execution& execution)
{
    World built(run.scene);
    const Scene& flat = built.layout();
    if (flat.injectors.empty() && !flat.buildings.empty() && Tuning(run.scene).values().at("assume_town") != 0) {
        add_wanderers(run.scene, built);
        built = World(run.scene);
    }
    *this = Simulation(std::move(run), std::move(built), execution);
}

Simulation::Simulation(Run run, World world, const Execution& execution)
{
    require_valid(run.scene);
    check_log(run);
    Tuning initial(run.scene);
    if (const auto& check = require_model(run.scene.model).check) {
        check(world, initial.values());
    }
    engine_ = std::make_unique<Engine>(std::move(run), std::move(initial), std::move(world), execution);
}

Simulation::~Simulation() = default;
Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;

void Simulation::step()
{
    const auto start = std::chrono::steady_clock::now();
    engine_->step();
    engine_->step_seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void Simulation::advance_to(double time)
{
    while (this->time() < time - 1e-9 && !finished()) {
        step();
    }
}

bool Simulation::finished() const
{
    const State& state = engine_->state;
    return time() >= state.run.scene.duration - 1e-9 ||
           (state.arrived == state.injection.injected() && state.injection.exhausted(world().layout()));
}

void Simulation::change(const Action& action)
{
    State& state = engine_->state;
    Tuning(state.tuning).apply(action);
    std::vector<Change>& log = state.run.log;
    std::erase_if(log, [&](const Change& entry) {
        return entry.step > state.step || (entry.step == state.step && supersedes(action, entry.action));
    });
    log.push_back({state.step, action});
}

Snapshot Simulation::snapshot() const
{
    Snapshot result;
    result.data_ =
        std::make_shared<Snapshot::Data>(Snapshot::Data{engine_->state, engine_->model->clone(), world(), time()});
    return result;
}

void Simulation::restore(const Snapshot& snapshot)
{
    const Snapshot::Data* data = snapshot.data_.get();
    if (data == nullptr || &data->world.data() != &world().data() || data->state.run.scene != run().scene) {
        throw InputError("the snapshot belongs to another run");
    }
    engine_->state = data->state;
    engine_->model = data->model->clone();
    engine_->configure();
    engine_->switch_lights();
}

Frame Simulation::frame() const { return frame_at(time()); }

Frame Simulation::frame_at(double time) const
{
    const State& state = engine_->state;
    const double ago = std::clamp(this->time() - time, 0.0, state.step == 0 ? 0 : time_step());
    const bool now = ago < 1e-9;
    Frame frame{this->time() - ago, std::vector<Walker>(now ? state.crowd.size() : state.first_newborn)};
    for (std::size_t index = 0; index < frame.walkers.size(); ++index) {
        frame.walkers[index] = engine_->walker(index, now ? 0 : ago);
    }
    for (Vehicle vehicle : state.traffic.vehicles()) {
        vehicle.position += world().origin() - widen(vehicle.velocity) * ago;
        frame.vehicles.push_back(vehicle);
    }
    std::ranges::sort(frame.walkers, {}, &Walker::id);
    return frame;
}

double Simulation::time() const { return static_cast<double>(step_index()) / (1 / time_step()); }
double Simulation::time_step() const { return engine_->dt; }
std::int64_t Simulation::step_index() const { return engine_->state.step; }
const Run& Simulation::run() const { return engine_->state.run; }
const Tuning& Simulation::tuning() const { return engine_->state.tuning; }
const World& Simulation::world() const { return engine_->world; }
const Town* Simulation::town() const { return engine_->town; }

Overlay Simulation::overlay(const OverlayRequest& request) const
{
    return engine_->model->overlay(engine_->frozen(), request);
}

std::optional<Inspection> Simulation::inspect(std::uint32_t id) const
{
    const auto index = engine_->index_of(id);
    if (!index) {
        return std::nullopt;
    }
    const State& state = engine_->state;
    Inspection inspection{engine_->walker(*index, 0)};
    if (const auto held = state.in_hand.find(id); held != state.in_hand.end()) {
        inspection.steered_to = held->second + world().origin();
    }
    describe_journey(engine_->context(), state.crowd.people[*index], state.crowd.journeys[*index], inspection);
    engine_->model->inspect(engine_->frozen(), *index, inspection);
    return inspection;
}

Statistics Simulation::statistics() const
{
    const State& state = engine_->state;
    return {.injected = state.injection.injected(),
            .arrived = state.arrived,
            .present = state.injection.injected() - state.arrived,
            .waiting = state.injection.waiting(engine_->context()),
            .stuck = std::ranges::count(state.crowd.people, Activity::stuck, &Person::activity),
            .person_steps = state.person_steps,
            .step_seconds = engine_->step_seconds};
}

std::uint64_t Simulation::state_hash() const
{
    const auto digest = [](auto... words) {
        std::uint64_t hash = 0x9e3779b97f4a7c15ULL;
        ((hash = mix_bits(hash + std::bit_cast<std::uint64_t>(words))), ...);
        return hash;
    };
    const State& state = engine_->state;
    std::uint64_t sum = digest(state.step, state.arrived, state.injection.injected(), state.person_steps);
    for (std::size_t i = 0; i < state.crowd.size(); ++i) {
        const Person& person = state.crowd.people[i];
        sum += digest(std::uint64_t{person.id}, person.position.x, person.position.y, person.velocity, person.heading,
                      std::uint64_t{state.crowd.journeys[i].leg}, state.crowd.journeys[i].mark);
    }
    for (const Vehicle& vehicle : state.traffic.vehicles()) {
        sum += digest(std::uint64_t{vehicle.id}, vehicle.position.x, vehicle.position.y, vehicle.velocity);
    }
    return sum;
}

} // namespace ochlos
