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
using Mask = hn::Mask<Floats>;
using Column = PairColumns::Column;

constexpr float fixed_point = 1 << 14;
constexpr float strongest = 400; // m/s²; some hundreds of such forces fit in the sum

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
    const Vec fourth = hn::Mul(broad, broad);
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

HWY_INLINE hn::Vec<Ints> to_fixed(Mask counted, Vec value)
{
    const Vec bounded = hn::Min(hn::Max(value, all(-strongest)), all(strongest));
    return hn::ConvertTo(Ints(), hn::IfThenElseZero(counted, hn::Mul(bounded, all(fixed_point))));
}

HWY_INLINE float total(hn::Vec<Ints> sums)
{
    return static_cast<float>(hn::GetLane(hn::SumOfLanes(Ints(), sums))) / fixed_point;
}

// Section 4.2. Departures: the repulsion is continuous and zero at D3, as Fig. 2 draws it, and V is the signed
// closing speed, so that the viscosity dissipates.
PairSum sum_pairs(const PairColumns& columns, const Subject& subject)
{
    const Floats tag;
    const auto lanes = static_cast<std::uint32_t>(hn::Lanes(tag));
    const Vec way_x = all(subject.way.x);
    const Vec way_y = all(subject.way.y);
    auto sum_x = hn::Zero(Ints());
    auto sum_y = hn::Zero(Ints());
    auto sum_load = hn::Zero(Ints());
    for (const NeighbourRows::Run run : subject.neighbours) {
        for (std::uint32_t j = run.begin; j < run.end; j += lanes) {
            const auto own = [&](Column column) HWY_ATTR { return all(columns[column][subject.slot]); };
            const auto theirs = [&](Column column) HWY_ATTR { return hn::LoadU(tag, columns[column] + j); };
            const auto mean = [&](Column column) HWY_ATTR { return hn::Add(own(column), theirs(column)); };

            const Vec dx = hn::Sub(theirs(Column::x), own(Column::x));
            const Vec dy = hn::Sub(theirs(Column::y), own(Column::y));
            const Vec squared = dot(dx, dy, dx, dy);
            const Vec d3 = mean(Column::d3);
            Mask near = hn::And(hn::Lt(squared, hn::Mul(d3, d3)), hn::Gt(squared, all(1e-12F)));
            near = hn::And(near, hn::FirstN(tag, std::min(lanes, run.end - j)));
            if constexpr (HWY_TARGET == HWY_SCALAR) { // with more lanes, the branch costs more than it saves
                if (hn::AllFalse(tag, near)) {
                    continue;
                }
            }
            near = unscreened(near, dx, dy, subject.screens);

            const Vec d = hn::Sqrt(squared);
            const Vec per_d = hn::Div(all(1), d);
            const Vec ux = hn::Mul(dx, per_d);
            const Vec uy = hn::Mul(dy, per_d);
            const Vec d1 = mean(Column::d1);
            const Vec d2 = mean(Column::d2);
            const Vec k1 = mean(Column::k1);
            const Vec k2 = mean(Column::k2);
            const Mask in_c = hn::Lt(d, d1);
            const Mask in_b = hn::Lt(d, d2);
            const Vec cosine = dot(ux, uy, way_x, way_y);
            const Vec weight = attention(subject, cosine);

            const Vec felt =
                dot(mean(Column::k3), k2, hn::Sub(d3, hn::Max(d, d2)), positive(hn::Sub(d2, hn::Max(d, d1))));
            const Vec elastic = dot(weight, k1, felt, positive(hn::Sub(d1, d)));
            const Vec z = hn::IfThenElse(in_c, mean(Column::z1),
                                         hn::Mul(weight, hn::IfThenElse(in_b, mean(Column::z2), mean(Column::z3))));
            const Vec vx = theirs(Column::vx);
            const Vec vy = theirs(Column::vy);
            const Vec closing = dot(hn::Sub(own(Column::vx), vx), hn::Sub(own(Column::vy), vy), ux, uy);
            const Vec push = hn::Add(elastic, hn::Mul(z, closing));
            const Vec right = sidestep(subject, cross(way_x, way_y, dx, dy), dot(vx, vy, way_x, way_y),
                                       hn::Mul(positive(cosine), hn::Sub(d3, d)));
            const Vec slope = hn::IfThenElse(in_c, k1, hn::IfThenElseZero(in_b, k2));

            sum_x = hn::Add(sum_x, to_fixed(near, hn::Sub(hn::Mul(right, way_y), hn::Mul(push, ux))));
            sum_y = hn::Sub(sum_y, to_fixed(near, dot(right, push, way_x, uy)));
            sum_load = hn::Add(sum_load, to_fixed(near, hn::Add(z, hn::Mul(slope, all(subject.dt)))));
        }
    }
    return {{total(sum_x), total(sum_y)}, total(sum_load)};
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
