#include "models/grid/occupancy.hpp"

namespace ochlos::grid {

void Occupancy::update(const Step& step, const Lattice& lattice, float range)
{
    constexpr std::size_t grain = 2048;
    constexpr std::size_t lead = 12;
    if (scans_.gather == nullptr) {
        scans_ = scans_for(step.workers.execution().simd);
    }
    const std::size_t count = step.people.size();
    by_index_.resize(count);
    xs_.resize(count + scan_padding);
    ys_.resize(count + scan_padding);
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
            fetch_person(step, order()[std::min(slot + lead, end - 1)]);
            const Person& person = step.people[order()[slot]];
            xs_[slot] = static_cast<float>(person.position.x);
            ys_[slot] = static_cast<float>(person.position.y);
            occupants_[slot] = {lattice.cell_at(person.position), person.velocity, person.way, person.group,
                                states[order()[slot]].shown};
        }
    });
}

void Occupancy::gather(std::uint32_t slot, const Runs& runs, float radius, Neighbours& found) const
{
    const std::size_t most = scan_padding + runs[0].size() + runs[1].size() + runs[2].size();
    if (found.slots.size() < most) {
        found.slots.resize(2 * most);
        found.east.resize(2 * most);
        found.north.resize(2 * most);
    }
    scans_.gather(xs_.data(), ys_.data(), runs, slot, radius, found);
}

} // namespace ochlos::grid
