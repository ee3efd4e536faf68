#include "models/grid/walkers.hpp"

#include "models/grid/decisions.hpp"
#include "models/grid/following.hpp"
#include "models/grid/right_of_way.hpp"

namespace ochlos::grid {
namespace {

inline Density density_at(const Situation& here, const DensityMap& predicted)
{
    if (here.settings.congestion == 0) {
        return Density::normal;
    }
    const bool expected = predicted.at(here.person.position) >= here.settings.congested_above;
    return std::max(expected ? Density::predicted : Density::normal,
                    crowded(here) ? Density::crowded : Density::normal);
}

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

inline Situation Walkers::situation(const Member& member, Neighbours neighbours) const
{
    return {step_,          ground_.settings[member.person->zone],
            ground_.map,    occupancy_,
            *member.person, *member.state,
            *member.shown,  member.cell,
            neighbours,     ground_.body_width};
}

inline Runs Walkers::around(std::uint32_t slot, float radius) const
{
    const auto unseen = [&](const Person& person) {
        return ground_.settings[person.zone].skip_unseen != 0 && !step_.view->contains(person.position);
    };
    return step_.view && unseen(step_.people[occupancy_.order()[slot]]) ? Runs{} : occupancy_.around(slot, radius);
}

inline void Walkers::publish(const Announcement& announcement) const
{
    step_.state<WalkerState>()[occupancy_.order()[announcement.slot]].shown = announcement.shown;
}

Unsettled Walkers::plan(NeighbourRows::Run slots, Rhythm rhythm)
{
    Unsettled unsettled;
    // Slots before this are read by whoever plans the former ones.
    const std::uint32_t unshared = slots.begin > 0 ? occupancy_.band_round(slots.begin - 1).end : 0;
    std::uint32_t read_from = 0;
    for (first_ = slots.begin; first_ < slots.end; first_ += batch) {
        size_ = std::min(batch, slots.end - first_);
        if (const std::uint32_t from = occupancy_.band_round(first_).begin; from != read_from) {
            read_from = from;
            const auto read =
                std::ranges::find_if(announcements_, [&](const Announcement& a) { return a.slot >= from; });
            std::for_each(announcements_.begin(), read, [&](const Announcement& announcement) {
                announcement.slot < unshared ? unsettled.announcements.push_back(announcement) : publish(announcement);
            });
            announcements_.erase(announcements_.begin(), read);
        }
        if (announcements_.size() + batch > announcements_.capacity()) { // the members will point into it
            announcements_.reserve(2 * announcements_.size() + batch);
        }
        reconsider(muster(rhythm), rhythm);
        take_steps(unsettled.contested);
    }
    unsettled.announcements.insert(unsettled.announcements.end(), announcements_.begin(), announcements_.end());
    return unsettled;
}

Chosen Walkers::muster(Rhythm rhythm)
{
    constexpr float turned = 0.3F; // radians
    const std::span order = occupancy_.order();
    const Lattice lattice = ground_.map.lattice();
    const auto dt = static_cast<float>(step_.dt);
    return Chosen(size_, [&](std::uint32_t i) {
        const std::uint32_t slot = first_ + i;
        fetch_person(step_, order[std::min<std::size_t>(slot + 16, order.size() - 1)]);
        const Person& person = step_.people[order[slot]];
        WalkerState& state = step_.state<WalkerState>()[order[slot]];
        const Cell cell = lattice.cell_at(person.position);
        members_[i] = {&person, &state, &state.shown, cell, {}};
        plans_.entered[slot] = std::exchange(state.cell, tag_of(cell)) != tag_of(cell) ? 1 : 0;
        state.footing.kerbed = person.on_footway && ground_.settings[person.zone].forbid_road != 0 ? 1 : 0;
        ground_.map.prefetch(cell, state.footing);
        state.since_decision += dt;
        const bool surprised = length_squared(person.way - state.decided_way) > turned * turned;
        return static_cast<unsigned>(rhythm.due(person)) | static_cast<unsigned>(surprised);
    });
}

inline void Walkers::begin_announcement(std::uint32_t member)
{
    if (Signals*& shown = members_[member].shown; shown == &members_[member].state->shown) {
        shown = &announcements_.emplace_back(Announcement{first_ + member, *shown}).shown;
    }
}

void Walkers::reconsider(const Chosen& deciding, Rhythm rhythm)
{
    const std::size_t count = deciding.size();
    std::array<Runs, batch> runs;
    std::array<Vec2f, batch> velocities;
    situations_.clear();
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t slot = first_ + deciding[i];
        begin_announcement(deciding[i]);
        const Situation& here = situations_.emplace_back(situation(members_[deciding[i]]));
        const Person& person = here.person;
        runs[i] = around(slot, ranges_.longest);
        ground_.density.prefetch(person.position);
        const std::array wishes{person.way * person.desired_speed, plans_.velocities[occupancy_.order()[slot]]};
        velocities[i] =
            wishes[static_cast<std::size_t>(person.group != 0) & static_cast<std::size_t>(rhythm.due(person))];
        renew_claim(here);
        here.state.side -= std::clamp(here.state.side, -here.state.since_decision / 2, here.state.since_decision / 2);
    }
    follow_field(ground_.field, situations_, velocities);

    std::array<Neighbours, batch> near;
    std::array<Neighbours, batch> seen;
    std::array<Density, batch> densities{};
    near_.prepare({runs.data(), count});
    in_sight_.prepare({runs.data(), count});
    for (std::size_t i = 0; i < count; ++i) {
        const float sight = std::max(sight_of(situations_[i].settings), crowd_radius);
        seen[i] = occupancy_.gather(first_ + deciding[i], runs[i], sight, in_sight_);
    }
    for (std::size_t i = 0; i < count; ++i) {
        near[i] = occupancy_.narrow_down(seen[i], runs[i], crowd_radius, near_);
    }
    for (std::size_t i = 0; i < count; ++i) {
        situations_[i].neighbours = near[i];
        densities[i] = density_at(situations_[i], ground_.density);
    }
    for (const std::uint32_t i : Chosen(count, [&](auto j) { return densities[j] == Density::crowded; })) {
        velocities[i] = leaning_to_room(situations_[i], velocities[i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
        situations_[i].neighbours = seen[i];
    }
    decide(situations_, densities, {velocities.data(), count});

    in_sight_.clear();
    for (std::size_t i = 0; i < count; ++i) {
        Situation& here = situations_[i];
        const float reach = give_way_reach(here);
        here.neighbours =
            reach > crowd_radius ? occupancy_.gather(first_ + deciding[i], runs[i], reach, in_sight_) : near[i];
        here.state.decided = here.settings.give_way != 0 ? give_way(here, velocities[i]) : velocities[i];
        here.shown.wanted = {};
        here.state.decided_way = here.person.way;
        here.state.since_decision = 0;
    }
}

inline void Walkers::relax(lanes::Batch some)
{
    using namespace lanes;
    const auto dt = static_cast<float>(step_.dt);
    const auto setting = [&](float Settings::*value) {
        return some.floats([&](std::size_t i) { return ground_.settings[members_[i].person->zone].*value; });
    };
    const Vectors velocity = some.vectors([&](std::size_t i) { return members_[i].person->velocity; });
    const Vectors decided = some.vectors([&](std::size_t i) { return members_[i].state->decided; });
    const Floats share = dt / most(setting(&Settings::relaxation_time), all(dt));
    const Vectors changed = velocity + capped((decided - velocity) * share, setting(&Settings::acceleration) * dt);
    const Floats limit = some.floats([&](std::size_t i) { return speed_limit(members_[i].person->desired_speed); });
    // A velocity that only ever halves ends in subnormal numbers, which are very slow.
    const Vectors wish = choose(dot(changed, changed) < 1e-12F, {all(0), all(0)}, capped(changed, limit));
    some.each([&](std::size_t i, std::size_t lane) { members_[i].velocity = wish[lane]; });
}

void Walkers::take_steps(std::vector<std::uint32_t>& contested)
{
    const Lattice lattice = ground_.map.lattice();
    const auto dt = static_cast<float>(step_.dt);
    const float cell_reach = ground_.settings[0].cell_size / 2 + 0.01F + ranges_.top_speed * dt;
    const auto note = [&](std::uint32_t member, Vec2f velocity, Cell end) {
        plans_.velocities[occupancy_.order()[first_ + member]] = velocity;
        plans_.ends[first_ + member] = tag_of(end);
    };
    std::array<Runs, batch> runs;
    std::array<Stride, batch> strides;
    for (std::uint32_t i = 0; i < size_; ++i) {
        runs[i] = around(first_ + i, ranges_.contact);
    }
    for (std::size_t first = 0; first < size_; first += lanes::count) {
        relax({first, size_});
    }
    for (std::uint32_t i = 0; i < size_; ++i) {
        Member& member = members_[i];
        const Vec2 position = member.person->position;
        member.velocity = ground_.map.slide(position, member.cell, member.velocity, step_.dt, member.state->footing);
        const Cell end = lattice.cell_at(position + widen(member.velocity) * step_.dt);
        note(i, member.velocity, end);
        strides[i] = {member.velocity * dt, situation(member).least_distance(),
                      narrow(lattice.box(end).centre() - position),
                      cell_reach * static_cast<float>(end != member.cell)};
    }
    const Chosen hindered(size_, [&](std::uint32_t i) { return occupancy_.hinders(first_ + i, runs[i], strides[i]); });
    std::array<Neighbours, batch> near;
    near_.prepare({runs.data(), size_});
    for (const std::uint32_t i : hindered) {
        near[i] = occupancy_.gather(first_ + i, runs[i], ranges_.contact, near_);
    }
    for (const std::uint32_t i : hindered) {
        const Footstep footstep =
            plan_footstep(situation(members_[i], near[i]), members_[i].velocity, ranges_.top_speed);
        note(i, footstep.velocity, footstep.end);
        if (footstep.wanted != CellTag{}) {
            begin_announcement(i);
            members_[i].shown->wanted = footstep.wanted;
        }
        if (footstep.contested) {
            contested.push_back(first_ + i);
        }
    }
}

void Walkers::settle(const Unsettled& unsettled)
{
    std::ranges::for_each(unsettled.announcements, [&](const Announcement& announcement) { publish(announcement); });
    const std::span order = occupancy_.order();
    for (const std::uint32_t slot : unsettled.contested) {
        const Person& person = step_.people[order[slot]];
        const Runs runs = around(slot, ranges_.contact);
        near_.prepare({&runs, 1});
        const Neighbours near = occupancy_.gather(slot, runs, ranges_.contact, near_);
        if (std::ranges::any_of(std::span(near.slots, near.count), [&](std::uint32_t other) {
                return plans_.ends[other] == plans_.ends[slot] && step_.people[order[other]].id < person.id &&
                       !ground_.map.wall_between(person.position, step_.people[order[other]].position);
            })) {
            Vec2f& velocity = plans_.velocities[order[slot]];
            velocity = within_cell(ground_.map.lattice(), person.position, velocity, step_.dt);
        }
    }
}

} // namespace ochlos::grid
