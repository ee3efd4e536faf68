#pragma once

#include "ochlos/provenance.hpp"
#include "ochlos/trajectories.hpp"
#include "render/space_renderer.hpp"
#include "studio/job.hpp"

namespace ochlos::studio {

/// One view's run, as it is played for the camera.
class Take {
public:
    Take(Run run, const render::PlanStyle& style, std::shared_ptr<const Replay> replay = {});

    /// Goes forward to a time. `stepped` is called after each step on the way.
    void advance(double time, const std::function<void()>& stepped);
    /// Whether the run ended before this time.
    [[nodiscard]] bool over(double time) const { return ended() && time >= simulation_.time() - 1e-9; }
    [[nodiscard]] const Simulation& simulation() const { return simulation_; }
    /// Where a person was last seen, in the scene's own coordinates, smoothed as a hand-held camera would follow.
    std::optional<Vec2> track(std::uint32_t id);
    /// It refers to its arguments and to this take.
    [[nodiscard]] render::CrowdPicture picture(const render::Camera& camera, const render::PlanStyle& style) const;

    /// Null for a plan. It is shown the steps between pictures, so that people walk alike at any frame rate.
    std::unique_ptr<render::SpaceRenderer> renderer;

private:
    [[nodiscard]] bool ended() const { return simulation_.finished() && !showing_.goes_on(simulation_); }

    Simulation simulation_;
    Showing showing_;
    std::optional<Frame> measured_;
    render::PlanStyle style_;
    Frame frame_;
    render::Trails trails_;
    std::optional<Vec2> tracked_;
    double tracked_at_ = 0;
};

} // namespace ochlos::studio
