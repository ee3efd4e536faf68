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

void NeighbourLists::prepare(std::span<const Runs> runs)
{
    std::size_t room = 0;
    for (const Runs& each : runs) {
        room += room_for(each);
    }
    if (slots_.size() < room) {
        east_.resize(room + room / 2);
        north_.resize(east_.size());
        slots_.resize(east_.size());
    }
    used_ = 0;
}

} // namespace ochlos::grid
