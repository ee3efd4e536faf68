// Doors, edits of a running scene, and the timeline.
#include <gtest/gtest.h>

#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "ochlos/timeline.hpp"
#include "support/audit.hpp"
#include "support/every_model.hpp"
#include "support/files.hpp"

namespace ochlos::test {
namespace {

class WhatIf : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Models, WhatIf, every_model(), [](const auto& test) { return test_name(test.param); });

/// A wall at x = 20, with a doorway in line with the crowd and another at its northern end.
Scene hall()
{
    Scene scene = with(open_ground({0, 0}, {30, 20}), {"model=" + WhatIf::GetParam()});
    add_building(scene, rectangle({20, 0}, {20.3, 4}));
    add_building(scene, rectangle({20, 6}, {20.3, 18}));
    add_target(scene, "out", rectangle({29, 0}, {30, 10}));
    add_injector(scene, rectangle({1, 1}, {9, 9}), 60, {"out"}).name = "crowd";
    scene.duration = 200;
    return scene;
}

Door& add_door(Scene& scene, double from_y, double to_y)
{
    Door& door = scene.doors.emplace_back();
    door.line = {{20.15, from_y}, {20.15, to_y}};
    return door;
}

SetScene edit(Scene scene) { return {std::make_shared<const Scene>(std::move(scene)), "an edit"}; }

std::int64_t count_in(const Simulation& simulation, const Shape& shape)
{
    return std::ranges::count_if(simulation.frame().walkers,
                                 [&](const Walker& walker) { return inside(shape, walker.position); });
}

/// Calls `look` after each step, and checks that nobody leaps.
void run_until(Simulation& simulation, double time, const std::function<void()>& look = {})
{
    while (simulation.time() < time && !simulation.finished()) {
        const Frame before = simulation.frame();
        simulation.step();
        for (const Walker& walker : simulation.frame().walkers) {
            const Walker* earlier = find_walker(before, walker.id);
            ASSERT_LT(earlier != nullptr ? length(walker.position - earlier->position) : 0, 0.45) << walker.id;
        }
        if (look) {
            look();
        }
    }
}

TEST(Doors, FollowTheirSchedule)
{
    Door door;
    door.switch_at = {10, 25};
    EXPECT_EQ(std::tuple(door.shut_at(9.9), door.shut_at(10), door.shut_at(25), door.shut_at(50)),
              std::tuple(false, true, false, false));
    door.period = 40;
    door.open = false;
    EXPECT_EQ(std::tuple(door.shut_at(0), door.shut_at(50), door.shut_at(65)), std::tuple(true, false, true));
}

TEST_P(WhatIf, WhenADoorShutsPeopleTakeTheOtherWay)
{
    Scene scene = hall();
    add_door(scene, 4, 6).switch_at = {12};
    Simulation simulation({scene});
    run_until(simulation, 12);
    EXPECT_GT(count_in(simulation, rectangle({20, 0}, {30, 10})), 0);
    run_until(simulation, 14);
    std::int64_t by_the_north = 0;
    run_until(simulation, 200, [&] {
        ASSERT_EQ(count_in(simulation, rectangle({19.9, 4}, {20.4, 6})), 0);
        by_the_north += count_in(simulation, rectangle({20, 18}, {20.3, 20}));
    });
    EXPECT_GT(by_the_north, 30);
    EXPECT_EQ(simulation.statistics().arrived, 60);
}

TEST_P(WhatIf, WithNoOtherWayPeopleWaitAtTheDoorUntilItOpens)
{
    Scene scene = hall();
    add_door(scene, 18, 20).open = false;
    Door& gate = add_door(scene, 4, 6);
    gate.open = false;
    gate.switch_at = {90};
    Simulation simulation({scene});
    run_until(simulation, 89);
    EXPECT_EQ(count_in(simulation, rectangle({13, 0}, {20, 12})), 60);
    EXPECT_EQ(simulation.statistics().stuck, 0);
    EXPECT_GT(closest_pair(simulation.frame()), 0.25);
    run_until(simulation, 200);
    EXPECT_EQ(simulation.statistics().arrived, 60);
}

TEST_P(WhatIf, PeopleWalkOutOfAStallThatIsDroppedOnThem)
{
    Scene scene = hall();
    Simulation simulation({scene});
    run_until(simulation, 4);
    const Shape stall = rectangle({7, 2}, {13, 7});
    EXPECT_GT(count_in(simulation, stall), 15);
    add_building(scene, stall);
    scene.ground = rectangle({-11, 0}, {30, 20}); // which moves the world's origin
    simulation.change(edit(scene));
    run_until(simulation, 12);
    run_until(simulation, 200, [&] { ASSERT_EQ(count_in(simulation, stall), 0); });
    EXPECT_EQ(simulation.statistics().arrived, 60);
}

TEST_P(WhatIf, InjectorsAndTargetsMayComeGoAndChange)
{
    Scene scene = hall();
    add_injector(scene, rectangle({1, 12}, {9, 19}), 10, {"out"}).name = "second";
    Simulation simulation({scene});
    simulation.advance_to(5);
    scene.injectors.erase(scene.injectors.begin());
    add_target(scene, "back", rectangle({0, 0}, {1, 20}));
    scene.injectors[0].routes[0].targets = {"back"};
    Injector& stream = add_injector(scene, rectangle({22, 1}, {26, 9}), 8, {"out"});
    stream.rate = 1;
    stream.group_sizes = {1};
    simulation.change(edit(scene));
    simulation.advance_to(8.5);
    EXPECT_EQ(simulation.statistics().removed, 60);
    EXPECT_EQ(simulation.statistics().injected, 73); // the new rate holds from the edit on
    run_until(simulation, 200, [&] { ASSERT_EQ(count_in(simulation, rectangle({17, 0}, {20, 20})), 0); });
    EXPECT_EQ(simulation.statistics().arrived, 18);
    EXPECT_LT(simulation.time(), 60);
}

TEST_P(WhatIf, AnEditThatCannotRunIsRefusedAndChangesNothing)
{
    Simulation simulation({hall()});
    Scene walled = hall();
    add_building(walled, rectangle({25, 0}, {26, 20}));
    EXPECT_THROW(simulation.change(edit(walled)), InputError);
    EXPECT_THROW(simulation.change(edit(with(hall(), {"time_step=0.01"}))), InputError);
    EXPECT_THROW(simulation.change(SetScene{}), InputError);
    EXPECT_TRUE(simulation.run().log.empty());
}

/// The town with a stall or a door somewhere, and other nodes dropped or added.
Scene meddled_with(Scene scene, Random& random)
{
    const Vec2 at{random.uniform(5, 130), random.uniform(5, 90)};
    const Shape patch = rectangle(at, at + Vec2{random.uniform(1, 9), random.uniform(1, 9)});
    switch (random.bits() % 7) {
    case 0: scene.zones.emplace_back().area = patch; break;
    case 1: scene.zones.clear(); break;
    case 2: scene.crosswalks.resize(scene.crosswalks.size() * 3 / 4); break;
    case 3: scene.injectors[random.bits() % scene.injectors.size()].routes.clear(); break;
    case 4:
        scene.doors.emplace_back().line = {at, at + Vec2{9, 3}};
        scene.doors.back().switch_at = {1, 4};
        scene.doors.back().period = 7;
        break;
    default: add_building(scene, patch);
    }
    return scene;
}

TEST_P(WhatIf, AnEditedRunRepeatsFromItsRecordingAndFromAnyMoment)
{
    Scene scene = example("town", {"model=" + GetParam()});
    Timeline timeline((Simulation({scene}, {.threads = 1})));
    Random random(5, Purpose("edits"), 0);
    for (int round = 1; round <= 12; ++round) {
        timeline.seek(2.5 * round);
        const Scene changed = meddled_with(scene, random);
        try {
            timeline.change(edit(changed));
            scene = changed;
        } catch (const InputError&) {
            continue; // it has cut a way
        }
    }
    timeline.seek(33);
    const std::uint64_t hash = timeline.simulation().state_hash();
    EXPECT_GT(timeline.simulation().run().log.size(), 8U);
    for (const double time : {0.0, 17.3}) {
        timeline.seek(time);
        timeline.seek(33);
        EXPECT_EQ(timeline.simulation().state_hash(), hash);
    }
    const Folder folder;
    Simulation again(timeline.simulation().run());
    record(again, folder / "run.sqlite", 1, [&] { return again.time() < 33 - 1e-6; });
    Simulation replay(load_run(folder / "run.sqlite"));
    replay.advance_to(1000);
    EXPECT_EQ(replay.state_hash(), hash);
    EXPECT_TRUE(same_layout(scene_at(replay.run(), replay.step_index()), scene));
}

TEST_P(WhatIf, ABranchAndItsForkEachMatchAFreshRun)
{
    Timeline timeline((Simulation({hall()})));
    timeline.seek(9);
    timeline.change(SetParameter{"speed_factor", 0.5});
    timeline.seek(20);
    timeline.seek(5);
    Timeline earlier = timeline.fork();
    timeline.change(SetParameter{"speed_factor", 1.5});
    EXPECT_EQ(std::tuple(timeline.horizon(), earlier.horizon()), std::tuple(5, 20));
    for (Timeline* branch : {&timeline, &earlier}) {
        branch->seek(15);
        ASSERT_EQ(branch->simulation().run().log.size(), 1U);
        Simulation fresh(branch->simulation().run());
        fresh.advance_to(15);
        EXPECT_EQ(branch->simulation().state_hash(), fresh.state_hash());
    }
    EXPECT_NE(timeline.simulation().state_hash(), earlier.simulation().state_hash());
}

TEST(Timelines, KeepABoundedNumberOfSnapshots)
{
    Scene scene = open_ground({0, 0}, {10, 10});
    add_injector(scene, scene.ground, 3, {});
    scene.duration = 3600;
    for (const auto& [budget, most] : {std::pair{1U << 28U, 96U}, std::pair{1U, 4U}}) {
        Timeline timeline(Simulation({scene}), budget);
        timeline.seek(3000);
        EXPECT_EQ(timeline.snapshot_count(), most);
        timeline.seek(1234);
        EXPECT_NEAR(timeline.simulation().time(), 1234, 1e-6);
    }
}

TEST(Doors, AreStoredWithoutLoss)
{
    const Scene scene = load_scene(project_file("tests/data/scene-v1-doors.json"));
    const Door door = flatten(scene).doors.at(0);
    EXPECT_EQ(std::tuple(door.name, door.width, door.open, door.switch_at, door.period),
              std::tuple("Πύλη", 0.3, false, std::vector{5.0, 20.0}, 30));
    EXPECT_TRUE(scene.layers.at(0).hidden && scene.layers.at(0).locked);
    EXPECT_TRUE(parse_scene(to_json(scene)) == scene);
}

} // namespace
} // namespace ochlos::test
