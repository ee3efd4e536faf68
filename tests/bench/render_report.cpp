// Pictures a second at 1280 by 720, with the simulation in the same loop.
#include <chrono>

#include <fmt/format.h>

#include "render/gl.hpp"
#include "render/plan_renderer.hpp"
#include "render/space_renderer.hpp"
#include "studio/job.hpp"
#include "support/scenes.hpp"

namespace {

using namespace ochlos;
using namespace ochlos::render;

constexpr int width = 1280;
constexpr int height = 720;

Scene crowded_argos(double people)
{
    Scene scene = flatten(test::example("argos"));
    double usual = 0;
    std::ranges::for_each(scene.injectors,
                          [&](const Injector& one) { usual += static_cast<double>(one.count.value_or(0)); });
    for (Injector& injector : scene.injectors) {
        injector.count
            ? static_cast<void>(injector.count = std::llround(static_cast<double>(*injector.count) * people / usual))
            : static_cast<void>(*injector.rate *= people / usual);
    }
    return scene;
}

struct Figures {
    double milliseconds;
    std::uint64_t calls;
};

/// The mean over 200 pictures, after 100 in which most cells of the atlas are baked.
template <class Draw> Figures time_pictures(Simulation simulation, const Eye& start, double fps, float turn, Draw draw)
{
    const gl::Target target(width, height);
    const PlanStyle style{.perspective = true, .impostors = true};
    const double first = simulation.time();
    std::vector<std::uint32_t> pixels(std::size_t{width} * height);
    auto began = std::chrono::steady_clock::now();
    std::uint64_t calls = 0;
    for (int picture = -100; picture < 200; ++picture) {
        if (picture == 0) {
            began = std::chrono::steady_clock::now();
            calls = gl::draw_calls();
        }
        const double seconds = (picture + 100) / fps;
        const Eye eye = Eye::round(start.target, start.distance(), start.bearing() + turn * static_cast<float>(seconds),
                                   start.dip(), start.field_of_view);
        const Frame frame = simulation.frame_at(first + seconds);
        target.bind();
        draw(CrowdPicture{simulation.world(), frame, {}, eye.plan({width, height}), style, simulation.town()}, eye);
        glFlush();
        simulation.advance_to(first + seconds + 1 / fps); // beside the drawing, as in the workbench
        glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    }
    return {std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count() / 200,
            (gl::draw_calls() - calls) / 200};
}

void report(const std::string& name, const Scene& scene, double fps, std::string_view only)
{
    Simulation simulation({scene});
    simulation.advance_to(5);
    std::vector<std::pair<std::string, Eye>> eyes{
        {"all of it", Eye::over(bounds(simulation.world().layout().ground), {width, height})}};
    for (const Viewpoint& viewpoint : std::span(scene.viewpoints).first(2)) {
        eyes.emplace_back(viewpoint.name, Eye::from(viewpoint, simulation.world().origin()));
    }
    for (const auto& [view, eye] : eyes) {
        if (fmt::format("{}, {}", name, view).find(only) == std::string::npos) {
            continue;
        }
        PlanRenderer plan;
        const Figures discs = time_pictures(simulation.fork(), eye, fps, 0,
                                            [&](const CrowdPicture& picture, const Eye&) { plan.draw(picture); });
        const auto in_space = [&, start = eye](float turn) {
            SpaceRenderer space(SpaceRenderer::Quality::live);
            return time_pictures(simulation.fork(), start, fps, turn,
                                 [&](const CrowdPicture& picture, const Eye& now) { space.draw(picture, now); });
        };
        const Figures resting = in_space(0);
        const Figures turning = in_space(0.01F);
        fmt::print("| {} | {} | {} | {:.0f} | {:.0f} | {:.1f} | {} |\n", name, simulation.statistics().present, view,
                   1000 / resting.milliseconds, 1000 / turning.milliseconds, turning.milliseconds / discs.milliseconds,
                   turning.calls);
    }
}

} // namespace

int main(int argc, char** argv)
{
    try {
        const std::shared_ptr<void> context = studio::open_headless_context();
        fmt::print("{}\n\n| Scene | People | View | At rest | Turning | Turning, time over the plan's | Draw calls "
                   "|\n|---|---|---|---|---|---|---|\n",
                   reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
        const std::string_view only = argc > 1 ? argv[1] : "";
        report("Argos", crowded_argos(2000), 25, only);
        report("City", test::example("city"), 15, only);
    } catch (const std::exception& error) {
        static_cast<void>(std::fputs(error.what(), stderr));
        return 1;
    }
}
