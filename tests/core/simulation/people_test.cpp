// Who enters when, and where they go.
#include <map>

#include <gtest/gtest.h>

#include "support/audit.hpp"

namespace ochlos::test {
namespace {

Scene hall()
{
    Scene scene = open_ground({0, 0}, {40, 20});
    add_target(scene, "east", rectangle({39, 0}, {40, 20}));
    return scene;
}

TEST(Injector, FollowsItsStartRateAndCount)
{
    Scene scene = hall();
    Injector& injector = add_injector(scene, rectangle({0, 0}, {5, 20}), 12, {"east"});
    injector.rate = 2.5;
    injector.start = 3;
    const Statistics end = watch(scene, [](const Frame&, const Frame& now) {
        const double due = std::clamp(1 + std::floor((now.time - 3) * 2.5 + 1e-6), 0.0, 12.0);
        EXPECT_TRUE(now.time > 15 || static_cast<double>(now.walkers.size()) == due) << now.time;
    });
    EXPECT_EQ(end.arrived, 12);
}

TEST(Injector, FitsTwoPeopleASquareMetreAtOnce)
{
    for (const Vec2 size : {Vec2{1, 1}, Vec2{20, 1}, Vec2{6, 2}, Vec2{3, 3}, Vec2{30, 20}}) {
        for (std::uint64_t seed = 1; seed <= 10; ++seed) {
            Scene scene = open_ground({0, 0}, {size.x + 1, size.y});
            scene.seed = seed;
            add_injector(scene, rectangle({0, 0}, size), std::lround(2 * size.x * size.y), {});
            const Simulation simulation({scene});
            EXPECT_EQ(simulation.statistics().waiting, 0) << size.x << " by " << size.y;
            EXPECT_GE(closest_pair(simulation.frame()), 0.4 - 1e-9);
        }
    }
}

TEST(Injector, WhoeverFindsNoRoomWaitsAndIsCounted)
{
    Scene scene = hall();
    add_injector(scene, rectangle({1, 1}, {2, 2}), 50, {"east"});
    Simulation simulation({scene});
    EXPECT_GT(simulation.statistics().waiting, 35);
    EXPECT_EQ(simulation.statistics().waiting + simulation.statistics().injected, 50);
    simulation.advance_to(600);
    EXPECT_EQ(simulation.statistics().arrived, 50);
    EXPECT_LT(simulation.time(), 100);
}

TEST(Injector, LeavesOutAWalledOffPartOfItsArea)
{
    Scene scene = hall();
    add_building(scene, {{Polygon{{{2, 2}, {8, 2}, {8, 8}, {2, 8}}, {{{3, 3}, {7, 3}, {7, 7}, {3, 7}}}}}});
    add_injector(scene, rectangle({0, 0}, {10, 10}), 60, {"east"});
    EXPECT_EQ(World(scene).warnings().size(), 1U);
    EXPECT_EQ(audit(scene).end.arrived, 60);
}

TEST(Injector, DrawsRoutesAndSpeedsAsStated)
{
    Scene scene = open_ground({-400, -200}, {400, 200});
    add_target(scene, "east", rectangle({399, -200}, {400, 200}));
    add_target(scene, "west", rectangle({-400, -200}, {-399, 200}));
    Injector& injector = add_injector(scene, rectangle({-350, -190}, {350, 190}), 4000, {});
    injector.routes = {{{"east"}, 3}, {{"west"}, 1}};
    injector.speed = Spread{1.1, 0.15};
    Simulation simulation({with(scene, {"d1=0.1", "d2=0.1", "d3=0.1"})});
    simulation.advance_to(4);
    double eastward = 0;
    double mean = 0;
    double squares = 0;
    for (const Walker& walker : simulation.frame().walkers) {
        eastward += walker.velocity.x > 0 ? 1.0 / 4000 : 0;
        mean += length(walker.velocity) / 4000;
        squares += length_squared(walker.velocity) / 4000;
    }
    EXPECT_NEAR(eastward, 0.75, 0.025);
    EXPECT_NEAR(mean, 1.1, 0.01);
    EXPECT_NEAR(std::sqrt(squares - mean * mean), 0.15, 0.01);
}

TEST(Injector, PairsEnterAndStayTogether)
{
    Scene scene = hall();
    Injector& injector = add_injector(scene, rectangle({0, 0}, {5, 20}), 40, {"east"});
    injector.rate = 1;
    injector.group_sizes = {0, 1};
    double furthest = 0;
    watch(scene, [&](const Frame&, const Frame& now) {
        for (const Walker& first : now.walkers) {
            if (const Walker* second = first.id % 2 == 1 ? find_walker(now, first.id + 1) : nullptr) {
                furthest = std::max(furthest, length(first.position - second->position));
            }
        }
    });
    EXPECT_GT(furthest, 0.4);
    EXPECT_LT(furthest, 2.5);
}

TEST(Route, VisitsTargetsInOrderAndStays)
{
    Scene scene = hall();
    add_target(scene, "well", rectangle({20, 14}, {26, 20})).stay = Spread{12, 0};
    add_target(scene, "back", rectangle({5, 0}, {8, 3}));
    add_walker(scene, {37, 10}, {"well", "back", "east"});
    std::vector<std::string> visited;
    double stayed = 0;
    double still = 0;
    watch(scene, [&](const Frame& before, const Frame& now) {
        const Walker& walker = now.walkers.at(0);
        stayed += walker.activity == Activity::staying ? now.time - before.time : 0;
        still += length(walker.velocity) < 0.1 ? now.time - before.time : 0;
        for (const Target& target : scene.targets) {
            if (inside(target.area, walker.position) && !inside(target.area, before.walkers.at(0).position)) {
                visited.push_back(target.name);
            }
        }
    });
    EXPECT_EQ(visited, (std::vector<std::string>{"well", "back", "east"}));
    EXPECT_NEAR(stayed, 12, 0.17);
    EXPECT_GT(still, 4);
}

TEST(Zone, ChangesParametersInsideOnlyAndTheLaterOneWins)
{
    Scene scene = hall();
    for (const auto& [west, factor] : {std::pair{10.0, 0.5}, {20.0, 1.5}}) {
        Zone& zone = scene.zones.emplace_back();
        zone.area = rectangle({west, 0}, {30, 20});
        zone.parameters["particle"].values["speed_factor"] = factor;
    }
    add_walker(scene, {1, 10}, {"east"}, 1.2);
    std::map<int, double> speed_at;
    watch(scene, [&](const Frame&, const Frame& now) {
        speed_at[static_cast<int>(now.walkers.at(0).position.x)] = length(now.walkers.at(0).velocity);
    });
    EXPECT_NEAR(speed_at[8], 1.2, 0.01);
    EXPECT_NEAR(speed_at[18], 0.6, 0.01);
    EXPECT_NEAR(speed_at[28], 1.8, 0.01);
    EXPECT_NEAR(speed_at[38], 1.2, 0.01);
}

} // namespace
} // namespace ochlos::test
