// People without a route, under every model.
#include <map>

#include <gtest/gtest.h>

#include "ochlos/model.hpp"
#include "simulation/wandering.hpp"
#include "support/audit.hpp"
#include "support/towns.hpp"

namespace ochlos::test {
namespace {

/// One wanderer among goals that are named by letters.
Scene with_goals(std::vector<Goal> goals, const std::string& model = "grid")
{
    Scene scene = open_ground({-20, -20}, {20, 20});
    scene.model = model;
    add_walker(scene, goals.front().at + Vec2{0.1, 0.1}, {}).group_sizes = {1};
    scene.goal_graphs.emplace_back().goals = std::move(goals);
    return scene;
}

std::string visits(Scene scene, double duration)
{
    scene.duration = duration;
    std::string names;
    watch(scene, [&](const Frame&, const Frame& now) {
        for (const Goal& goal : scene.goal_graphs[0].goals) {
            if (length(now.walkers[0].position - goal.at) < 2.1 && !names.ends_with(goal.name)) {
                names += goal.name;
            }
        }
    });
    return names;
}

/// Five goals on a circle, each linked to all the others.
std::vector<Goal> pentagram()
{
    std::vector<Goal> goals;
    for (const std::string name : {"a", "b", "c", "d", "e"}) {
        Goal goal{name, direction_at(72.0 * static_cast<double>(goals.size())) * 15};
        std::ranges::transform(goals, std::back_inserter(goal.links), &Goal::name);
        goals.push_back(goal);
    }
    return goals;
}

bool repeats_within(const std::string& names, std::size_t gap)
{
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names.find(names[i], i + 1) <= i + gap) {
            return true;
        }
    }
    return false;
}

TEST(Wandering, NobodyReturnsToTheLastThreeGoalsUnderAnyModel)
{
    for (const ModelInfo* model : models()) {
        const Scene scene = with_goals(pentagram(), model->name);
        const std::string names = visits(scene, 1200).substr(1); // the birthplace was never chosen
        EXPECT_GT(names.size(), 50);
        EXPECT_FALSE(repeats_within(names, 3)) << names;
        EXPECT_TRUE(repeats_within(names, 4)) << names;
        EXPECT_TRUE(repeats_within(visits(with(scene, {"goal_memory=false"}), 1200), 2));
    }
}

TEST(Wandering, ADeadEndLeadsToTheOldestGoal)
{
    EXPECT_TRUE(visits(with_goals({{"a", {-10, 0}, 1, {"b"}}, {"b", {0, 0}, 1, {"c"}}, {"c", {10, 0}}}), 80)
                    .starts_with("abcbabcba"));
}

TEST(Wandering, NeighboursAreChosenByTheirWeightsAndBySpaceSyntax)
{
    // From the hub: a light leaf, a heavy leaf, and a goal with two more beyond it.
    const World world(with_goals({{"h", {0, 0}, 1, {"l", "w", "m"}},
                                  {"l", {9, 0}},
                                  {"w", {0, 9}, 2},
                                  {"m", {-9, 0}, 1, {"x", "y"}},
                                  {"x", {-15, 5}},
                                  {"y", {-15, -5}}}));
    const auto shares = [&](bool space_syntax) {
        std::array<double, 6> result{};
        for (std::uint64_t draw = 0; draw < 10'000; ++draw) {
            Random random(1, Purpose("test"), draw);
            result.at(next_goal(world.data().town(false), {0, Journey::nowhere, Journey::nowhere}, space_syntax,
                                random)) += 1e-4;
        }
        return result;
    };
    EXPECT_NEAR(shares(false)[1], 0.25, 0.015);
    EXPECT_NEAR(shares(false)[2], 0.5, 0.015);
    // Closeness is 1 + 2/2 + 2/3 for a leaf and 3 + 2/2 for the other; it counts squared.
    EXPECT_NEAR(shares(true)[3], 16 / (16 + 3 * 64.0 / 9), 0.015);
}

TEST(Wandering, ALinkThroughABuildingIsWalkedRoundIt)
{
    Scene scene = with_goals({{"a", {-12, 0}, 1, {"b"}}, {"b", {12, 0}}});
    add_building(scene, {{Polygon{{{-6, -9}, {4, -9}, {4, 9}, {-6, 9}, {-6, 8}, {3, 8}, {3, -8}, {-6, -8}}}}});
    EXPECT_TRUE(visits(scene, 130).starts_with("abab"));
}

TEST(Wandering, NarrowBlindAlleysTrapNobody)
{
    Scene scene = with(open_ground({0, 0}, {20, 20}), {"model=grid", "streets=false"});
    scene.duration = 400;
    add_building(scene, rectangle({0, 12}, {9.7, 20}));
    add_building(scene, rectangle({10.3, 12}, {20, 20}));
    add_injector(scene, scene.ground, 60, {});
    int deep_inside = 0;
    watch(scene, [&](const Frame&, const Frame& now) {
        for (const Walker& walker : now.walkers) {
            deep_inside += now.time > 60 && walker.position.y > 15 ? 1 : 0;
        }
    });
    EXPECT_EQ(deep_inside, 0);

    // A stored graph may lead there all the same.
    scene.goal_graphs.emplace_back().goals = {
        {"a", {3, 3}, 1, {"b", "c"}}, {"b", {17, 3}, 1, {"c"}}, {"c", {10, 9}, 1, {"d"}}, {"d", {10, 19}}};
    double stuck = 0;
    double all = 0;
    watch(scene, [&](const Frame&, const Frame& now) {
        stuck += static_cast<double>(std::ranges::count(now.walkers, Activity::stuck, &Walker::activity));
        all += static_cast<double>(now.walkers.size());
    });
    EXPECT_LT(stuck / all, 0.01);
}

TEST(Wandering, StopsLastAsLongAsAsked)
{
    Scene scene = with(with_goals(pentagram()), {"stop_chance=0.5", "stop_time=10"});
    scene.duration = 6000;
    double stops = 0;
    double seconds = 0;
    watch(scene, [&](const Frame& before, const Frame& now) {
        const bool stays = now.walkers[0].activity == Activity::staying;
        stops += stays && before.walkers[0].activity != Activity::staying ? 1 : 0;
        seconds += stays ? now.time - before.time : 0;
    });
    EXPECT_NEAR(stops / static_cast<double>(visits(scene, 6000).size()), 0.5, 0.08);
    EXPECT_NEAR(seconds / stops, 10, 0.7);
}

TEST(Wandering, PeopleStandWhereTheRunHasNoGoalsOrIsToldSo)
{
    const auto walks = [](const Scene& scene) {
        Simulation simulation({scene});
        simulation.advance_to(1);
        return simulation.frame().walkers.at(0).activity == Activity::walking;
    };
    EXPECT_TRUE(walks(four_blocks(1)));
    EXPECT_FALSE(walks(with(four_blocks(1), {"wander=false"})));
    EXPECT_FALSE(walks(with(four_blocks(1), {"model=particle"})));
    EXPECT_TRUE(walks(with(four_blocks(1), {"model=particle", "assume_town=true"})));
}

/// The share of all positions that are on the road of `four_blocks`, from its measures alone.
double share_on_road(const Scene& scene)
{
    std::vector<Box> footways;
    footways.reserve(12);
    for (const Building& block : scene.buildings) {
        footways.push_back(bounds(block.outline).grown(3));
    }
    for (const double y : {7, 30, 39, 62}) {
        footways.push_back({{40, y}, {52, y + 3}});
    }
    for (const double x : {7, 40, 49, 82}) {
        footways.push_back({{x, 30}, {x + 3, 42}});
    }
    double on_road = 0;
    double all = 0;
    watch(scene, [&](const Frame&, const Frame& now) {
        for (const Walker& walker : now.walkers) {
            on_road +=
                std::ranges::any_of(footways, [&](const Box& box) { return box.grown(0.02).contains(walker.position); })
                    ? 0
                    : 1;
            ++all;
        }
    });
    return all > 0 ? on_road / all : -1;
}

TEST(Streets, BareFootprintsGetACrowdThatKeepsOffTheRoad)
{
    Scene scene = four_blocks();
    scene.duration = 60;
    EXPECT_EQ(Simulation({scene}).statistics().present, 4 * (36 * 26 - 30 * 20) / 12);
    EXPECT_EQ(share_on_road(scene), 0);

    Scene crowded = four_blocks(900);
    crowded.duration = 30;
    EXPECT_EQ(share_on_road(crowded), 0);
    EXPECT_EQ(share_on_road(with(crowded, {"preset=paper"})), 0);
    EXPECT_GT(share_on_road(with(crowded, {"forbid_road=false"})), 0.002);
    EXPECT_GT(share_on_road(with(crowded, {"streets=false"})), 0.3);
}

TEST(Streets, RoutesKeepToTheFootwaysWhereTheSceneHasStreets)
{
    Scene scene = four_blocks();
    add_target(scene, "shop", rectangle({60, 39.5}, {62, 42}));
    add_injector(scene, rectangle({15, 30}, {25, 33}), 12, {"shop"});
    EXPECT_GT(share_on_road(scene), 0.4);
    scene.streets = Streets{};
    EXPECT_EQ(share_on_road(scene), 0);
    EXPECT_LT(share_on_road(with(scene, {"model=particle"})), 0.1);
    add_target(scene, "van", rectangle({45, 50}, {47, 52}));
    add_injector(scene, rectangle({65, 35}, {75, 37}), 6, {"shop", "van", "shop"});
    for (const ModelInfo* model : models()) {
        scene.model = model->name;
        EXPECT_EQ(audit(scene).end.arrived, 18);
    }
}

} // namespace
} // namespace ochlos::test
