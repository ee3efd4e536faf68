#include <numbers>

#include <gtest/gtest.h>

#include "ochlos/sight.hpp"
#include "support/audit.hpp"

namespace ochlos::test {
namespace {

Scene pillared_square()
{
    Scene scene = open_ground({0, 0}, {20, 20});
    add_building(scene, rectangle({9, 9}, {11, 11})).name = "pillar";
    return scene;
}

TEST(Isovist, IsTheRoomLessTheShadow)
{
    Scene scene = pillared_square();
    // From 4 m before the pillar its shadow is a trapezoid, 2 m wide at first and 7.5 m at the far wall.
    EXPECT_NEAR(Outlook(World(scene)).from({5, 10})->area, 400 - 11 * (2 + 7.5) / 2, 0.01);
    EXPECT_NEAR(Outlook(World(scene)).from({5, 10}, 3)->area, 9 * std::numbers::pi, 0.01);
    EXPECT_FALSE(Outlook(World(scene)).from({10, 10}));
    scene.buildings[0].height = 1;
    const Isovist open = Outlook(World(scene)).from({5, 10}).value();
    EXPECT_NEAR(open.area, 400, 0.01);
    EXPECT_NEAR(open.perimeter, 80, 0.01);
    EXPECT_NEAR(open.farthest, std::hypot(15, 10), 0.001);
}

TEST(Isovist, HoldsJustThePointsThatNoWallHides)
{
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        const World world(random_site(seed));
        const Box box = bounds(world.walkable());
        Random random(seed, Purpose("test"), 0);
        const auto anywhere = [&] {
            for (;;) {
                if (const Vec2 p{random.uniform(box.low.x, box.high.x), random.uniform(box.low.y, box.high.y)};
                    inside(world.walkable(), p)) {
                    return p;
                }
            }
        };
        const Vec2 eye = anywhere();
        const Shape seen = Outlook(world).from(eye + world.origin()).value().shape;
        for (int i = 0; i < 300; ++i) {
            const Segment look{eye, anywhere()};
            EXPECT_EQ(
                inside(seen, look.b + world.origin()),
                std::ranges::none_of(world.walls(), [&](const Segment& wall) { return look.crossing(wall) <= 1; }))
                << seed;
        }
    }
}

TEST(VisualIntegration, OfAnLIsHighestInItsCorner)
{
    // Arms one cell wide, of nine cells each beyond the corner's.
    Scene scene = open_ground({0, 0}, {10, 10});
    add_building(scene, rectangle({0.9, 0.9}, {10, 10}));
    const VisibilityMaps maps = analyse_visibility(World(scene), 1.0);
    EXPECT_EQ(maps.mean_depth.at({0.5, 0.5}), 1);
    EXPECT_EQ(maps.mean_depth.at({9.5, 0.5}), 1.5);
    EXPECT_EQ(maps.in_sight.at({0.5, 9.5}), 10);
    // Hillier and Hanson's table has a D-value of 0.231 for 19 spaces.
    EXPECT_NEAR(maps.integration.at({9.5, 0.5}), 0.231 / (2 * 0.5 / 17), 0.02);
    EXPECT_GT(maps.integration.at({0.5, 0.5}), maps.integration.at({9.5, 0.5}));
    EXPECT_TRUE(std::isnan(maps.integration.at({5, 5})));
    EXPECT_THROW(analyse_visibility(World(scene), 0.001), InputError);
}

TEST(VisualIntegration, HasTheDepthsOfFloydAndWarshall)
{
    const World world(random_site(3));
    const Raster depths = analyse_visibility(world, 1.6).mean_depth;
    std::vector<Vec2> points;
    for (std::size_t i = 0; i < depths.values.size(); ++i) {
        if (!std::isnan(depths.values[i])) {
            points.push_back(depths.box_of(i).centre() - world.origin());
        }
    }
    const std::size_t count = points.size();
    ASSERT_GT(count, 128U);
    std::vector<double> steps(count * count);
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Segment look{points[i / count], points[i % count]};
        const bool clear =
            std::ranges::none_of(world.walls(), [&](const Segment& wall) { return look.crossing(wall) <= 1; });
        steps[i] = look.a == look.b ? 0 : clear ? 1 : Box::far;
    }
    for (std::size_t via = 0; via < count; ++via) {
        for (std::size_t i = 0; i < steps.size(); ++i) {
            steps[i] = std::min(steps[i], steps[i / count * count + via] + steps[via * count + i % count]);
        }
    }
    for (std::size_t i = 0; i < count; ++i) {
        double sum = 0;
        std::ranges::for_each(std::span(steps).subspan(i * count, count), [&](double depth) { sum += depth; });
        EXPECT_NEAR(depths.at(points[i] + world.origin()), sum / static_cast<double>(count - 1), 1e-5);
    }
}

TEST(VisualIntegration, DrawsTheGridModelsWanderersToTheSquare)
{
    Scene scene = open_ground({0, 0}, {60, 30});
    add_building(scene, rectangle({30, 3}, {57, 30}));
    scene.goal_graphs.emplace_back().goals = {{"fork", {31, 1.5}, 1, {"square", "bend"}},
                                              {"square", {10, 2}},
                                              {"bend", {58.5, 1.5}, 1, {"alley"}},
                                              {"alley", {58.5, 25}}};
    add_injector(scene, rectangle({25, 0}, {35, 3}), 20, {});
    scene = with(scene, {"model=grid"});
    const auto in_the_square = [](const Scene& tuned) {
        Simulation simulation({tuned});
        double sum = 0;
        for (int second = 0; second < 600; ++second) {
            simulation.advance_to(second);
            std::ranges::for_each(simulation.frame().walkers,
                                  [&](const Walker& walker) { sum += walker.position.x < 30 ? 1 : 0; });
        }
        return sum;
    };
    EXPECT_GT(in_the_square(with(scene, {"goal_memory=false", "visual_integration=true"})),
              1.2 * in_the_square(with(scene, {"goal_memory=false"})));
}

TEST(Viewshed, GivesTheShareOfTheOutlineWithinRange)
{
    Scene scene = pillared_square();
    add_building(scene, rectangle({14, 0}, {14.2, 20}));
    const Raster seen = viewshed(World(scene), "pillar", 8).value();
    EXPECT_NEAR(seen.at({5, 10}), 25, 1);
    EXPECT_NEAR(seen.at({6, 6}), 50, 1);
    EXPECT_TRUE(std::isnan(seen.at({15, 10})));
    EXPECT_TRUE(std::isnan(seen.at({2, 2})));
    EXPECT_FALSE(viewshed(World(scene), "altar", 8));
}

} // namespace
} // namespace ochlos::test
