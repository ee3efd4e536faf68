#include "ochlos/trajectories.hpp"

#include <map>
#include <unordered_map>

namespace ochlos {

FrameRange Trajectories::frames() const
{
    FrameRange range;
    for (const Track& track : tracks) {
        const FrameRange own{track.samples.front().frame, track.samples.back().frame};
        range = range.count() == 0 ? own : FrameRange{std::min(range.first, own.first), std::max(range.last, own.last)};
    }
    return range;
}

std::int64_t Trajectories::stride() const
{
    std::map<std::int64_t, std::size_t> seen{{1, 0}};
    for (const Track& track : tracks) {
        for (std::size_t i = 1; i < track.samples.size(); ++i) {
            ++seen[track.samples[i].frame - track.samples[i - 1].frame];
        }
    }
    return std::ranges::max_element(seen, {}, [](const auto& entry) { return entry.second; })->first;
}

Box Trajectories::box() const
{
    Box box;
    for (const Track& track : tracks) {
        for (const Sample& sample : track.samples) {
            box.include(sample.at);
        }
    }
    return box;
}

void each_frame(Simulation& simulation, double fps, const std::function<void(std::int64_t, const Frame&)>& take,
                const std::function<bool()>& go_on)
{
    constexpr double rounding = 1e-9;
    auto number = static_cast<std::int64_t>(std::ceil(simulation.time() * fps - rounding));
    for (;;) {
        const double until = std::min(simulation.time(), simulation.run().scene.duration) + rounding;
        for (; static_cast<double>(number) / fps <= until; ++number) {
            take(number, simulation.frame_at(static_cast<double>(number) / fps));
        }
        if (simulation.finished() || (go_on && !go_on())) {
            return;
        }
        simulation.step();
    }
}

Trajectories trajectories_of(Simulation& simulation, double fps) { return trajectories_of(simulation, fps, {}); }

Trajectories trajectories_of(Simulation& simulation, double fps, const std::function<bool()>& go_on)
{
    Trajectories result{fps, {}, Transform{simulation.world().origin()}.apply(simulation.world().walkable()), "run"};
    std::unordered_map<std::uint32_t, std::size_t> places;
    const auto take = [&](std::int64_t number, const Frame& frame) {
        for (const Walker& walker : frame.walkers) {
            const auto [entry, fresh] = places.try_emplace(walker.id, result.tracks.size());
            if (fresh) {
                result.tracks.push_back({walker.id, {}});
            }
            result.tracks[entry->second].samples.push_back({number, walker.position});
        }
    };
    each_frame(simulation, fps, take, go_on);
    return result;
}

} // namespace ochlos
