#include "models/particle/pair_forces.hpp"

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
constexpr float strongest = 500; // well inside the ±1024 that the grid resolves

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

// Section 4.2. Departures: the repulsion is continuous and zero at D3, as Fig. 2 draws it, and V is the signed
// closing speed, so that the viscosity dissipates. `theirs` loads a column for a vector of neighbours.
template <class Load>
HWY_INLINE void add_pairs(const PairColumns& columns, const PairBatch& batch, const Subject& subject, Mask present,
                          Load theirs, Sum& sum_x, Sum& sum_y, Sum& sum_right, Sum& sum_load)
{
    const auto own = [&](Column column) HWY_ATTR { return all(columns[column][subject.slot]); };
    const auto mean = [&](Column column) HWY_ATTR { return hn::Add(own(column), theirs(column)); };

    const Vec dx = hn::Sub(theirs(Column::x), own(Column::x));
    const Vec dy = hn::Sub(theirs(Column::y), own(Column::y));
    const Vec squared = dot(dx, dy, dx, dy);
    const Vec d3 = mean(Column::d3);
    Mask near = hn::And(present, hn::And(hn::Lt(squared, hn::Mul(d3, d3)), hn::Gt(squared, all(1e-12F))));
    if constexpr (HWY_TARGET == HWY_SCALAR) { // with more lanes, the branch costs more than it saves
        if (hn::AllFalse(Floats(), near)) {
            return;
        }
    }
    near = unscreened(near, dx, dy, batch.screens.subspan(subject.screens.begin, subject.screens.size()));

    const Vec d = hn::Sqrt(squared);
    const Vec per_d = hn::Div(all(1), d);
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
    if (const Mask in_c = hn::And(near, hn::Lt(d, d1)); !hn::AllFalse(Floats(), in_c)) {
        const Vec k1 = mean(Column::k1);
        elastic = hn::IfThenElse(in_c, hn::Add(elastic, hn::Mul(k1, hn::Sub(d1, d))), elastic);
        z = hn::IfThenElse(in_c, mean(Column::z1), z);
        load = hn::IfThenElse(in_c, hn::Add(z, hn::Mul(k1, all(batch.dt))), z);
    }
    const Vec vx = theirs(Column::vx);
    const Vec vy = theirs(Column::vy);
    const Vec closing = hn::Mul(dot(hn::Sub(own(Column::vx), vx), hn::Sub(own(Column::vy), vy), dx, dy), per_d);
    const Vec push = hn::Mul(hn::Min(hn::Add(elastic, hn::Mul(z, closing)), all(strongest)), per_d);

    const Vec right = sidestep(subject, cross(way_x, way_y, dx, dy), dot(vx, vy, way_x, way_y),
                               hn::Mul(positive(cosine), hn::Sub(d3, d)));
    sum_x = add_rounded(sum_x, near, hn::Mul(push, dx));
    sum_y = add_rounded(sum_y, near, hn::Mul(push, dy));
    sum_right = add_rounded(sum_right, near, right);
    sum_load = add_rounded(sum_load, near, load);
}

HWY_FLATTEN void sum_pairs(const PairColumns& columns, const PairBatch& batch, std::span<PairSum> sums)
{
    const Floats tag;
    const auto lanes = static_cast<std::uint32_t>(hn::Lanes(tag));
    [[maybe_unused]] const Sum first_lanes = hn::Iota(Ints(), 0);
    for (std::size_t i = 0; i < sums.size(); ++i) {
        const Subject& subject = batch.subjects[i];
        Sum sum_x = hn::Zero(Ints());
        Sum sum_y = sum_x;
        Sum sum_right = sum_x;
        Sum sum_load = sum_x;
        if constexpr (hn::MaxLanes(tag) < 16) {
            for (const NeighbourRows::Run run : subject.neighbours) {
                for (std::uint32_t j = run.begin; j < run.end; j += lanes) {
                    const auto theirs = [&](Column column) HWY_ATTR { return hn::LoadU(tag, columns[column] + j); };
                    add_pairs(columns, batch, subject, hn::FirstN(tag, std::min(lanes, run.end - j)), theirs, sum_x,
                              sum_y, sum_right, sum_load);
                }
            }
        } else {
            // One run would leave most of so wide a vector empty, so the three are read as if laid end to end.
            const auto& runs = subject.neighbours;
            const std::array<std::uint32_t, 3> ends{runs[0].size(), runs[0].size() + runs[1].size(),
                                                    runs[0].size() + runs[1].size() + runs[2].size()};
            Sum lane = first_lanes;
            for (std::uint32_t j = 0; j < ends[2]; j += lanes) {
                const auto within = [&](std::size_t run) HWY_ATTR {
                    return hn::RebindMask(tag, hn::Lt(lane, hn::Set(Ints(), static_cast<std::int32_t>(ends[run]))));
                };
                const auto start = [&](std::size_t run) {
                    return columns[Column::x] + (runs[run].end - ends[run] + j);
                };
                const std::array<const float*, 3> starts{start(0), start(1), start(2)};
                const auto theirs = [&](Column column) HWY_ATTR {
                    const auto from = [&](std::size_t run)
                                          HWY_ATTR { return hn::LoadU(tag, starts[run] + columns.offset(column)); };
                    return hn::IfThenElse(within(0), from(0), hn::IfThenElse(within(1), from(1), from(2)));
                };
                add_pairs(columns, batch, subject, within(2), theirs, sum_x, sum_y, sum_right, sum_load);
                lane = hn::Add(lane, hn::Set(Ints(), static_cast<std::int32_t>(lanes)));
            }
        }
        sums[i] = {{-total(sum_x), -total(sum_y)}, total(sum_right), total(sum_load)};
    }
}

} // namespace
} // namespace ochlos::particle::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ochlos::particle {

HWY_EXPORT(sum_pairs);

PairKernel pair_kernel(std::string_view simd)
{
    // A choice of our own leaves Highway's process-wide one alone, so simulations with different widths coexist.
    hwy::ChosenTarget choice;
    choice.Update(simd_targets(simd));
    constexpr bool one_target = (HWY_TARGETS & (HWY_TARGETS - 1)) == 0;
    return HWY_DISPATCH_TABLE(sum_pairs)[one_target ? 0 : choice.GetIndex()];
}

} // namespace ochlos::particle
#endif
