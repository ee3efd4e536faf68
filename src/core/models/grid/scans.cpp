#include "models/grid/scans.hpp"

#include <bit>

#include "simulation/simd_targets.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/grid/scans.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simulation/packing-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ochlos::grid::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Ints = hn::RebindToSigned<Floats>;

/// Calls `visit(others, x, y, slots)` with vectors of offsets from `slot`. `others` masks the lanes that count.
template <class Visit>
HWY_INLINE void for_each_vector(const float* xs, const float* ys, const Runs& runs, std::uint32_t slot, Visit visit)
{
    const Floats floats;
    const Ints ints;
    const auto here_x = hn::Set(floats, xs[slot]);
    const auto here_y = hn::Set(floats, ys[slot]);
    const auto own = hn::Set(ints, static_cast<std::int32_t>(slot));
    const auto counting = hn::Iota(ints, 0);
    for (const NeighbourRows::Run run : runs) {
        const auto end = hn::Set(ints, static_cast<std::int32_t>(run.end));
        // An empty run is scanned too, which costs less than the branch that would skip it.
        std::size_t first = run.begin;
        do {
            const auto numbers = counting + hn::Set(ints, static_cast<std::int32_t>(first));
            visit(hn::RebindMask(floats, hn::AndNot(numbers == own, numbers < end)),
                  hn::LoadU(floats, xs + first) - here_x, hn::LoadU(floats, ys + first) - here_y, numbers);
            first += hn::Lanes(floats);
        } while (first < run.end);
    }
}

bool hinders(const float* xs, const float* ys, const Runs& runs, std::uint32_t slot, const Stride& stride)
{
    const Floats floats;
    const auto all = [&](float value) HWY_ATTR { return hn::Set(floats, value); };
    auto any = hn::FirstN(floats, 0);
    for_each_vector(xs, ys, runs, slot, [&](auto others, auto x, auto y, auto /*slots*/) HWY_ATTR {
        // The move may use half of d - least. With (d + least) / 2 for d, that needs no square root.
        const auto towards = x * all(4 * stride.move.x) + y * all(4 * stride.move.y);
        const auto touches = towards > x * x + y * y - all(stride.least_distance * stride.least_distance);
        const auto from_cell = hn::Max(hn::Abs(x - all(stride.cell_centre.x)), hn::Abs(y - all(stride.cell_centre.y)));
        any = hn::Or(any, hn::And(others, hn::Or(touches, from_cell < all(stride.cell_reach))));
    });
    return !hn::AllFalse(floats, any);
}

/// Appends to a list. Its pointers are copies, which no store can change.
struct Listing {
    Neighbours list;
    float squared_radius;

    template <class Mask, class Offsets, class Numbers>
    HWY_INLINE void add(Mask others, Offsets x, Offsets y, Numbers numbers)
    {
        const auto near = hn::And(others, x * x + y * y < hn::Set(Floats(), squared_radius));
        list.count += ochlos::HWY_NAMESPACE::pack_by(near, [&](auto pack) HWY_ATTR {
            pack(x, list.east + list.count);
            pack(y, list.north + list.count);
            pack(numbers, reinterpret_cast<std::int32_t*>(list.slots) + list.count);
        });
    }
    /// An offset of zero is in nobody's lane.
    [[nodiscard]] HWY_INLINE std::size_t end() const
    {
        hn::StoreU(hn::Zero(Floats()), Floats(), list.east + list.count);
        hn::StoreU(hn::Zero(Floats()), Floats(), list.north + list.count);
        return list.count;
    }
};

void gather(const float* xs, const float* ys, const Runs& runs, std::uint32_t slot, float radius, Neighbours& found)
{
    Listing listing{found, radius * radius};
    for_each_vector(xs, ys, runs, slot, [&](auto... vector) HWY_ATTR { listing.add(vector...); });
    found.count = listing.end();
}

void narrow_down(const Neighbours& from, float radius, Neighbours& found)
{
    const Floats floats;
    const Neighbours wide = from;
    Listing listing{found, radius * radius};
    for (std::size_t first = 0; first < wide.count; first += hn::Lanes(floats)) {
        listing.add(hn::FirstN(floats, wide.count - first), hn::LoadU(floats, wide.east + first),
                    hn::LoadU(floats, wide.north + first),
                    hn::LoadU(Ints(), reinterpret_cast<const std::int32_t*>(wide.slots) + first));
    }
    found.count = listing.end();
}

Obstacle first_in_lane(const Neighbours& neighbours, const Lane& lane)
{
    const Floats floats;
    const auto along_x = hn::Set(floats, lane.direction.x);
    const auto along_y = hn::Set(floats, lane.direction.y);
    const auto none = hn::Set(floats, Obstacle::none);
    auto nearest = none;
    auto whose = none;
    auto numbers = hn::Iota(floats, 0);
    for (std::size_t first = 0; first < neighbours.count; first += hn::Lanes(floats)) {
        const auto x = hn::LoadU(floats, neighbours.east + first);
        const auto y = hn::LoadU(floats, neighbours.north + first);
        const auto ahead = x * along_x + y * along_y;
        const auto aside = hn::Abs(along_x * y - along_y * x);
        // Someone who is much more beside than ahead can be walked past.
        const auto inside = hn::And(
            aside<hn::Min(hn::Set(floats, lane.half_width), ahead + ahead), ahead> hn::Set(floats, lane.beyond));
        const auto nearer = hn::And(inside, ahead < nearest);
        nearest = hn::IfThenElse(nearer, ahead, nearest);
        whose = hn::IfThenElse(nearer, numbers, whose);
        numbers = numbers + hn::Set(floats, static_cast<float>(hn::Lanes(floats)));
    }
    const auto least = hn::MinOfLanes(floats, nearest);
    const float neighbour = hn::GetLane(hn::MinOfLanes(floats, hn::IfThenElse(nearest == least, whose, none)));
    return {hn::GetLane(least), static_cast<std::uint32_t>(neighbour)};
}

} // namespace
} // namespace ochlos::grid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ochlos::grid {

HWY_EXPORT(gather);
HWY_EXPORT(narrow_down);
HWY_EXPORT(first_in_lane);
HWY_EXPORT(hinders);

Scans scans_for(std::string_view simd)
{
    const std::size_t index = dispatch_index(simd);
    return {HWY_DISPATCH_TABLE(gather)[index], HWY_DISPATCH_TABLE(narrow_down)[index],
            HWY_DISPATCH_TABLE(first_in_lane)[index], HWY_DISPATCH_TABLE(hinders)[index]};
}

} // namespace ochlos::grid
#endif
