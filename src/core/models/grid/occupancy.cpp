#include "models/grid/occupancy.hpp"

namespace ochlos::grid {

void Occupancy::update(std::span<const Vec2f> places, float range, const Workers& workers)
{
    if (scans_.gather == nullptr) {
        scans_ = scans_for(workers.execution().simd);
    }
    xs_.resize(places.size() + scan_padding);
    ys_.resize(places.size() + scan_padding);
    rows_.sort(places, range, workers);
    workers.for_ranges(places.size(), 8192, [&](std::size_t begin, std::size_t end) {
        for (std::size_t slot = begin; slot < end; ++slot) {
            const Vec2f place = places[order()[slot]];
            xs_[slot] = place.x;
            ys_[slot] = place.y;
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
