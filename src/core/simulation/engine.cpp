#include "simulation/engine.hpp"

#include <atomic>

#include "simulation/guidance.hpp"
#include "simulation/halts.hpp"
#include "simulation/integrator.hpp"
#include "simulation/relocation.hpp"
#include "simulation/route_choice.hpp"

namespace ochlos {

Simulation::Engine::Engine(Run run, Tuning tuning, World shared_world, const Execution& execution)
    : first_world(std::move(shared_world)), info(require_model(run.scene.model)), workers(execution),
      state{std::move(run),
            std::move(tuning),
            Crowd(info.state_bytes),
            Injection(first_world.layout().injectors.size()),
            Traffic(first_world.data().roads.lanes),
            first_world,
            nullptr,
            Crowd(info.state_bytes)},
      dt(state.tuning.values().at("time_step"))
{
    state.shut = doors_shut(first_world);
    state.world = with_doors(first_world, state.shut);
    state.town = town_of(state.world.data(), state.tuning.values());
    model = info.create(state.world);
    if (!state.world.layout().view.empty()) {
        state.view = bounds(state.world.layout().view);
    }
    configure();
    switch_lights();
    inject();
}

Simulation::Engine::Engine(const Engine& other)
    : first_world(other.first_world), info(other.info), workers(other.workers.execution()), state(other.state),
      model(other.model->clone()), dt(other.dt), prepared(other.prepared), door_worlds(other.door_worlds)
{
    configure();
    switch_lights();
}

StepContext Simulation::Engine::context() const
{
    return {state.world.data(),   state.town, settings, tuned_zones, workers,
            state.run.scene.seed, state.step, dt,       lights};
}

void Simulation::Engine::step()
{
    remove_leavers();
    const bool retuned = apply_changes();
    const bool rebuilt = move_doors();
    step_out(context(), state.displaced, state.crowd);
    reconsider_routes(context(), state.crowd);
    guide(retuned || rebuilt);
    state.traffic.steer(context(), state.crowd.people);
    const ModelInfo::Drive drive = steer();
    move_and_arrive(drive);
    state.traffic.move(context());
    ++state.step;
    switch_lights();
    inject();
}

void Simulation::Engine::switch_lights()
{
    lights.clear();
    for (const Light& light : state.world.layout().lights) {
        lights.push_back(light.at(static_cast<double>(state.step) * dt));
    }
}

std::optional<std::size_t> Simulation::Engine::index_of(std::uint32_t id) const
{
    const std::vector<Person>& people = state.crowd.people;
    const auto found = std::ranges::find(people, id, &Person::id);
    return found != people.end() ? std::optional<std::size_t>(found - people.begin()) : std::nullopt;
}

void Simulation::Engine::take_in_hand(const Steer& steer)
{
    const auto index = index_of(steer.person);
    if (index && steer.to) {
        state.in_hand[steer.person] = *steer.to - state.world.origin();
        state.crowd.journeys[*index].halt = Journey::Halt::none; // so that the way is planned at once
    } else if (index && state.in_hand.erase(steer.person) > 0) {
        Person& person = state.crowd.people[*index];
        end_halt(context(), person, state.crowd.journeys[*index]);
        person.bound_for = state.crowd.journeys[*index].target;
    }
}

void Simulation::Engine::configure()
{
    std::vector<ParameterValues> by_zone{state.tuning.values()};
    tuned_zones.clear();
    for (std::size_t zone = 0; zone < state.world.layout().zones.size(); ++zone) {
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

void Simulation::Engine::remove_leavers()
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
        crowd.sort_by_place(steering);
    }
}

bool Simulation::Engine::apply_changes()
{
    const std::vector<Change>& log = state.run.log;
    bool retuned = false;
    for (; state.changes_applied < log.size() && log[state.changes_applied].step <= state.step;
         ++state.changes_applied) {
        const Action& action = log[state.changes_applied].action;
        if (const auto* view = std::get_if<SetView>(&action)) {
            const Vec2 origin = state.world.origin();
            state.view = view->region ? std::optional(Box{view->region->low - origin, view->region->high - origin})
                                      : std::nullopt;
        } else if (const auto* steer = std::get_if<Steer>(&action)) {
            take_in_hand(*steer);
        } else if (const auto* set = std::get_if<SetStrategy>(&action)) {
            if (const auto index = index_of(set->person)) {
                model->set_strategy(frozen(), *index, set->strategy);
            }
        } else if (const auto* edit = std::get_if<SetScene>(&action)) {
            apply(*edit);
            retuned = true;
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

void Simulation::Engine::apply(const SetScene& edit)
{
    std::optional<World> built;
    if (!same_layout(state.edited ? *state.edited : state.run.scene, *edit.scene)) {
        built = prepared.first == edit.scene ? *prepared.second : World(*edit.scene);
    }
    state.tuning.apply(edit);
    state.edited = edit.scene;
    if (built) {
        move_to(*built);
    }
}

std::vector<bool> Simulation::Engine::doors_shut(const World& world) const
{
    std::vector<bool> shut(world.layout().doors.size());
    std::transform(world.layout().doors.begin(), world.layout().doors.end(), shut.begin(),
                   [&](const Door& door) { return door.shut_at(static_cast<double>(state.step) * dt); });
    return shut;
}

World Simulation::Engine::with_doors(const World& world, const std::vector<bool>& shut)
{
    constexpr std::size_t remembered = 6;
    const World open = world.with_doors_shut({});
    std::erase_if(door_worlds,
                  [&](const auto& entry) { return &entry.second.with_doors_shut({}).data() != &open.data(); });
    const auto known = std::ranges::find_if(door_worlds, [&](const auto& entry) { return entry.first == shut; });
    if (known != door_worlds.end()) {
        return known->second;
    }
    if (door_worlds.size() == remembered) {
        door_worlds.erase(door_worlds.begin());
    }
    return door_worlds.emplace_back(shut, open.with_doors_shut(shut)).second;
}

bool Simulation::Engine::move_doors()
{
    const bool moved = doors_shut(state.world) != state.shut;
    if (moved) {
        move_to(state.world);
    }
    return moved;
}

void Simulation::Engine::move_to(const World& world)
{
    const std::vector<bool> shut = doors_shut(world);
    const World entered = with_doors(world, shut);
    const std::unique_ptr<Model> former_model = std::exchange(model, info.create(entered));
    const World left = std::exchange(state.world, entered);
    const FormerWorld former(left.data(), state.town, entered.data());
    state.shut = shut;
    state.town = town_of(entered.data(), state.tuning.values());
    configure();
    switch_lights();
    for (std::size_t i = 0; i < state.displaced.size(); ++i) {
        state.crowd.add(state.displaced, i);
    }
    state.displaced = Crowd(info.state_bytes);
    state.removed += relocate(context(), former, state.crowd);
    state.injection.carry_over(context(), left.layout(), former.injectors);
    state.traffic.carry_over(context(), left.data().roads.lanes, former.shift);
    for (auto& [id, place] : state.in_hand) {
        place += former.shift;
    }
    if (state.view) {
        state.view = Box{state.view->low + former.shift, state.view->high + former.shift};
    }
    model->take_over(*former_model, frozen());
    displace(context(), former, state.crowd, state.displaced);
}

template <class Work> void Simulation::Engine::for_slices(Work work)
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

void Simulation::Engine::guide(bool retuned)
{
    steering.resize(state.crowd.size());
    const StepContext shared = context();
    for (const auto& [id, place] : state.in_hand) {
        if (const auto index = index_of(id)) {
            lead_by_hand(shared, state.crowd.people[*index], state.crowd.journeys[*index], place);
        }
    }
    for_slices([&](auto people, auto journeys, auto /*steering*/) { choose_ways(shared, people, journeys, retuned); });
}

Step Simulation::Engine::frozen(Crowd& crowd)
{
    return {crowd.people, workers,           state.run.scene.seed, state.step,
            dt,           crowd.model_state, state.view,           state.traffic.vehicles()};
}

ModelInfo::Drive Simulation::Engine::steer()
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
        for_slices(
            [&](auto people, auto /*journeys*/, auto wishes) { state.traffic.fend_off(context(), people, wishes); });
    }
    return ModelInfo::Drive::velocity;
}

void Simulation::Engine::move_and_arrive(ModelInfo::Drive drive)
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

Walker Simulation::Engine::walker(Crowd& crowd, std::size_t index, double ago)
{
    const Person& person = crowd.people[index];
    return {person.position - widen(person.velocity) * ago + state.world.origin(),
            person.velocity,
            person.heading,
            person.pace,
            person.id,
            person.injector,
            person.activity,
            person.group,
            info.strategies.empty() ? 0 : model->strategy(frozen(crowd), index)};
}

void Simulation::Engine::inject()
{
    state.first_newborn = state.crowd.size();
    state.injection.inject(context(), *model, state.crowd);
}

} // namespace ochlos
