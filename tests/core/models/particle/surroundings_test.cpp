#include <gtest/gtest.h>

#include "models/particle/fixed_particles.hpp"
#include "models/particle/surroundings.hpp"
#include "support/audit.hpp"

namespace ochlos::test {
namespace {

using particle::fit_particles;

TEST(Attraction, SaturatesAtTheFreeSpeedWithTheRelaxationTime)
{
    Scene scene = with(open_ground({0, 0}, {5000, 40}), {"preset=paper", "relaxation_time=2", "time_step=0.01"});
    add_target(scene, "far", rectangle({4999, 0}, {5000, 40}));
    add_walker(scene, {20, 20}, {"far"}, 1.5);
    Simulation simulation({scene});
    for (const double time : {1.0, 2.0, 20.0}) {
        simulation.advance_to(time);
        EXPECT_NEAR(simulation.frame().walkers.at(0).velocity.x, 1.5 * (1 - std::exp(-time / 2)), 0.003);
    }
}

TEST(FixedParticles, OneForASquareAndAChainForALongBuilding)
{
    const auto square = fit_particles(rectangle({0, 0}, {10, 10}).parts[0]);
    ASSERT_EQ(square.size(), 1U);
    EXPECT_LT(length(square[0].at - Vec2{5, 5}), 1e-9);
    EXPECT_NEAR(square[0].thresholds[0], 5, 1e-9);

    const auto chain = fit_particles(Transform{{}, 30}.apply(rectangle({0, -4}, {40, 4})).parts[0]);
    EXPECT_EQ(chain.size(), 5U);
    for (const FixedParticle& link : chain) {
        EXPECT_NEAR(cross(direction_at(30), link.at), 0, 1e-9);
    }
}

TEST(FixedParticles, FollowTheLimbsOfAConcaveBuildingAndYieldToHandPlacedOnes)
{
    const Shape u{{Polygon{{{0, 0}, {20, 0}, {20, 20}, {0, 20}, {0, 17}, {17, 17}, {17, 3}, {0, 3}}}}};
    Scene scene = open_ground({-5, -5}, {25, 25});
    Building& building = add_building(scene, u);
    EXPECT_GT(particle::fixed_particles(scene).size(), 8U);
    for (const FixedParticle& fitted : particle::fixed_particles(scene)) {
        EXPECT_TRUE(inside(u, fitted.at)) << fitted.at.x << " " << fitted.at.y;
    }
    const std::vector<FixedParticle> by_hand{{{9, 9}, {1, 2, 3}}};
    building.particles = by_hand;
    EXPECT_EQ(particle::fixed_particles(scene), by_hand);
}

/// How far before a wall someone who heads straight for the target has slowed by 2%.
double reaction_distance(double wall_length, const std::string& particles)
{
    Scene scene =
        with(open_ground({-40, -40}, {40, 40}), {"preset=paper", "way_finding=false", "fixed_particles=" + particles});
    scene.duration = 30;
    add_building(scene, rectangle({0, -wall_length / 2}, {2, wall_length / 2}));
    add_target(scene, "out", rectangle({38, -1}, {40, 1}));
    add_walker(scene, {-30, 0.4}, {"out"}, 1.5);
    double distance = 0;
    watch(scene, [&](const Frame&, const Frame& now) {
        const Walker& walker = now.walkers.at(0);
        distance = now.time > 4 && walker.velocity.x < 1.47 ? std::max(distance, -walker.position.x) : distance;
    });
    return distance;
}

TEST(FixedParticles, PeopleReactEarlierToALargerWall)
{
    EXPECT_GT(reaction_distance(30, "true"), reaction_distance(6, "true") + 3);
    EXPECT_GT(reaction_distance(6, "true"), 1);
    EXPECT_LT(reaction_distance(30, "false"), 0.3);
}

TEST(FixedParticles, PeopleHeadForTheCornerAndNoDoorIsSealed)
{
    Scene scene = with(open_ground({-30, -20}, {30, 20}), {"preset=paper", "building_push=0.7"});
    add_building(scene, rectangle({0, -20}, {15, 9.75}));
    add_building(scene, rectangle({0, 10.25}, {15, 20}));
    add_target(scene, "out", rectangle({28, -20}, {30, 20}));
    add_walker(scene, {-28, -10}, {"out"});
    Simulation simulation({scene});
    simulation.advance_to(5);
    const Walker walker = simulation.frame().walkers.at(0);
    EXPECT_GT(dot(unit(widen(walker.velocity)), unit(Vec2{0, 10} - walker.position)), 0.999);
    simulation.advance_to(120);
    EXPECT_EQ(simulation.statistics().arrived, 1);
}

TEST(Place, IsToldByTheWidthAndNotByTheNearestWall)
{
    Scene scene = open_ground({0, -20}, {60, 20});
    add_building(scene, rectangle({0, 1}, {15, 20}));
    add_building(scene, rectangle({15, 6.5}, {30, 20}));
    add_building(scene, rectangle({0, -20}, {30, -1}));
    const World world(scene);
    const auto settings = read_settings(particle::fields(), require_model("particle").resolve({"paper"}));
    particle::Surroundings surroundings(world);
    surroundings.prepare(6, settings.square_width);
    const auto openness = [&](Vec2 p) { return surroundings.openness(p - world.origin(), settings); };
    EXPECT_EQ(openness({7, 0.5}), 0);
    EXPECT_NEAR(openness({23, 0}), (7.5 - 3) / (12 - 3), 1e-5);
    EXPECT_EQ(openness({30.3, -10}), 1);
    EXPECT_EQ(openness({45, 0}), 1);
}

TEST(Walls, NobodyFeelsAnyoneThroughOne)
{
    for (const char* preset : {"preset=default", "preset=paper"}) {
        Scene alone = with(open_ground({0, -3}, {30, 1}), {preset, "d3=6"});
        alone.transform.rotate = 25;
        add_building(alone, rectangle({-1, 0}, {31, 0.01}));
        add_target(alone, "east", rectangle({29, 0.01}, {30, 1}));
        add_target(alone, "west", rectangle({0, -3}, {1, 0}));
        add_walker(alone, {2, 0.3}, {"east"});
        Scene beside_a_crowd = alone;
        add_injector(beside_a_crowd, rectangle({5, -3}, {29, 0}), 100, {"west"});
        Simulation first({alone});
        Simulation second({beside_a_crowd});
        first.advance_to(15);
        second.advance_to(15);
        EXPECT_EQ(first.frame().walkers.at(0).position, second.frame().walkers.at(0).position) << preset;
    }
}

} // namespace
} // namespace ochlos::test
