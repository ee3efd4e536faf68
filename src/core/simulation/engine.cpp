#include "simulation/engine.hpp"

#include <atomic>

#include "simulation/guidance.hpp"
#include "simulation/halts.hpp"
#include "simulation/integrator.hpp"

namespace ochlos {

Simulation::Engine::Engine(Run run, Tuning tuning, World shared_world, const Execution& execution)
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

StepContext Simulation::Engine::context() const
{
    return {world.data(), town, settings, tuned_zones, workers, state.run.scene.seed, state.step, dt, lights};
}

void Simulation::Engine::step()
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

void Simulation::Engine::switch_lights()
{
    lights.clear();
    for (const Light& light : world.layout().lights) {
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
        state.in_hand[steer.person] = *steer.to - world.origin();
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
        crowd.sort_by_place();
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

Step Simulation::Engine::frozen()
{
    return {state.crowd.people,      workers,    state.run.scene.seed,    state.step, dt,
            state.crowd.model_state, state.view, state.traffic.vehicles()};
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

Walker Simulation::Engine::walker(std::size_t index, double ago)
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

void Simulation::Engine::inject()
{
    state.first_newborn = state.crowd.size();
    state.injection.inject(context(), *model, state.crowd);
}

} // namespace ochlos
