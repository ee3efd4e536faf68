#include "render/people/strides.hpp"

#include "ochlos/random.hpp"

namespace ochlos::render {
namespace {

constexpr double leash = 0.3;

/// The thresholds differ up and down, so that nobody flickers between two paces.
Stride::Pace pace_for(float speed, Stride::Pace present)
{
    using enum Stride::Pace;
    if (speed < (present == standing ? 0.18F : 0.08F)) {
        return standing;
    }
    return speed < (present == walking ? 0.5F : 0.65F) ? short_steps : walking;
}

Stride first_stride(const Walker& walker, const AtlasLayout& layout)
{
    const Stride::Pace pace = pace_for(length(walker.velocity), Stride::Pace::standing);
    const Vec2f facing = unit(pace == Stride::Pace::standing ? walker.heading : walker.velocity);
    const Vec2f heading = facing == Vec2f{} ? Vec2f{1, 0} : facing;
    return {walker.id,
            appearance_of(walker.id, layout),
            walker.position,
            walker.position - widen(heading) * leash,
            heading,
            walker.velocity,
            static_cast<float>(Random(0, Purpose("first phase"), walker.id).uniform(0, 0.999)),
            pace};
}

void advance(Stride& stride, Vec2 to, float seconds, const AtlasLayout& layout)
{
    constexpr float memory = 0.3F; // seconds
    constexpr float fastest_turn = 300 * degree; // a second
    const Vec2f moved = narrow(to - stride.position);
    stride.position = to;
    stride.velocity += (moved / seconds - stride.velocity) * (seconds / (seconds + memory));
    stride.pace = pace_for(length(stride.velocity), stride.pace);

    Vec2f wanted = stride.heading;
    if (const Vec2 pull = to - stride.trailer; length(pull) > leash) {
        stride.trailer = to - unit(pull) * leash;
        wanted = stride.pace == Stride::Pace::standing ? wanted : narrow(unit(pull));
    }
    const float off = std::atan2(cross(stride.heading, wanted), dot(stride.heading, wanted));
    // Slow people turn slowly, which keeps a jam calm.
    const float most = fastest_turn * seconds * std::clamp(length(stride.velocity), 0.1F, 1.0F);
    const float turn = std::clamp(off, -most, most);
    stride.heading = unit(stride.heading * std::cos(turn) + left_of(stride.heading) * std::sin(turn));

    const bool short_steps = stride.pace != Stride::Pace::walking && layout.short_stride > 0;
    const float cycle = (short_steps ? layout.short_stride : layout.stride) * stride.appearance.size;
    stride.phase = glm::fract(stride.phase + std::copysign(length(moved), dot(moved, stride.heading)) / cycle);
}

} // namespace

Appearance appearance_of(std::uint32_t id, const AtlasLayout& layout)
{
    Random random(0, Purpose("appearance"), id);
    double total = 0;
    std::ranges::for_each(layout.figures, [&](const AtlasLayout::Figure& figure) { total += figure.weight; });
    double lot = random.uniform(0, total);
    std::size_t figure = 0;
    for (; figure + 1 < layout.figures.size() && lot >= layout.figures[figure].weight; ++figure) {
        lot -= layout.figures[figure].weight;
    }
    const double size = (layout.figures[figure].woman ? 0.95 : 1.02) + random.uniform(-0.055, 0.055);
    return {static_cast<int>(figure), static_cast<float>(size), static_cast<std::uint32_t>(random.bits())};
}

void Strides::follow(const Frame& frame, const AtlasLayout& layout)
{
    constexpr double longest_gap = 2;
    constexpr double fastest = 12; // m/s; a longer move is a cut to another run
    const double seconds = frame.time - std::exchange(time_, frame.time);
    if (std::exchange(figures_, layout.figures.size()) != layout.figures.size() || seconds < 0 ||
        seconds > longest_gap) {
        strides_.clear();
    }
    std::vector<Stride> next;
    next.reserve(frame.walkers.size());
    auto known = strides_.begin();
    for (const Walker& walker : frame.walkers) {
        known = std::find_if(known, strides_.end(), [&](const Stride& stride) { return stride.id >= walker.id; });
        if (known == strides_.end() || known->id != walker.id ||
            length(walker.position - known->position) > fastest * seconds + 1e-6) {
            next.push_back(first_stride(walker, layout));
            continue;
        }
        next.push_back(*known);
        if (seconds > 1e-9) {
            advance(next.back(), walker.position, static_cast<float>(seconds), layout);
        }
    }
    strides_ = std::move(next);
}

} // namespace ochlos::render
