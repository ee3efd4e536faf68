#include "studio/camera_path.hpp"

#include <gtest/gtest.h>

namespace ochlos::studio {
namespace {

TEST(CameraPath, ItPassesItsKeysSmoothlyAndOrbitsOnACircle)
{
    const std::vector<CameraKey> keys{{2, {"a", {50, 0}, 20, {}}},
                                      {6, {"b", {0, 50}, 20, {}}},
                                      {7, {"c", {0, 50}, 20, {}}},
                                      {12, {"d", {0, 50}, 20, {90, 80}}}};
    for (const CameraKey& key : keys) {
        const render::Eye eye = eye_at(keys, key.time, {});
        EXPECT_LT(glm::distance(eye.at, render::lift(key.viewpoint.eye, 20)), 1e-3);
        EXPECT_LT(glm::distance(eye.target, render::lift(key.viewpoint.target)), 1e-3);
    }
    for (int frame = 0; frame < 350; ++frame) {
        const render::Eye eye = eye_at(keys, frame / 25.0, {});
        const render::Eye next = eye_at(keys, (frame + 1) / 25.0, {});
        ASSERT_NEAR(length(render::flat(eye.at)), 50, 0.01);
        ASSERT_GT(std::min(eye.at.x, eye.at.y), -0.01) << "the long way round";
        ASSERT_LT(glm::distance(eye.at, next.at) + glm::distance(eye.target, next.target), 2.5);
    }
}

TEST(CameraPath, APlanShowsItsBoxExactly)
{
    const Box box{{700'000, 4'000'000}, {700'080, 4'000'020}};
    const Vec2 origin{700'030, 4'000'000};
    const Box shown = render::Eye::from(plan_viewpoint(box, {400, 300}), origin).plan({400, 300}).visible();
    EXPECT_NEAR(shown.low.x, -30, 0.01);
    EXPECT_NEAR(shown.high.x, 50, 0.01);
    EXPECT_NEAR(shown.centre().y, 10, 0.01);
}

} // namespace
} // namespace ochlos::studio
