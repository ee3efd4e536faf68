#include "studio/take.hpp"

namespace ochlos::studio {

Take::Take(Run run, const render::PlanStyle& style, std::shared_ptr<const Replay> replay)
    : simulation_(std::move(run)), showing_{std::move(replay)}, style_(style), frame_(showing_.crowd(simulation_, 0)),
      trails_(style.trail_seconds + 1)
{
    trails_.add(frame_);
}

void Take::advance(double time, const std::function<void()>& stepped)
{
    constexpr double warm_up = 3; // seconds in which headings and paces settle
    while (simulation_.time() < time - 1e-9 && !ended()) {
        const double now = simulation_.time();
        if (renderer && style_.impostors && now > std::max(frame_.time, time - warm_up)) {
            frame_ = showing_.crowd(simulation_, now);
            renderer->follow(picture({}, style_));
        }
        simulation_.step();
        if (style_.trails && simulation_.time() > time - style_.trail_seconds - 1 &&
            trails_.wants_frame(simulation_.time())) {
            trails_.add(showing_.crowd(simulation_, simulation_.time()));
        }
        stepped();
    }
    frame_ = showing_.crowd(simulation_, time);
    measured_ = showing_.over(simulation_, time);
    if (time > simulation_.time() + 1e-9) {
        std::erase_if(frame_.walkers, [](const Walker& walker) { return walker.activity == Activity::arrived; });
    }
    frame_.time = time;
}

std::optional<Vec2> Take::track(std::uint32_t id)
{
    constexpr double lag = 0.4; // seconds
    const auto found = std::ranges::lower_bound(frame_.walkers, id, {}, &Walker::id);
    if (found != frame_.walkers.end() && found->id == id) {
        const double kept = std::exp((std::exchange(tracked_at_, frame_.time) - frame_.time) / lag);
        tracked_ = found->position + (tracked_.value_or(found->position) - found->position) * kept;
    }
    return tracked_;
}

render::CrowdPicture Take::picture(const render::Camera& camera, const render::PlanStyle& style) const
{
    render::CrowdPicture result{simulation_.world(), frame_, trails_, camera, style, simulation_.town()};
    result.measured = measured_ ? &*measured_ : nullptr;
    return result;
}

} // namespace ochlos::studio
