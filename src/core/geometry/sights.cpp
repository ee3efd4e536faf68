#include "geometry/sights.hpp"

namespace ochlos {

Sights::Sights(const Region& space, std::span<const Vec2> points) : empty_(points.empty())
{
    Buckets<Resident>::Entries residents;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (const auto cell = space.locate(points[i])) {
            residents.emplace_back(*cell, Resident{points[i], static_cast<std::int32_t>(i)});
        }
    }
    by_cell_ = Buckets<Resident>(space.cell_count(), residents);
}

std::span<const std::int32_t> Sights::from(const Region& space, Region::CellIndex cell, Vec2 eye) const
{
    thread_local std::vector<Region::Glimpse> glimpses;
    thread_local std::vector<std::int32_t> visible;
    visible.clear();
    if (!empty_) {
        space.look_around(cell, eye, glimpses);
        for (const Region::Glimpse& glimpse : glimpses) {
            for (const Resident& resident : by_cell_[glimpse.cell]) {
                if (glimpse.shows(resident.position)) {
                    visible.push_back(resident.index);
                }
            }
        }
    }
    return visible;
}

std::span<const std::int32_t> Sights::from(const Region& space, Vec2 eye) const
{
    const auto cell = space.locate(eye);
    return cell ? from(space, *cell, eye) : std::span<const std::int32_t>{};
}

} // namespace ochlos
