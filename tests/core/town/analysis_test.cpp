// The space analysis, on maps whose answers can be worked out on paper.
#include <set>

#include <gtest/gtest.h>

#include "ochlos/scene_file.hpp"
#include "simulation/world_data.hpp"
#include "support/files.hpp"
#include "support/towns.hpp"
#include "town/goal_draft.hpp"

namespace ochlos::test {
namespace {

std::ptrdiff_t crossings(const Town& town) { return std::ranges::count_if(town.links, &Town::Link::crossing); }

bool has_goal_at(const World& world, Vec2 place)
{
    return std::ranges::any_of(world.town(true).goals,
                               [&](const Town::Goal& goal) { return length(goal.at + world.origin() - place) < 0.02; });
}

std::size_t goals_reached_from_first(const Town& town)
{
    std::set<std::uint32_t> reached{0};
    for (std::size_t before = 0; before != reached.size();) {
        before = reached.size();
        for (const Town::Link& link : town.links) {
            if (reached.contains(link.a) || reached.contains(link.b)) {
                reached.insert({link.a, link.b});
            }
        }
    }
    return reached.size();
}

Scene one_block(Ring outline)
{
    Scene scene = open_ground({-60, -60}, {60, 60});
    add_building(scene, {{Polygon{std::move(outline)}}});
    return scene;
}

TEST(Analysis, FourBlocksHaveSixteenCornersAndEightCrossingsAtAnyAngle)
{
    for (const double degrees : {0.0, 7.0, 30.0, 45.0, 111.0}) {
        SCOPED_TRACE(degrees);
        Scene scene = four_blocks();
        scene.transform = {{651'900, 4'166'200}, degrees};
        const World world(scene);
        const Town& town = world.town(true);
        EXPECT_NEAR(area(town.pavements), 4 * (36 * 26 - 30 * 20), 0.01);
        EXPECT_EQ(town.goals.size(), 16);
        EXPECT_EQ(town.links.size(), 16 + 8);
        EXPECT_EQ(crossings(town), 8);
        for (const Building& block : scene.buildings) {
            const Box middle = bounds(block.outline).grown(1.5);
            for (const Vec2 corner :
                 {middle.low, middle.high, {middle.low.x, middle.high.y}, {middle.high.x, middle.low.y}}) {
                EXPECT_TRUE(has_goal_at(world, scene.transform.apply(corner)));
            }
        }
        for (const Town::Link& link : town.links) {
            EXPECT_TRUE(!link.crossing || std::abs(length(town.goals[link.a].at - town.goals[link.b].at) - 9) < 0.02);
        }
    }
}

TEST(Analysis, ConcaveBlocksGetAGoalInEachInnerCorner)
{
    const World ell(one_block({{0, 0}, {40, 0}, {40, 15}, {15, 15}, {15, 40}, {0, 40}}));
    EXPECT_EQ(ell.town(true).goals.size(), 6);
    EXPECT_EQ(ell.town(true).links.size(), 6);
    EXPECT_TRUE(has_goal_at(ell, {16.5, 16.5}));

    // The mouth of the yard is a street of its own, so one crossing spans it.
    const World yard(one_block({{0, 0}, {45, 0}, {45, 40}, {30, 40}, {30, 15}, {15, 15}, {15, 40}, {0, 40}}));
    EXPECT_EQ(yard.town(true).goals.size(), 8);
    EXPECT_EQ(crossings(yard.town(true)), 1);
    EXPECT_TRUE(has_goal_at(yard, {28.5, 16.5}));
}

TEST(Analysis, PointsOnAStraightWallAreNoCornersButARoundBlockGetsALoop)
{
    EXPECT_EQ(
        World(one_block({{0, 0}, {10, 0}, {20, 0.3}, {40, 0}, {40, 20}, {17, 20}, {0, 20}})).town(true).goals.size(),
        4);
    Ring circle(360);
    std::ranges::generate(circle, [degrees = 0]() mutable { return direction_at(degrees++) * 50; });
    const World round(one_block(circle));
    const Town& town = round.town(true);
    // A chord between goals 51.5 m from the centre has to stay 50.2 m from it.
    EXPECT_GE(town.goals.size(), 14);
    EXPECT_LE(town.goals.size(), 32);
    EXPECT_EQ(town.links.size(), town.goals.size());
    EXPECT_EQ(crossings(town), 0);
}

TEST(Analysis, AStreetThatEndsOnAnotherGetsCrossingsToTheFarPavement)
{
    Scene scene = four_blocks();
    scene.buildings.resize(2);
    add_building(scene, rectangle({10, 42}, {82, 62}));
    const World world(scene);
    EXPECT_EQ(world.town(true).goals.size(), 12 + 2);
    EXPECT_EQ(crossings(world.town(true)), 2 + 4);
    EXPECT_TRUE(has_goal_at(world, {41.5, 40.5}));
}

TEST(Analysis, NearGoalsMergeAtTheirBarycentreAndKeepBothSetsOfNeighbours)
{
    GoalDraft draft{{{{0, 0}}, {{1, 1}}, {{-9, 0}}, {{9, 1}}, {{1, 9}}}};
    for (const auto& [a, b] : {std::pair{0U, 1U}, {0U, 2U}, {1U, 3U}, {1U, 4U}}) {
        draft.link(a, b);
    }
    draft.merge_near_goals(Region(rectangle({-20, -20}, {20, 20})), 2);
    ASSERT_EQ(draft.goals.size(), 4);
    EXPECT_EQ(draft.goals[0].at, (Vec2{0.5, 0.5}));
    EXPECT_EQ(draft.goals[0].neighbours, (std::set{1U, 2U, 3U}));
}

/// Blocks of every kind thrown on a field: they overlap, leave cracks and alleys, and stick out of the ground.
Scene jumble(std::uint64_t seed)
{
    Random random(seed, Purpose("jumble"), 0);
    Scene scene = open_ground({0, 0}, {150, 120});
    for (int block = 0; block < 14; ++block) {
        const Vec2 size{random.uniform(2, 30), random.uniform(2, 30)};
        const Ring ell{{0, 0}, {size.x, 0}, {size.x, size.y / 2}, size / 2, {size.x / 2, size.y}, {0, size.y}};
        const Ring spike{{0, 0}, {size.x, 0}, {0, size.y}};
        add_building(scene, block % 3 == 0 ? rectangle({}, size) : Shape{{Polygon{block % 3 == 1 ? ell : spike}}})
            .transform = {{random.uniform(0, 150), random.uniform(0, 120)}, random.uniform(0, 360)};
    }
    return scene;
}

TEST(Analysis, EveryPavementHasAGoalInSightAndEveryGoalReachesAllOthers)
{
    std::vector<Scene> scenes{load_scene(project_file("scenes/city.json")), crooked_town(200, 0)};
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        scenes.push_back(jumble(seed));
    }
    for (std::size_t number = 0; number < scenes.size(); ++number) {
        SCOPED_TRACE(number);
        const World world(scenes[number]);
        const Town& town = world.town(true);
        const Region pavements(town.pavements);
        Random random(1, Purpose("pavement"), 0);
        for (int sample = 0; sample < 300; ++sample) {
            const Vec2 p = pavements.sample(random);
            EXPECT_TRUE(!world.can_walk(p, p) || std::ranges::any_of(town.goals, [&](const Town::Goal& goal) {
                return world.can_walk(p, goal.at);
            }));
        }
        for (const Town::Link& link : town.links) {
            EXPECT_TRUE(world.can_walk(town.goals[link.a].at, town.goals[link.b].at));
        }
        if (world.data().body_space.parts.size() == 1) {
            EXPECT_EQ(goals_reached_from_first(town), town.goals.size());
        }
    }
}

TEST(Analysis, IntegrationIsHighestInTheMiddleOfAChain)
{
    Scene scene = open_ground({0, 0}, {40, 10});
    scene.goal_graphs.emplace_back().goals = {{"a", {5, 5}, 1, {"b"}}, {"b", {15, 5}, 1, {"c"}}, {"c", {25, 5}}};
    const World world(scene);
    // 1 + 1/2, 1 + 1 and 1 + 1/2, over their mean.
    EXPECT_DOUBLE_EQ(world.town(false).goals[0].integration, 0.9);
    EXPECT_DOUBLE_EQ(world.town(false).goals[1].integration, 1.2);
}

TEST(StoredGoals, AreTheDerivedOnesAndWinOnceChanged)
{
    Scene scene = four_blocks(10);
    scene.transform = {{500, -300}, 25, 1.5};
    const World derived(scene);
    store_goal_graph(scene, derived);
    scene = parse_scene(to_json(scene));
    const World stored(scene);
    ASSERT_EQ(stored.town(true).goals.size(), 16);
    EXPECT_EQ(crossings(stored.town(true)), 8);
    for (const Town::Goal& goal : derived.town(true).goals) {
        EXPECT_TRUE(has_goal_at(stored, goal.at + derived.origin()));
    }

    scene.goal_graphs[0].goals = {{"a", {41.5, 31.5}, 1, {"b"}}, {"b", {50.5, 40.5}}};
    const Simulation changed({scene});
    EXPECT_EQ(changed.town()->goals.size(), 2);
    EXPECT_EQ(crossings(*changed.town()), 1);
}

TEST(StoredGoals, TheSampleOpensWholeAndIsWrittenWithoutLoss)
{
    const Scene scene = load_scene(project_file("tests/data/scene-v1-streets.json"));
    EXPECT_EQ(scene.streets, (Streets{2.5, 18, 1}));
    const Scene flat = flatten(scene);
    ASSERT_EQ(flat.goal_graphs.size(), 1);
    EXPECT_EQ(flat.goal_graphs[0].goals.at(1), (Goal{"κρήνη", {31, 9}, 3, {"c"}}));
    EXPECT_EQ(scene.parameters.at("grid"), (ParameterChoice{"paper", {{"cell_size", 0.5}, {"flows", 0}}}));
    EXPECT_EQ(parse_scene(to_json(scene)), scene);
}

std::string problems_of(const std::string& more)
{
    try {
        const World world(parse_scene(R"({"version": 1, "ground": [[0,0],[30,0],[30,9],[0,9]],
"buildings": [{"outline": [[10,0],[12,0],[12,9],[10,9]]}],
)" + more + "}",
                                      "s.json"));
        return world.warnings().empty() ? "" : world.warnings().front().text();
    } catch (const InputError& error) {
        return error.what();
    }
}

TEST(StoredGoals, FaultsAreNamedWithTheirPlace)
{
    const auto goals = [](const std::string& list) {
        return R"("goal_graphs": [{"goals": [{"name": "gate", "at": [2,2]}, )" + list + "]}]";
    };
    for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
             {goals(R"({"at": [5,5], "links": ["gaet"]})"), R"(unknown goal "gaet")"},
             {goals(R"({"name": "gate", "at": [5,5]})"), "two goals are named"},
             {goals(R"({"name": "a", "at": [5,5], "links": ["a"]})"), "linked to itself"},
             {goals(R"({"at": [5,5], "weight": -1})"), "weight is -1"},
             {goals(R"({"name": "a"})"), R"("at" is missing)"},
             {goals(R"({"name": "a", "at": [11,5]})"), R"(warning: goal "a" is left out)"},
             {goals(R"({"name": "a", "at": [20,5], "links": ["gate"]})"), "no way leads there"},
             {R"("streets": {"pavement_width": 0.1})", "pavement_width is 0.1"},
             {R"("streets": {"pavment_width": 2})", "pavement_width"}}) {
        const std::string message = problems_of(text);
        EXPECT_TRUE(message.starts_with("s.json:3:") && message.find(expected) != std::string::npos) << message;
    }
}

} // namespace
} // namespace ochlos::test
