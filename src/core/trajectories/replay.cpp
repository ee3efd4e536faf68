#include <utility>

#include "ochlos/trajectories.hpp"

namespace ochlos {
namespace {

Vec2 place_at(const Track& track, double frame)
{
    const auto later = std::ranges::upper_bound(track.samples, frame, {},
                                                [](const Sample& sample) { return static_cast<double>(sample.frame); });
    if (later == track.samples.begin() || later == track.samples.end()) {
        return (later == track.samples.begin() ? track.samples.front() : track.samples.back()).at;
    }
    const Sample& earlier = *std::prev(later);
    return Segment{earlier.at, later->at}.at((frame - static_cast<double>(earlier.frame)) /
                                             static_cast<double>(later->frame - earlier.frame));
}

/// Over so many frames to either side, or as many as the track has.
Vec2 mean_velocity(const Track& track, double frame, double reach, double fps)
{
    const double from = std::max(frame - reach, static_cast<double>(track.samples.front().frame));
    const double to = std::min(frame + reach, static_cast<double>(track.samples.back().frame));
    return to > from ? (place_at(track, to) - place_at(track, from)) * (fps / (to - from)) : Vec2{};
}

/// Heads sway, so the slower someone goes, the longer the time that shows which way they face.
Vec2 facing(const Track& track, double frame, double fps)
{
    constexpr double clear_progress = 0.5; // metres
    Vec2 velocity;
    for (double seconds = 0.6; seconds < 20 && length(velocity) * seconds < clear_progress; seconds *= 2) {
        velocity = mean_velocity(track, frame, seconds * fps, fps);
    }
    return unit(velocity) == Vec2{} ? Vec2{1, 0} : unit(velocity);
}

} // namespace

Replay::Replay(Trajectories trajectories, std::string name)
    : trajectories_(std::move(trajectories)), name_(std::move(name)), frames_(trajectories_.frames()),
      own_ids_(std::ranges::all_of(trajectories_.tracks, [](const Track& track) {
          return track.id > 0 && track.id < std::numeric_limits<std::uint32_t>::max();
      }))
{
}

double Replay::duration() const { return static_cast<double>(frames_.last - frames_.first) / trajectories_.fps; }

Scene Replay::stage() const
{
    Scene scene;
    scene.name = name_;
    scene.duration = std::max(duration(), 1.0);
    const Box box = trajectories_.box().grown(1);
    scene.ground = rectangle(box.low, box.high);
    if (!trajectories_.walkable.empty()) {
        scene.ground = trajectories_.walkable;
        for (Polygon& part : scene.ground.parts) {
            for (Ring& hole : std::exchange(part.holes, {})) {
                scene.buildings.emplace_back().outline = {{Polygon{std::move(hole)}}};
                scene.buildings.back().height = 1;
            }
        }
    }
    return scene;
}

Frame Replay::frame_at(double time) const
{
    constexpr double rounding = 1e-6;
    constexpr double usual_speed = 1.34;
    const double fps = trajectories_.fps;
    const double now = static_cast<double>(frames_.first) + time * fps;
    Frame frame{time, {}};
    std::uint32_t number = 0;
    for (const Track& track : trajectories_.tracks) {
        ++number;
        if (now < static_cast<double>(track.samples.front().frame) - rounding ||
            now > static_cast<double>(track.samples.back().frame) + rounding) {
            continue;
        }
        const Vec2 velocity = mean_velocity(track, now, 0.2 * fps, fps);
        frame.walkers.push_back({place_at(track, now), narrow(velocity), narrow(facing(track, now, fps)),
                                 static_cast<float>(std::min(length(velocity) / usual_speed, 1.0)),
                                 own_ids_ ? static_cast<std::uint32_t>(track.id) : number});
    }
    return frame;
}

double Replay::start_in(const Scene& flat)
{
    return flat.injectors.empty() ? 0 : std::ranges::min_element(flat.injectors, {}, &Injector::start)->start;
}

bool Showing::goes_on(const Simulation& simulation) const
{
    return replay && simulation.time() < Replay::start_in(simulation.world().layout()) + replay->duration() - 1e-9;
}

Frame Showing::crowd(const Simulation& simulation, double time) const
{
    return is_crowd(simulation.world()) ? replay->frame_at(time) : simulation.frame_at(time);
}

std::optional<Frame> Showing::over(const Simulation& simulation, double time) const
{
    const Scene& layout = simulation.world().layout();
    return replay && !layout.injectors.empty() ? std::optional(replay->frame_at(time - Replay::start_in(layout)))
                                               : std::nullopt;
}

} // namespace ochlos
