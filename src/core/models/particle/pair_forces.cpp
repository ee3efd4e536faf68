#include "models/particle/pair_forces.hpp"

#include <utility>

#include <hwy/aligned_allocator.h>

#include "simulation/simd_targets.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/particle/pair_forces.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ochlos::particle::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Ints = hn::RebindToSigned<Floats>;
using Vec = hn::Vec<Floats>;
using Sum = hn::Vec<Ints>;
using Mask = hn::Mask<Floats>;
using Column = PairColumns::Column;

constexpr float quantum = 0x1p-12F; // m/s²
constexpr float grid = 0x1.8p23F * quantum;

HWY_INLINE Vec all(float value) { return hn::Set(Floats(), value); }
HWY_INLINE Vec positive(Vec v) { return hn::Max(v, hn::Zero(Floats())); }
HWY_INLINE Vec dot(Vec ax, Vec ay, Vec bx, Vec by) { return hn::Add(hn::Mul(ax, bx), hn::Mul(ay, by)); }
HWY_INLINE Vec cross(Vec ax, Vec ay, Vec bx, Vec by) { return hn::Sub(hn::Mul(ax, by), hn::Mul(ay, bx)); }

/// Leaves out those who stand behind a wall.
HWY_INLINE Mask unscreened(Mask near, Vec dx, Vec dy, std::span<const Screen> screens)
{
    const Vec zero = hn::Zero(Floats());
    for (const Screen& wall : screens) {
        const Vec past_a = cross(all(wall.a.x), all(wall.a.y), dx, dy);
        const Vec past_b = cross(dx, dy, all(wall.b.x), all(wall.b.y));
        const Mask beyond = hn::Gt(hn::Add(past_a, past_b), all(cross(wall.a, wall.b)));
        near = hn::AndNot(hn::And(beyond, hn::Ge(hn::Min(past_a, past_b), zero)), near);
    }
    return near;
}

/// Section 6's front and back.
HWY_INLINE Vec attention(const Subject& subject, Vec cosine)
{
    const Vec half = hn::Add(hn::Mul(cosine, all(0.5F)), all(0.5F));
    const Vec broad = hn::Mul(half, half);
    const Vec fourth = hn::Max(hn::Mul(broad, broad), all(1e-9F)); // its square must not be denormal, which is slow
    return hn::Add(all(subject.all_round),
                   dot(broad, hn::Mul(fourth, fourth), all(subject.broad_ahead), all(subject.narrow_ahead)));
}

/// Section 6's left and right: the force to the right, away from someone ahead whom the subject would catch up with.
HWY_INLINE Vec sidestep(const Subject& subject, Vec to_the_left, Vec their_speed_along, Vec depth)
{
    const Vec offset = hn::Add(to_the_left, all(subject.keep_right));
    const Vec in_lane = positive(hn::Sub(all(1), hn::Mul(hn::Abs(offset), all(subject.per_lane_width))));
    const Vec catching_up = positive(hn::Sub(all(subject.desired_speed), their_speed_along));
    return hn::CopySignToAbs(hn::Mul(hn::Mul(in_lane, catching_up), hn::Mul(depth, all(subject.sidestep))), offset);
}

/// Adding `grid` rounds a value to a multiple of `quantum` and leaves that multiple in the low bits.
HWY_INLINE Sum add_rounded(Sum sum, Mask counted, Vec value)
{
    const Sum quanta = hn::Sub(hn::BitCast(Ints(), hn::Add(value, all(grid))), hn::BitCast(Ints(), all(grid)));
    return hn::IfThenElse(hn::RebindMask(Ints(), counted), hn::Add(sum, quanta), sum);
}

HWY_INLINE float total(Sum sum) { return static_cast<float>(hn::GetLane(hn::SumOfLanes(Ints(), sum))) * quantum; }

/// Leaves in `offsets` four vectors: dx, dy, the distance and its inverse. The distance is infinite for those who are
/// hidden or absent. `theirs` loads a column for a vector of neighbours.
template <class Load>
HWY_INLINE bool measure(const PairColumns& columns, const PairBatch& batch, const Subject& subject, Mask present,
                        Load theirs, float* HWY_RESTRICT offsets)
{
    const Floats tag;
    const auto own = [&](Column column) HWY_ATTR { return all(columns[column][subject.slot]); };
    const Vec dx = hn::Sub(theirs(Column::x), own(Column::x));
    const Vec dy = hn::Sub(theirs(Column::y), own(Column::y));
    const Vec squared = dot(dx, dy, dx, dy);
    Mask near = hn::And(present, hn::Gt(squared, all(1e-12F)));
    if constexpr (HWY_TARGET == HWY_SCALAR) { // with more lanes, the branch costs more than it saves
        // Loosely, so that rounding never drops a pair that the vector path counts.
        const Vec d3 = hn::Mul(hn::Add(own(Column::d3), theirs(Column::d3)), all(1.0001F));
        if (hn::AllFalse(tag, hn::And(near, hn::Lt(squared, hn::Mul(d3, d3))))) {
            return false;
        }
    }
    near = unscreened(near, dx, dy, batch.screens.subspan(subject.screens.begin, subject.screens.size()));
    const Vec d = hn::Sqrt(squared);
    hn::StoreU(dx, tag, offsets);
    hn::StoreU(dy, tag, offsets + hn::Lanes(tag));
    hn::StoreU(hn::IfThenElse(near, d, all(std::numeric_limits<float>::infinity())), tag, offsets + 2 * hn::Lanes(tag));
    hn::StoreU(hn::Div(all(1), d), tag, offsets + 3 * hn::Lanes(tag));
    return true;
}

// Section 4.2. Departures: the repulsion is continuous and zero at D3, as Fig. 2 draws it, and V is the signed
// closing speed, so that the viscosity dissipates.
template <class Load>
HWY_INLINE void add_pairs(const PairColumns& columns, const PairBatch& batch, const Subject& subject, Load theirs,
                          const float* offsets, Sum& sum_x, Sum& sum_y, Sum& sum_right, Sum& sum_load, Sum& sum_touch)
{
    const auto own = [&](Column column) HWY_ATTR { return all(columns[column][subject.slot]); };
    const auto mean = [&](Column column) HWY_ATTR { return hn::Add(own(column), theirs(column)); };
    const auto measured = [&](std::size_t index)
                              HWY_ATTR { return hn::LoadU(Floats(), offsets + index * hn::Lanes(Floats())); };
    const Vec dx = measured(0);
    const Vec dy = measured(1);
    const Vec d = measured(2);
    const Vec per_d = measured(3);
    const Vec d3 = mean(Column::d3);
    const Mask near = hn::Lt(d, d3);

    const Vec way_x = all(subject.way.x);
    const Vec way_y = all(subject.way.y);
    const Vec cosine = hn::Mul(dot(dx, dy, way_x, way_y), per_d);
    const Vec weight = attention(subject, cosine);

    const Vec d1 = mean(Column::d1);
    const Vec d2 = mean(Column::d2);
    const Vec felt =
        dot(mean(Column::k3), mean(Column::k2), hn::Sub(d3, hn::Max(d, d2)), positive(hn::Sub(d2, hn::Max(d, d1))));
    Vec elastic = hn::Mul(weight, felt);
    Vec z = hn::Mul(weight, hn::IfThenElse(hn::Lt(d, d2), mean(Column::z2), mean(Column::z3)));
    Vec load = z;
    // Contacts are either rare or everywhere, so this branch is well predicted. It leaves the other lanes' bits alone.
    if (const Mask in_c = hn::Lt(d, d1); !hn::AllFalse(Floats(), in_c)) {
        const Vec k1 = mean(Column::k1);
        elastic = hn::IfThenElse(in_c, hn::Add(elastic, hn::Mul(k1, hn::Sub(d1, d))), elastic);
        sum_touch = add_rounded(sum_touch, in_c, hn::Mul(hn::Mul(k1, hn::Sub(d1, d)), cosine));
        z = hn::IfThenElse(in_c, mean(Column::z1), z);
        load = hn::IfThenElse(in_c, hn::Add(z, hn::Mul(k1, all(batch.dt))), z);
    }
    const Vec vx = theirs(Column::vx);
    const Vec vy = theirs(Column::vy);
    const Vec closing = hn::Mul(dot(hn::Sub(own(Column::vx), vx), hn::Sub(own(Column::vy), vy), dx, dy), per_d);
    const Vec push = hn::Mul(hn::Min(hn::Add(elastic, hn::Mul(z, closing)), all(strongest_push)), per_d);

    const Vec right = sidestep(subject, cross(way_x, way_y, dx, dy), dot(vx, vy, way_x, way_y),
                               hn::Mul(positive(cosine), hn::Sub(d3, d)));
    sum_x = add_rounded(sum_x, near, hn::Mul(push, dx));
    sum_y = add_rounded(sum_y, near, hn::Mul(push, dy));
    sum_right = add_rounded(sum_right, near, right);
    sum_load = add_rounded(sum_load, near, load);
}

/// Calls `visit(present, theirs)` for each vector of candidates. `first_lanes` is 0, 1, 2 and so on.
template <class Visit>
HWY_INLINE void for_each_vector(const PairColumns& columns, const Subject& subject, [[maybe_unused]] Sum first_lanes,
                                Visit visit)
{
    const Floats tag;
    const auto lanes = static_cast<std::uint32_t>(hn::Lanes(tag));
    const auto& runs = subject.neighbours;
    if constexpr (hn::MaxLanes(Floats()) < 16) {
        for (const NeighbourRows::Run run : runs) {
            for (std::uint32_t j = run.begin; j < run.end; j += lanes) {
                visit(hn::FirstN(tag, std::min(lanes, run.end - j)),
                      [&](Column column) HWY_ATTR { return hn::LoadU(tag, columns[column] + j); });
            }
        }
    } else {
        // One run would leave most of so wide a vector empty, so the three are read as if laid end to end.
        const std::array<std::uint32_t, 3> ends{runs[0].size(), runs[0].size() + runs[1].size(),
                                                runs[0].size() + runs[1].size() + runs[2].size()};
        Sum lane = first_lanes;
        for (std::uint32_t j = 0; j < ends[2]; j += lanes) {
            const auto within = [&](std::size_t run) HWY_ATTR {
                return hn::RebindMask(tag, hn::Lt(lane, hn::Set(Ints(), static_cast<std::int32_t>(ends[run]))));
            };
            const auto start = [&](std::size_t run) { return columns[Column::x] + (runs[run].end - ends[run] + j); };
            const std::array<const float*, 3> starts{start(0), start(1), start(2)};
            visit(within(2), [&](Column column) HWY_ATTR {
                const auto from = [&](std::size_t run)
                                      HWY_ATTR { return hn::LoadU(tag, starts[run] + columns.offset(column)); };
                return hn::IfThenElse(within(0), from(0), hn::IfThenElse(within(1), from(1), from(2)));
            });
            lane = hn::Add(lane, hn::Set(Ints(), static_cast<std::int32_t>(lanes)));
        }
    }
}

HWY_FLATTEN void sum_pairs(const PairColumns& columns, const PairBatch& batch, std::span<PairSum> sums)
{
    const std::size_t stride = 4 * hn::Lanes(Floats());
    const Sum first_lanes = hn::Iota(Ints(), 0);
    // On vectors, several subjects are measured before any is summed, so that the slow roots and divisions overlap.
    constexpr std::size_t ahead = 8;
    std::size_t most = 0;
    for (const Subject& subject : batch.subjects) {
        most = std::max<std::size_t>(most, subject.neighbours[0].size() + subject.neighbours[1].size() +
                                               subject.neighbours[2].size());
    }
    const auto buffer = hwy::AllocateAligned<float>(ahead * (4 * most + 3 * stride));
    if (!buffer) {
        throw std::bad_alloc();
    }
    float* offsets = buffer.get();
    for (std::size_t i = 0; i < sums.size(); ++i) {
        if (HWY_TARGET != HWY_SCALAR && i % ahead == 0) {
            offsets = buffer.get();
            for (const Subject& next : batch.subjects.subspan(i, std::min(ahead, sums.size() - i))) {
                for_each_vector(columns, next, first_lanes, [&](Mask present, auto theirs) HWY_ATTR {
                    measure(columns, batch, next, present, theirs, std::exchange(offsets, offsets + stride));
                });
            }
            offsets = buffer.get();
        }
        const Subject& subject = batch.subjects[i];
        Sum sum_x = hn::Zero(Ints());
        Sum sum_y = sum_x;
        Sum sum_right = sum_x;
        Sum sum_load = sum_x;
        Sum sum_touch = sum_x;
        for_each_vector(columns, subject, first_lanes, [&]([[maybe_unused]] Mask present, auto theirs) HWY_ATTR {
            if constexpr (HWY_TARGET != HWY_SCALAR) {
                add_pairs(columns, batch, subject, theirs, std::exchange(offsets, offsets + stride), sum_x, sum_y,
                          sum_right, sum_load, sum_touch);
            } else if (std::array<float, 4> one{}; measure(columns, batch, subject, present, theirs, one.data())) {
                add_pairs(columns, batch, subject, theirs, one.data(), sum_x, sum_y, sum_right, sum_load, sum_touch);
            }
        });
        sums[i] = {{-total(sum_x), -total(sum_y)}, total(sum_right), total(sum_load), total(sum_touch)};
    }
}

} // namespace
} // namespace ochlos::particle::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ochlos::particle {

HWY_EXPORT(sum_pairs);

PairKernel pair_kernel(std::string_view simd) { return HWY_DISPATCH_TABLE(sum_pairs)[dispatch_index(simd)]; }

} // namespace ochlos::particle
#endif
