#include "models/grid/walkers.hpp"

#include "models/grid/decisions.hpp"
#include "models/grid/right_of_way.hpp"

namespace ochlos::grid {
namespace {

/// People go through each stage in small batches. The processor then overlaps their work and predicts the branches.
constexpr std::uint32_t batch = 64;

float sight_of(const Settings& settings) { return (settings.look_ahead + 0.5F) * settings.cell_size; }

} // namespace

Ranges::Ranges(const Ground& ground, float fastest, double dt)
    : top_speed(fastest),
      contact(std::max(ground.body_width, 1.42F * ground.settings[0].cell_size) + 2 * fastest * static_cast<float>(dt)),
      longest(std::max({contact, crowd_radius, ground.body_width + 0.3F, 2 * ground.settings[0].cell_size}))
{
    for (const Settings& settings : ground.settings) {
        longest = std::max(longest, sight_of(settings));
    }
}

Situation Walkers::situation(std::uint32_t slot, const Neighbours& neighbours) const
{
    const Person& person = person_in(slot);
    return {step_,       ground_.settings[person.zone],
            ground_.map, occupancy_,
            person,      state_in(slot),
            neighbours,  ground_.body_width};
}

inline Runs Walkers::around(std::uint32_t slot, float radius) const
{
    const bool unseen = step_.view && ground_.settings[person_in(slot).zone].skip_unseen != 0 &&
                        !step_.view->contains(person_in(slot).position);
    return unseen ? Runs{} : occupancy_.around(slot, radius);
}

void Walkers::plan(std::size_t begin, std::size_t end, Rhythm rhythm, std::span<const Vec2f> wishes,
                   std::span<Vec2f> arrivals)
{
    std::array<std::uint32_t, batch> deciding{};
    std::array<Runs, batch> runs{};
    for (auto first = static_cast<std::uint32_t>(begin); first < end; first += batch) {
        const std::uint32_t last = std::min(first + batch, static_cast<std::uint32_t>(end));
        std::size_t count = 0;
        for (std::uint32_t slot = first; slot < last; ++slot) {
            fetch_person(step_, occupancy_.order()[std::min<std::size_t>(slot + 16, end - 1)]);
            const Person& person = person_in(slot);
            WalkerState& state = state_in(slot);
            const Occupant& occupant = occupancy_[slot];
            const auto entered = static_cast<float>(state.cell != occupant.cell);
            arrivals[slot] = occupant.direction() * (entered * ground_.settings[person.zone].flows);
            state.cell = occupant.cell;
            state.footing.kerbed = person.on_footway && ground_.settings[person.zone].forbid_road != 0;
            ground_.map.prefetch(state.cell, state.footing);
            ground_.field.prefetch_page(state.cell);
            state.since_decision += static_cast<float>(step_.dt);
            constexpr float turned = 0.3F; // radians
            const bool surprised = length_squared(person.way - state.decided_way) > turned * turned;
            deciding[count] = slot;
            count += static_cast<std::size_t>(rhythm.due(person)) | static_cast<std::size_t>(surprised);
        }
        for (std::size_t i = 0; i < count; ++i) {
            runs[i] = around(deciding[i], ranges_.longest);
            prefetch_field(ground_.field, situation(deciding[i], near_));
            ground_.density.prefetch(person_in(deciding[i]).position);
        }
        for (std::size_t i = 0; i < count; ++i) {
            reconsider(deciding[i], runs[i], wishes[occupancy_.order()[deciding[i]]]);
        }
        take_steps(first, last);
    }
}

void Walkers::reconsider(std::uint32_t slot, const Runs& runs, Vec2f wish)
{
    const Situation here = situation(slot, near_);
    const Settings& settings = here.settings;
    WalkerState& state = here.state;
    renew_claim(here);
    state.side -= std::clamp(state.side, -state.since_decision / 2, state.since_decision / 2);
    // The field may be what holds a person up.
    if (settings.flows != 0 && state.held_up < 1 && here.person.activity != Activity::staying) {
        wish = follow_field(ground_.field, here, wish);
    }
    occupancy_.gather(slot, runs, crowd_radius, near_);
    Density density = Density::normal;
    if (settings.congestion != 0) {
        const bool predicted = ground_.density.at(here.person.position) >= settings.congested_above;
        density = crowded(here) ? Density::crowded : predicted ? Density::predicted : Density::normal;
    }
    occupancy_.gather(slot, runs, std::max(sight_of(settings), crowd_radius), in_sight_);
    state.decided = decide(situation(slot, in_sight_), wish, density);
    if (settings.give_way != 0) {
        if (give_way_reach(here) > crowd_radius) {
            occupancy_.gather(slot, runs, give_way_reach(here), near_);
        }
        state.decided = give_way(here, state.decided);
    }
    state.shown.wanted = {};
    state.decided_way = here.person.way;
    state.since_decision = 0;
}

inline void Walkers::relax(lanes::Batch slots)
{
    using namespace lanes;
    const auto dt = static_cast<float>(step_.dt);
    const auto person = [&](std::size_t slot) -> auto& { return person_in(static_cast<std::uint32_t>(slot)); };
    const auto setting = [&](float Settings::*member) {
        return slots.floats([&](std::size_t slot) { return ground_.settings[person(slot).zone].*member; });
    };
    const Vectors velocity = slots.vectors([&](std::size_t slot) { return person(slot).velocity; });
    const Vectors decided =
        slots.vectors([&](std::size_t slot) { return state_in(static_cast<std::uint32_t>(slot)).decided; });
    const Floats share = dt / most(setting(&Settings::relaxation_time), all(dt));
    const Vectors changed = velocity + capped((decided - velocity) * share, setting(&Settings::acceleration) * dt);
    const Floats limit = slots.floats([&](std::size_t slot) { return speed_limit(person(slot)); });
    // A velocity that only ever halves ends in subnormal numbers, which are very slow.
    const Vectors wish = choose(dot(changed, changed) < 1e-12F, {all(0), all(0)}, capped(changed, limit));
    slots.each([&](std::size_t slot, std::size_t lane) { footsteps_[slot].velocity = wish[lane]; });
}

void Walkers::take_steps(std::uint32_t begin, std::uint32_t end)
{
    const Lattice& lattice = ground_.map.lattice();
    const auto dt = static_cast<float>(step_.dt);
    const float cell_reach = ground_.settings[0].cell_size / 2 + 0.01F + ranges_.top_speed * dt;
    std::array<Runs, batch> runs;
    std::array<Stride, batch> strides;
    for (std::uint32_t slot = begin; slot < end; ++slot) {
        runs[slot - begin] = around(slot, ranges_.contact);
    }
    for (std::size_t first = begin; first < end; first += lanes::count) {
        relax({first, end});
    }
    for (std::uint32_t slot = begin; slot < end; ++slot) {
        const Situation here = situation(slot, near_);
        const Person& person = here.person;
        const Vec2f wish = footsteps_[slot].velocity;
        const Vec2f velocity = ground_.map.slide(person.position, wish, step_.dt, here.state.footing);
        const Cell cell = lattice.cell_at(person.position + widen(velocity) * step_.dt);
        const auto leaves = static_cast<float>(cell != here.state.cell);
        footsteps_[slot] = {velocity, cell};
        strides[slot - begin] = {velocity * dt, here.least_distance(),
                                 narrow(lattice.box(cell).centre() - person.position), cell_reach * leaves};
    }
    std::array<std::uint32_t, batch> hindered{};
    std::size_t count = 0;
    for (std::uint32_t slot = begin; slot < end; ++slot) {
        hindered[count] = slot;
        count += occupancy_.hinders(slot, runs[slot - begin], strides[slot - begin]) ? 1 : 0;
    }
    for (const std::uint32_t slot : std::span(hindered).first(count)) {
        occupancy_.gather(slot, runs[slot - begin], ranges_.contact, near_);
        footsteps_[slot] = plan_footstep(situation(slot, near_), footsteps_[slot].velocity, ranges_.top_speed);
    }
}

void Walkers::claim_cells(std::size_t begin, std::size_t end, std::span<Vec2f> velocities)
{
    for (auto slot = static_cast<std::uint32_t>(begin); slot < end; ++slot) {
        const Footstep& footstep = footsteps_[slot];
        Vec2f& velocity = velocities[occupancy_.order()[slot]];
        velocity = footstep.velocity;
        if (!footstep.contested) {
            continue;
        }
        const Person& person = person_in(slot);
        occupancy_.gather(slot, around(slot, ranges_.contact), ranges_.contact, near_);
        if (std::ranges::any_of(std::span(near_.slots).first(near_.count), [&](std::uint32_t other) {
                return footsteps_[other].end == footstep.end && person_in(other).id < person.id &&
                       !ground_.map.wall_between(person.position, person_in(other).position);
            })) {
            velocity = within_cell(ground_.map.lattice(), person.position, velocity, step_.dt);
        }
    }
}

} // namespace ochlos::grid
