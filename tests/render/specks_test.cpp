#include <gtest/gtest.h>

#include "ochlos/random.hpp"
#include "render/plan_renderer.hpp"
#include "render/specks.hpp"
#include "studio/job.hpp"
#include "support/scenes.hpp"

namespace ochlos::render {
namespace {

TEST(Specks, AThrongFromAfarLooksAsTheDiscShaderDrawsIt)
{
    constexpr int width = 401;
    constexpr int height = 300;
    const std::shared_ptr<void> context = studio::open_headless_context();
    const gl::Target target(width, height);
    const World world(test::open_ground({-100, -100}, {100, 100}));
    const Camera camera{{3, -2}, 2.5, {width, height}};
    PlanRenderer renderer;
    Frame frame;
    Random random(1, Purpose("specks"), 0);
    for (std::uint32_t id = 1; id <= 6000; ++id) {
        const Vec2 place{random.uniform(-90, 90), random.uniform(-70, 70)};
        frame.walkers.push_back({place, {}, narrow(direction_at(id)), 1, id});
    }
    const auto pixels = [&] {
        std::vector<std::uint8_t> bytes(std::size_t{4} * width * height);
        renderer.draw({world, frame, {}, camera, {.colouring = Colouring::direction}});
        glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, bytes.data());
        return bytes;
    };
    const std::vector<std::uint8_t> shaded = pixels();
    // A heap on the top edge makes them a throng.
    frame.walkers.resize(30'000, {camera.to_place({200, 0}) + world.origin(), {}, {1, 0}});
    ASSERT_TRUE(
        Specks::suit(disc_vertices({world, frame, {}, camera, {}}, {world.layout(), Colouring::origin}), camera));
    const std::vector<std::uint8_t> stamped = pixels();

    double sum = 0;
    const std::size_t below_heap = std::size_t{4} * width * (height - 3);
    for (std::size_t i = 0; i < below_heap; ++i) {
        const int difference = std::abs(stamped[i] - shaded[i]);
        ASSERT_LE(difference, 16) << i; // places are rounded to a sixteenth of a pixel
        sum += difference;
    }
    EXPECT_LT(sum / static_cast<double>(below_heap), 1);
}

} // namespace
} // namespace ochlos::render
