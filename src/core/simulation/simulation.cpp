#include "ochlos/simulation.hpp"

#include <bit>
#include <chrono>
#include <numeric>

#include "scene/validation.hpp"
#include "simulation/engine.hpp"
#include "simulation/inspection.hpp"

namespace ochlos {
namespace {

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

/// Replaces distinct numbers with their places in rising order. Ids are usually dense, and then need no sorting.
void to_ranks(std::vector<std::uint32_t>& ids)
{
    const auto [least, most] = ids.empty() ? std::ranges::minmax_result<std::uint32_t>{} : std::ranges::minmax(ids);
    if ((most - least) / 64 > 4 * ids.size()) {
        std::vector<std::uint32_t> sorted = ids;
        std::ranges::sort(sorted);
        for (std::uint32_t& id : ids) {
            id = static_cast<std::uint32_t>(std::ranges::lower_bound(sorted, id) - sorted.begin());
        }
        return;
    }
    std::vector<std::uint64_t> present((most - least) / 64 + 1);
    for (const std::uint32_t id : ids) {
        present[(id - least) / 64] |= std::uint64_t{1} << (id - least) % 64;
    }
    std::vector<int> before(present.size());
    std::transform_exclusive_scan(present.begin(), present.end(), before.begin(), 0, std::plus(),
                                  std::popcount<std::uint64_t>);
    for (std::uint32_t& id : ids) {
        const std::uint64_t lower = present[(id - least) / 64] & ((std::uint64_t{1} << (id - least) % 64) - 1);
        id = static_cast<std::uint32_t>(before[(id - least) / 64] + std::popcount(lower));
    }
}

/// An edit may bring more people into a run that has emptied.
bool awaits_edit(const RunState& state)
{
    return std::ranges::any_of(std::span(state.run.log).subspan(state.changes_applied),
                               [](const Change& change) { return std::holds_alternative<SetScene>(change.action); });
}

/// Of several values given to one thing between two steps, only the last has any effect.
bool supersedes(const Action& now, const Action& before)
{
    return std::visit(
        [&]<class Kind>(const Kind& later) {
            const Kind* earlier = std::get_if<Kind>(&before);
            if constexpr (std::is_same_v<Kind, SetParameter>) {
                return earlier != nullptr && earlier->key == later.key && earlier->zone == later.zone;
            } else if constexpr (std::is_same_v<Kind, SetScene>) {
                return earlier != nullptr || std::holds_alternative<SetParameter>(before) ||
                       std::holds_alternative<SetPreset>(before);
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
    RunState state;
    std::unique_ptr<Model> model;
    World world;
    double time;
};

double Snapshot::time() const { return data_ ? data_->time : 0; }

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
    run = with_own_presets(std::move(run));
    check_log(run);
    Tuning initial(run.scene);
    if (const auto& check = require_model(run.scene.model).check) {
        check(world, initial.values());
    }
    engine_ = std::make_unique<Engine>(std::move(run), std::move(initial), std::move(world), execution);
}

Simulation::Simulation(std::unique_ptr<Engine> engine) : engine_(std::move(engine)) {}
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
    const RunState& state = engine_->state;
    return time() >= state.run.scene.duration - 1e-9 ||
           (state.arrived + state.removed == state.injection.injected() && !awaits_edit(state) &&
            state.injection.exhausted(world().layout()));
}

void Simulation::change(const Action& action)
{
    RunState& state = engine_->state;
    std::vector<Change>& log = state.run.log;
    Tuning pending = state.tuning;
    for (std::size_t i = state.changes_applied; i < log.size() && log[i].step <= state.step; ++i) {
        pending.apply(log[i].action); // an edit among them may have changed the zones
    }
    pending.apply(action);
    const auto* edit = std::get_if<SetScene>(&action);
    if (edit != nullptr && engine_->prepared.first != edit->scene) {
        change(*edit, World(*edit->scene));
        return;
    }
    forget_future();
    std::erase_if(log,
                  [&](const Change& entry) { return entry.step == state.step && supersedes(action, entry.action); });
    const bool undone = edit != nullptr && *edit->scene == scene_at(state.run, state.step);
    if (!undone) {
        log.push_back({state.step, action});
    }
}

void Simulation::change(const SetScene& edit, World world)
{
    if (const auto& check = engine_->info.check; check && edit.scene) {
        check(world, engine_->state.tuning.values());
    }
    engine_->prepared = {edit.scene, std::move(world)};
    change(Action(edit));
}

void Simulation::forget_future()
{
    std::erase_if(engine_->state.run.log, [&](const Change& entry) { return entry.step > step_index(); });
}

Snapshot Simulation::snapshot() const
{
    Snapshot result;
    result.data_ = std::make_shared<Snapshot::Data>(
        Snapshot::Data{engine_->state, engine_->model->clone(), engine_->first_world, time()});
    return result;
}

void Simulation::restore(const Snapshot& snapshot)
{
    const Snapshot::Data* data = snapshot.data_.get();
    if (data == nullptr || &data->world.data() != &engine_->first_world.data() ||
        data->state.run.scene != run().scene) {
        throw InputError("the snapshot belongs to another run");
    }
    engine_->state = data->state;
    engine_->model = data->model->clone();
    engine_->configure();
    engine_->switch_lights();
}

void Simulation::travel_to(const Snapshot& snapshot)
{
    std::vector<Change> log = run().log;
    if (const Snapshot::Data* data = snapshot.data_.get()) {
        const auto later = std::ranges::lower_bound(log, data->state.step, {}, &Change::step);
        if (!std::ranges::equal(std::span(log.begin(), later),
                                std::span(data->state.run.log).first(data->state.changes_applied))) {
            throw InputError("the snapshot belongs to another branch of the run");
        }
    }
    restore(snapshot);
    engine_->state.run.log = std::move(log);
}

Simulation Simulation::fork() const { return Simulation(std::make_unique<Engine>(*engine_)); }

Frame Simulation::frame() const { return frame_at(time()); }

Frame Simulation::frame_at(double time) const
{
    const RunState& state = engine_->state;
    const double ago = std::clamp(this->time() - time, 0.0, state.step == 0 ? 0 : time_step());
    const bool now = ago < 1e-9;
    const std::size_t seen = now ? state.crowd.size() : state.first_newborn;
    std::vector<std::uint32_t> ids(seen + state.displaced.size());
    for (std::size_t index = 0; index < ids.size(); ++index) {
        ids[index] = (index < seen ? state.crowd.people[index] : state.displaced.people[index - seen]).id;
    }
    to_ranks(ids);
    Frame frame{this->time() - ago, std::vector<Walker>(ids.size())};
    for (std::size_t index = 0; index < ids.size(); ++index) {
        Crowd& crowd = index < seen ? engine_->state.crowd : engine_->state.displaced;
        frame.walkers[ids[index]] = engine_->walker(crowd, index < seen ? index : index - seen, now ? 0 : ago);
    }
    for (Vehicle vehicle : state.traffic.vehicles()) {
        vehicle.position += world().origin() - widen(vehicle.velocity) * ago;
        frame.vehicles.push_back(vehicle);
    }
    return frame;
}

double Simulation::time() const { return static_cast<double>(step_index()) / (1 / time_step()); }
double Simulation::time_step() const { return engine_->dt; }
std::int64_t Simulation::step_index() const { return engine_->state.step; }
const Run& Simulation::run() const { return engine_->state.run; }
const Tuning& Simulation::tuning() const { return engine_->state.tuning; }
const World& Simulation::world() const { return engine_->state.world; }
const Town* Simulation::town() const { return engine_->state.town; }

Overlay Simulation::overlay(const OverlayRequest& request) const
{
    return engine_->model->overlay(engine_->frozen(), request);
}

std::optional<Inspection> Simulation::inspect(std::uint32_t id) const
{
    const auto index = engine_->index_of(id);
    if (!index) {
        Crowd& displaced = engine_->state.displaced;
        const auto found = std::ranges::find(displaced.people, id, &Person::id);
        if (found == displaced.people.end()) {
            return std::nullopt;
        }
        Inspection inspection{
            engine_->walker(displaced, static_cast<std::size_t>(found - displaced.people.begin()), 0)};
        inspection.facts.push_back({"Now", "steps out of an obstacle"});
        return inspection;
    }
    const RunState& state = engine_->state;
    Inspection inspection{engine_->walker(engine_->state.crowd, *index, 0)};
    if (const auto held = state.in_hand.find(id); held != state.in_hand.end()) {
        inspection.steered_to = held->second + world().origin();
    }
    describe_journey(engine_->context(), state.crowd.people[*index], state.crowd.journeys[*index], inspection);
    engine_->model->inspect(engine_->frozen(), *index, inspection);
    return inspection;
}

Statistics Simulation::statistics() const
{
    const RunState& state = engine_->state;
    return {.injected = state.injection.injected(),
            .arrived = state.arrived,
            .present = state.injection.injected() - state.arrived - state.removed,
            .waiting = state.injection.waiting(engine_->context()),
            .stuck = std::ranges::count(state.crowd.people, Activity::stuck, &Person::activity),
            .person_steps = state.person_steps,
            .step_seconds = engine_->step_seconds,
            .removed = state.removed};
}

std::uint64_t Simulation::state_hash() const
{
    const auto digest = [](auto... words) {
        std::uint64_t hash = 0x9e3779b97f4a7c15ULL;
        ((hash = mix_bits(hash + std::bit_cast<std::uint64_t>(words))), ...);
        return hash;
    };
    const RunState& state = engine_->state;
    std::uint64_t sum = digest(state.step, state.arrived, state.injection.injected(), state.person_steps);
    for (std::size_t i = 0; i < state.crowd.size(); ++i) {
        const Person& person = state.crowd.people[i];
        sum += digest(std::uint64_t{person.id}, person.position.x, person.position.y, person.velocity, person.heading,
                      std::uint64_t{state.crowd.journeys[i].leg}, state.crowd.journeys[i].mark);
    }
    for (const Person& person : state.displaced.people) {
        sum += digest(std::uint64_t{person.id}, person.position.x, person.position.y);
    }
    for (const Vehicle& vehicle : state.traffic.vehicles()) {
        sum += digest(std::uint64_t{vehicle.id}, vehicle.position.x, vehicle.position.y, vehicle.velocity);
    }
    return sum;
}

} // namespace ochlos
