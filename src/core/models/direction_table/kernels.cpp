#include "models/direction_table/kernels.hpp"

#include <bit>

#include "simulation/simd_targets.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/direction_table/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simulation/packing-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ochlos::direction_table::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Ints = hn::RebindToSigned<Floats>;
using Lanes = hn::Vec<Floats>;

using ochlos::HWY_NAMESPACE::pack_by;

constexpr float never = 1e9;

HWY_INLINE Lanes all(float value) { return hn::Set(Floats(), value); }
HWY_INLINE Lanes load(const float* values) { return hn::LoadU(Floats(), values); }
HWY_INLINE void store(Lanes lanes, float* values) { hn::StoreU(lanes, Floats(), values); }
HWY_INLINE std::size_t width() { return hn::Lanes(Floats()); }

template <class Float, class Int> struct Pointers {
    Float* x;
    Float* y;
    Float* velocity_x;
    Float* velocity_y;
    Float* radius;
    Int* party;
};

template <class AnyDiscs> HWY_INLINE auto pointers(AnyDiscs& discs)
{
    return Pointers<std::remove_pointer_t<decltype(discs.x.data())>,
                    std::remove_pointer_t<decltype(discs.party.data())>>{
        discs.x.data(),          discs.y.data(),      discs.velocity_x.data(),
        discs.velocity_y.data(), discs.radius.data(), discs.party.data()};
}

void gather(const Discs& discs, const Gaze& gaze, Sight& sight)
{
    const Floats floats;
    const Ints ints;
    const auto from = pointers(discs);
    const auto to = pointers(sight.discs);
    std::int32_t* const close = sight.close.data();
    const Vec2f eye{from.x[gaze.slot], from.y[gaze.slot]};
    const auto own = hn::Set(ints, static_cast<std::int32_t>(gaze.slot));
    const auto counting = hn::Iota(ints, 0);
    const Lanes forward_x = all(gaze.forward.x);
    const Lanes forward_y = all(gaze.forward.y);
    const Lanes depth = all(gaze.depth * gaze.depth);
    const Lanes reach = all(gaze.arms_reach * gaze.arms_reach);
    // Squares that keep their signs spare the root.
    const Lanes cosine = all(gaze.cosine * std::abs(gaze.cosine));
    std::size_t count = 0;
    std::size_t close_count = 0;
    for (const NeighbourRows::Run run : std::array(gaze.runs)) {
        const auto end = hn::Set(ints, static_cast<std::int32_t>(run.end));
        for (std::size_t first = run.begin; first < run.end; first += width()) {
            const auto slots = counting + hn::Set(ints, static_cast<std::int32_t>(first));
            const auto others = hn::RebindMask(floats, hn::AndNot(slots == own, slots < end));
            const Lanes x = load(from.x + first) - all(eye.x);
            const Lanes y = load(from.y + first) - all(eye.y);
            const Lanes squared = x * x + y * y;
            const Lanes ahead = x * forward_x + y * forward_y;
            const auto seen = hn::And(hn::And(others, squared < depth), ahead * hn::Abs(ahead) > squared * cosine);
            const auto near = hn::And(others, squared < reach);
            count += pack_by(seen, [&](auto pack) HWY_ATTR {
                pack(x, to.x + count);
                pack(y, to.y + count);
                pack(load(from.velocity_x + first), to.velocity_x + count);
                pack(load(from.velocity_y + first), to.velocity_y + count);
                pack(load(from.radius + first), to.radius + count);
                pack(hn::LoadU(ints, from.party + first), to.party + count);
            });
            close_count += pack_by(near, [&](auto pack) HWY_ATTR { pack(slots, close + close_count); });
        }
    }
    // A disc without a radius is nothing, so the last vector needs no mask.
    for (float* column : {to.x, to.y, to.velocity_x, to.velocity_y, to.radius}) {
        store(all(0), column + count);
    }
    sight.count = count;
    sight.close_count = close_count;
}

void hide(Sight& sight, Vec2f from, Vec2f to)
{
    const auto discs = pointers(sight.discs);
    const Vec2f edge = to - from;
    for (std::size_t first = 0; first < sight.count; first += width()) {
        const Lanes x = load(discs.x + first);
        const Lanes y = load(discs.y + first);
        const auto between = hn::And(all(from.x) * y >= all(from.y) * x, x * all(to.y) >= y * all(to.x));
        const auto beyond = x * all(edge.y) - y * all(edge.x) > all(cross(from, edge));
        store(hn::IfThenZeroElse(hn::And(between, beyond), load(discs.radius + first)), discs.radius + first);
    }
}

void anticipate(const Gaze& gaze, std::int32_t party, Sight& sight)
{
    constexpr float widest_sine = 0.85F; // someone who touches the eye still leaves the sides open
    const Ints ints;
    const auto discs = pointers(sight.discs);
    const Lanes forward_x = all(gaze.forward.x);
    const Lanes forward_y = all(gaze.forward.y);
    const Lanes zero = all(0);
    const Lanes per_free_speed = all(1 / gaze.free_speed);
    for (std::size_t first = 0; first < sight.count; first += width()) {
        const auto turn = [&](float* xs, float* ys, Lanes& along, Lanes& left) HWY_ATTR {
            const Lanes x = load(xs + first);
            const Lanes y = load(ys + first);
            store(along = x * forward_x + y * forward_y, xs + first);
            store(left = forward_x * y - forward_y * x, ys + first);
        };
        Lanes x = zero;
        Lanes y = zero;
        Lanes onward = zero;
        Lanes sideways = zero;
        turn(discs.x, discs.y, x, y);
        turn(discs.velocity_x, discs.velocity_y, onward, sideways);

        // The time until the two are level shrinks with one's own speed and with nearness.
        const Lanes closing = all(gaze.speed) - hn::Min(onward, zero);
        const Lanes level = hn::Min(hn::Max(x, zero), all(gaze.horizon) * closing);
        const Lanes their_speed = hn::Sqrt(onward * onward + sideways * sideways + all(1e-6F));
        const Lanes across = hn::Max(hn::Abs(sideways), onward * all(-gaze.oncoming));
        const Lanes horizon = level * across / (closing * their_speed);
        const Lanes receding = onward * per_free_speed;
        x = x + onward * horizon;
        y = y + sideways * horizon - all(gaze.middle) -
            all(gaze.keep_right) * hn::Max(hn::Min(receding, zero), all(-1));

        const Lanes radius = load(discs.radius + first);
        const Lanes squared = x * x + y * y;
        const Lanes distance = hn::Sqrt(squared);
        const Lanes touching = hn::Abs(radius) + all(gaze.radius);
        const Lanes berth = hn::Min(touching + all(gaze.clearance + gaze.wings), distance * all(widest_sine));
        const auto companion = hn::RebindMask(Floats(), hn::LoadU(ints, discs.party + first) == hn::Set(ints, party));
        const auto unseen = hn::Or(companion, radius == zero);
        // Only strangers brake for the gap in a group.
        store(hn::IfThenElse(companion, radius, hn::Abs(radius)), discs.radius + first);
        store(x, sight.coming_x.data() + first);
        store(y, sight.coming_y.data() + first);
        store(hn::IfThenElse(unseen, all(never), hn::Sqrt(hn::Max(squared - berth * berth, zero))),
              sight.tangent.data() + first);
        store(hn::Max(distance - touching, all(0.01F)) / hn::Max(all(1) - all(gaze.lead) * receding, all(0.05F)),
              sight.distance.data() + first);
    }
}

/// Positive floats are in the order of their bits, and a minimum of integers is ready sooner.
HWY_INLINE Lanes nearer(hn::Mask<Floats> hit, Lanes cells, Lanes distance)
{
    const Ints ints;
    const auto least = hn::Min(hn::BitCast(ints, cells), hn::BitCast(ints, distance));
    return hn::IfThenElse(hit, hn::BitCast(Floats(), least), cells);
}

float fill(const Sight& sight, std::size_t count, const Table& table)
{
    constexpr float units = 1024; // to the depth; whole numbers add up alike in any order
    const Floats floats;
    const Ints ints;
    const float* const xs = sight.coming_x.data();
    const float* const ys = sight.coming_y.data();
    const float* const tangents = sight.tangent.data();
    const float* const distances = sight.distance.data();
    const Lanes depth = all(table.depth);
    const Lanes to_units = all(units / table.depth);
    auto lacking = hn::Zero(ints);
    std::size_t filled = 0;
    // Two vectors of cells share each disc's numbers, and neither waits for the other.
    for (std::size_t first = 0; first < table.size(); first += 2 * width()) {
        const std::size_t second = first + width();
        const Lanes along = load(table.along + first);
        const Lanes left = load(table.left + first);
        const Lanes next_along = load(table.along + second);
        const Lanes next_left = load(table.left + second);
        Lanes cells = depth;
        Lanes next_cells = depth;
        for (std::size_t i = 0; i < count; ++i) {
            const Lanes x = all(xs[i]);
            const Lanes y = all(ys[i]);
            cells = nearer(along * x + left * y > all(tangents[i]), cells, all(distances[i]));
            next_cells = nearer(next_along * x + next_left * y > all(tangents[i]), next_cells, all(distances[i]));
        }
        store(cells, table.distance + first);
        store(next_cells, table.distance + second);
    }
    for (std::size_t first = 0; first < table.size(); first += width()) {
        const Lanes cells = load(table.distance + first);
        const auto taken = hn::And(hn::FirstN(floats, table.size() - first), cells < depth);
        lacking = lacking + hn::ConvertTo(ints, hn::IfThenElseZero(taken, (depth - cells) * to_units));
        filled += hn::CountTrue(floats, taken);
    }
    const auto cells = static_cast<float>(table.size());
    return static_cast<float>(hn::GetLane(hn::SumOfLanes(ints, lacking))) * static_cast<float>(filled) /
           (units * cells * cells);
}

void enter_edge(const Table& table, Vec2f from, Vec2f to, float range)
{
    const Vec2f edge = to - from;
    const Lanes moment = all(std::max(cross(from, edge), 1e-9F));
    for (std::size_t first = 0; first < table.size(); first += width()) {
        const Lanes x = load(table.along + first);
        const Lanes y = load(table.left + first);
        const auto between = hn::And(all(from.x) * y >= all(from.y) * x, x * all(to.y) >= y * all(to.x));
        const Lanes distance = moment / hn::Max(x * all(edge.y) - y * all(edge.x), all(1e-12F));
        store(nearer(hn::And(between, distance < all(range)), load(table.distance + first), distance),
              table.distance + first);
    }
}

std::int32_t choose(const Table& table, const Preference& preference)
{
    constexpr float any_free = 1024; // outranks every length
    const Floats floats;
    Lanes numbers = hn::Iota(floats, 0) - all(static_cast<float>(table.half));
    Lanes best = all(-never);
    Lanes whose = all(0);
    for (std::size_t first = 0; first < table.size(); first += width()) {
        const Lanes distance = load(table.distance + first);
        const Lanes off = hn::Abs(numbers - all(preference.centre));
        const auto free = hn::And(distance >= all(table.depth), hn::Abs(numbers) <= all(preference.free_within));
        const Lanes length = (distance + all(preference.resolve)) * (all(1) - off * all(1 / preference.widest_turn));
        const Lanes score = hn::IfThenElse(free, all(any_free) - off, length);
        const auto better = hn::And(hn::FirstN(floats, table.size() - first), score >= best);
        best = hn::IfThenElse(better, score, best);
        whose = hn::IfThenElse(better, numbers, whose);
        numbers = numbers + all(static_cast<float>(width()));
    }
    const Lanes tied = hn::IfThenElse(best == hn::MaxOfLanes(floats, best), whose, all(-never));
    return static_cast<std::int32_t>(hn::GetLane(hn::MaxOfLanes(floats, tied)));
}

float safe_speed(const Sight& sight, const Headway& headway)
{
    constexpr float like_speed = 0.5F; // m/s
    const auto discs = pointers(sight.discs);
    const Lanes along_x = all(headway.direction.x);
    const Lanes along_y = all(headway.direction.y);
    const Lanes zero = all(0);
    Lanes least = all(headway.free_speed);
    for (std::size_t first = 0; first < sight.count; first += width()) {
        const Lanes x = load(discs.x + first);
        const Lanes y = load(discs.y + first);
        const Lanes radius = load(discs.radius + first);
        const Lanes ahead = x * along_x + y * along_y;
        const Lanes touching = radius + all(headway.radius);
        // Someone who is much more beside than ahead can be walked past.
        const Lanes lane = hn::Max(hn::Min(touching + all(headway.margin), ahead + ahead), all(1e-3F));
        const Lanes aside = (along_x * y - along_y * x) / lane;
        const Lanes gap = hn::Max(hn::Sqrt(x * x + y * y) - touching - all(headway.queue_gap), zero);
        // The limit fades out towards the edge of the lane, so that nobody brakes with a jerk.
        const Lanes limit = gap * all(headway.per_second) + aside * aside * (aside * aside) * all(headway.free_speed);
        auto counts = hn::And(radius > zero, ahead > zero);
        if (headway.only_alike) {
            const Lanes faster = load(discs.velocity_x + first) - along_x * all(headway.speed);
            const Lanes drift = load(discs.velocity_y + first) - along_y * all(headway.speed);
            counts = hn::And(counts, faster * faster + drift * drift < all(like_speed * like_speed));
        }
        least = hn::IfThenElse(counts, hn::Min(least, limit), least);
    }
    return hn::GetLane(hn::MinOfLanes(Floats(), least));
}

} // namespace
} // namespace ochlos::direction_table::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ochlos::direction_table {

HWY_EXPORT(gather);
HWY_EXPORT(hide);
HWY_EXPORT(anticipate);
HWY_EXPORT(fill);
HWY_EXPORT(enter_edge);
HWY_EXPORT(choose);
HWY_EXPORT(safe_speed);

Kernels kernels_for(std::string_view simd)
{
    const std::size_t index = dispatch_index(simd);
    return {HWY_DISPATCH_TABLE(gather)[index],     HWY_DISPATCH_TABLE(hide)[index],
            HWY_DISPATCH_TABLE(anticipate)[index], HWY_DISPATCH_TABLE(fill)[index],
            HWY_DISPATCH_TABLE(enter_edge)[index], HWY_DISPATCH_TABLE(choose)[index],
            HWY_DISPATCH_TABLE(safe_speed)[index]};
}

void Discs::make_room(std::size_t count)
{
    for (std::vector<float>* column : {&x, &y, &velocity_x, &velocity_y, &radius}) {
        column->resize(count + padding);
    }
    party.resize(count + padding);
}

void Sight::make_room(std::size_t candidates)
{
    if (close.size() < candidates + padding) {
        discs.make_room(2 * candidates);
        for (std::vector<float>* column : {&coming_x, &coming_y, &tangent, &distance}) {
            column->resize(2 * candidates + padding);
        }
        close.resize(2 * candidates + padding);
    }
}

} // namespace ochlos::direction_table
#endif
