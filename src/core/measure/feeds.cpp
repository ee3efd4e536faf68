// Hands a meter the frames of a file or of a run.
#include "ochlos/measure.hpp"

namespace ochlos {

Survey measure(const Trajectories& trajectories, SurveyPlan plan, const std::function<bool()>& go_on)
{
    plan.walkable = plan.walkable.empty() ? trajectories.walkable : plan.walkable;
    if (Box box = trajectories.box().grown(0.2); plan.walkable.empty() && !box.empty()) {
        for (const Measurement& gauge : plan.gauges) {
            for (const Segment& edge : edges(gauge.area)) {
                box.include(edge.a);
            }
        }
        plan.walkable = rectangle(box.low, box.high);
    }
    Meter meter(plan, trajectories.fps, trajectories.stride());

    struct Cursor {
        std::int64_t id;
        std::span<const Sample> rest;
    };
    std::vector<Cursor> to_come;
    to_come.reserve(trajectories.tracks.size());
    for (const Track& track : trajectories.tracks) {
        to_come.push_back({track.id, track.samples});
    }
    const auto next_frame = [](const Cursor& cursor) { return cursor.rest.front().frame; };
    std::ranges::sort(to_come, std::greater(),
                      [&](const Cursor& cursor) { return std::pair(next_frame(cursor), cursor.id); });
    std::vector<Cursor> present;
    std::vector<Meter::Position> positions;
    while ((!to_come.empty() || !present.empty()) && (!go_on || go_on())) {
        std::int64_t frame = next_frame(to_come.empty() ? present.front() : to_come.back());
        std::ranges::for_each(present, [&](const Cursor& cursor) { frame = std::min(frame, next_frame(cursor)); });
        for (; !to_come.empty() && next_frame(to_come.back()) == frame; to_come.pop_back()) {
            present.push_back(to_come.back());
        }
        positions.clear();
        for (Cursor& cursor : present) {
            if (next_frame(cursor) == frame) {
                positions.push_back({cursor.id, cursor.rest.front().at});
                cursor.rest = cursor.rest.subspan(1);
            }
        }
        std::erase_if(present, [](const Cursor& cursor) { return cursor.rest.empty(); });
        meter.add(frame, positions);
    }
    // A file does not say why it ends. Three or more do not leave in the same frame.
    meter.finish(positions.size() < 3);
    return meter.survey();
}

Survey measure(Simulation& simulation, const SurveyPlan& plan, double fps, const std::function<bool()>& go_on)
{
    Meter meter(plan, fps);
    each_frame(
        simulation, fps, [&](std::int64_t number, const Frame& frame) { meter.add(number, frame); }, go_on);
    const Statistics end = simulation.statistics();
    meter.finish(simulation.finished() && end.present + end.waiting == 0);
    return meter.survey();
}

} // namespace ochlos
