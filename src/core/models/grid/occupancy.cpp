#include "models/grid/occupancy.hpp"

namespace ochlos::grid {

void Occupancy::update(const Step& step, const Lattice& lattice, float range)
{
    constexpr std::size_t grain = 2048;
    const std::size_t count = step.people.size();
    by_index_.resize(count);
    places_.resize(count);
    occupants_.resize(count);
    step.workers.for_ranges(count, grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            by_index_[i] = narrow(step.people[i].position);
        }
    });
    rows_.sort(by_index_, range, step.workers);
    const std::span states = step.state<const WalkerState>();
    step.workers.for_ranges(count, grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t slot = begin; slot < end; ++slot) {
            const Person& person = step.people[order()[slot]];
            const WalkerState& state = states[order()[slot]];
            const float speed = length(person.velocity);
            // Slow steps aside say less about where someone is going than the way does.
            const Vec2f direction = unit(person.velocity + person.way * 0.3F);
            places_[slot] = narrow(person.position);
            occupants_[slot] = {lattice.cell_at(person.position),
                                direction,
                                person.way,
                                speed,
                                state.opposed,
                                person.group,
                                state.claim,
                                state.intent,
                                state.wanted,
                                state.asks_way};
        }
    });
}

void Occupancy::gather(std::uint32_t slot, float radius, Neighbours& found) const
{
    const Vec2f here = places_[slot];
    const auto runs = rows_.around(here, radius);
    const std::size_t most = std::size_t{runs[0].size()} + runs[1].size() + runs[2].size();
    if (found.slots.size() < most) {
        found.slots.resize(2 * most);
        found.offsets.resize(2 * most);
    }
    Vec2f* const offsets = found.offsets.data();
    std::uint32_t* const slots = found.slots.data();
    std::size_t count = 0;
    for (const NeighbourRows::Run run : runs) {
        for (std::uint32_t other = run.begin; other < run.end; ++other) {
            const Vec2f offset = places_[other] - here;
            offsets[count] = offset;
            slots[count] = other;
            count += static_cast<std::size_t>(length_squared(offset) < radius * radius) &
                     static_cast<std::size_t>(other != slot);
        }
    }
    found.count = count;
}

} // namespace ochlos::grid
