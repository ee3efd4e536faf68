// The paper's own experiments, on the scenes that ship for them, under both presets.
#include <map>
#include <set>

#include <gtest/gtest.h>

#include "support/audit.hpp"
#include "support/table_experiments.hpp"

namespace ochlos::test {
namespace {

class Paper : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Table, Paper, testing::Values("default", "paper"),
                         [](const auto& test) { return test.param; });

Scene scene_of(const std::string& name, const std::vector<std::string>& assignments = {})
{
    return with(example(name, {"preset=" + Paper::GetParam()}), assignments);
}

TEST_P(Paper, AvoidanceLeavesATwelfthOfTheCollisions)
{
    const double blind = mean_over(20, scene_of("avoidance", {"avoidance=false"}), collisions);
    EXPECT_GT(blind, 20);
    EXPECT_LE(12 * mean_over(20, scene_of("avoidance"), collisions), blind);
}

TEST_P(Paper, AnticipationPreventsCollisionsWherePathsCross)
{
    EXPECT_LT(4 * mean_over(10, scene_of("anticipation"), collisions),
              mean_over(10, scene_of("anticipation", {"anticipation=false"}), collisions));
}

TEST_P(Paper, OppositeFlowsFormLanes) { EXPECT_GE(mean_over(5, scene_of("lanes"), lane_order), 0.8); }

TEST_P(Paper, BorderCellsKeepAllButTheFastOnThePavement)
{
    const RoadShares heeded = time_on_road(scene_of("border-cells"));
    const RoadShares unheeded = time_on_road(scene_of("border-cells", {"border_cells=false"}));
    EXPECT_LT(2 * heeded.everyone, unheeded.everyone);
    EXPECT_LT(heeded.classical, 0.05);
    EXPECT_GT(unheeded.classical, 0.2);
    EXPECT_GT(heeded.fast, 0.2);
}

TEST_P(Paper, LoneWalkersGoRoundGroups)
{
    const double cuts = mean_over(3, scene_of("groups"), cuts_through_groups);
    // The paper's groups never steer, and so walk over someone who is caught between two of them.
    EXPECT_LT(cuts, GetParam() == "paper" ? 0.1 : 0.05);
    EXPECT_GT(mean_over(3, scene_of("groups", {"group_as_one=false"}), cuts_through_groups), 4 * cuts);
}

TEST_P(Paper, MixedStrategiesOvertakeMore)
{
    EXPECT_GT(overtakings(scene_of("strategies")), 4 * overtakings(scene_of("strategies", {"strategies=false"})));
}

Frame newborn_crowd(const std::vector<std::string>& assignments = {})
{
    Scene scene = with(open_ground({0, 0}, {300, 300}), {"model=direction-table", "preset=" + Paper::GetParam()});
    add_target(scene, "out", rectangle({299, 0}, {300, 300}));
    add_injector(scene, rectangle({0, 0}, {290, 300}), 20'000, {"out"});
    return Simulation({with(scene, assignments)}).frame();
}

TEST_P(Paper, GroupsHaveTheObservedShares)
{
    std::map<std::uint32_t, std::size_t> sizes;
    const Frame crowd = newborn_crowd();
    for (const Walker& walker : crowd.walkers) {
        ++sizes[walker.group];
    }
    std::array<double, 5> shares{};
    for (const Walker& walker : crowd.walkers) {
        shares.at(walker.group == 0 ? 0 : std::min<std::size_t>(sizes[walker.group], 5) - 1) += 1.0 / 20'000;
    }
    const std::array observed{43.0, 32.0, 18.0, 7.0, 2.0};
    for (std::size_t size = 0; size < shares.size(); ++size) {
        EXPECT_NEAR(shares.at(size), observed.at(size) / 102, 0.012) << size + 1;
    }
}

TEST_P(Paper, ATenthAreSlowAndATenthFastAndAlone)
{
    const std::vector<Walker> crowd = newborn_crowd().walkers;
    const auto share = [&](auto is) { return static_cast<double>(std::ranges::count_if(crowd, is)) / 20'000; };
    EXPECT_NEAR(share([](const Walker& walker) { return walker.strategy < -0.5; }), 0.1, 0.01);
    EXPECT_NEAR(share([](const Walker& walker) { return walker.strategy > 0.5; }), 0.1, 0.01);
    EXPECT_EQ(share([](const Walker& walker) { return walker.strategy > 0.5 && walker.group != 0; }), 0);
}

TEST_P(Paper, StrategiesAreThreeOrSpreadOverTheScale)
{
    const auto kinds = [](const std::string& assignment) {
        std::set<float> found;
        for (const Walker& walker : newborn_crowd({assignment}).walkers) {
            found.insert(walker.strategy);
        }
        return found;
    };
    EXPECT_EQ(kinds("continuous=false"), (std::set<float>{-1, 0, 1}));
    float last = -1;
    for (const float strategy : kinds("continuous=true")) {
        EXPECT_LT(strategy - last, 0.02);
        last = strategy;
    }
    EXPECT_NEAR(last, 1, 0.02);
}

TEST_P(Paper, GroupsThatAvoidCollideLess)
{
    Scene scene = scene_of("groups");
    scene.injectors[1].group_sizes = scene.injectors[0].group_sizes;
    EXPECT_LT(4 * collisions(with(scene, {"groups_avoid=true"})), collisions(with(scene, {"groups_avoid=false"})));
}

struct Meeting {
    double seconds = 0; ///< that the two stand face to face
    Frame later;
};

Meeting meeting_in(const Scene& scene)
{
    Meeting meeting;
    watch(scene, [&](const Frame& before, const Frame& now) {
        if (now.walkers.size() < 2) {
            return;
        }
        const Walker& one = now.walkers[0];
        const Walker& other = now.walkers[1];
        const Vec2f towards = narrow(unit(other.position - one.position));
        if (length(one.velocity) + length(other.velocity) < 0.2 && dot(one.heading, towards) > 0.9 &&
            dot(other.heading, towards) < -0.9) {
            meeting.seconds += now.time - before.time;
        }
        meeting.later = one.position.x < 25 ? now : meeting.later;
    });
    return meeting;
}

TEST_P(Paper, TwoAcquaintancesStopFaceEachOtherAndGoOnTogether)
{
    const Meeting meeting = meeting_in(scene_of("acquaintances"));
    EXPECT_NEAR(meeting.seconds, 3.5, 2);
    EXPECT_NE(meeting.later.walkers.at(0).group, 0U);
    EXPECT_EQ(meeting.later.walkers.at(0).group, meeting.later.walkers.at(1).group);
    EXPECT_LT(closest_pair(meeting.later), 1);

    const Meeting strangers = meeting_in(scene_of("acquaintances", {"acquaintances=false"}));
    EXPECT_EQ(strangers.seconds, 0);
    EXPECT_EQ(strangers.later.walkers.at(0).group, 0U);
}

TEST_P(Paper, PaintedBordersAreSkirtedWhenGrazedAndCrossedHeadOn)
{
    const auto metres_on_paint = [](const Shape& paint, const std::vector<std::string>& assignments) {
        Scene scene = with(open_ground({0, -5}, {30, 5}), {"model=direction-table", "preset=" + GetParam()});
        scene.borders.emplace_back().area = paint;
        add_target(scene, "out", rectangle({29, -5}, {30, 5}));
        add_walker(scene, {1, 0}, {"out"});
        double metres = 0;
        const Statistics end = watch(with(scene, assignments), [&](const Frame& before, const Frame& now) {
            for (const Walker& walker : now.walkers) {
                metres += inside(paint, walker.position) ? length(walker.velocity) * (now.time - before.time) : 0;
            }
        });
        EXPECT_EQ(end.arrived, 1);
        return metres;
    };
    const Shape verge{{{{{5, 2}, {15, -1}, {25, 2}}}}};
    EXPECT_LT(metres_on_paint(verge, {}), 0.2);
    EXPECT_NEAR(metres_on_paint(verge, {"border_cells=false"}), 20.0 / 3, 0.3);
    EXPECT_NEAR(metres_on_paint(rectangle({10, -5}, {12, 5}), {}), 2, 0.2);
}

} // namespace
} // namespace ochlos::test
