// One person, inspected, given a strategy or steered while the crowd runs.
#include <gtest/gtest.h>

#include "ochlos/recording.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

/// A walker on the way east, and a wall to the north of the way.
Scene yard(const std::string& model)
{
    Scene scene = with(open_ground({651900, 0}, {651990, 12}), {"model=" + model});
    add_building(scene, rectangle({651902, 6}, {651912, 6.3}));
    add_target(scene, "out", rectangle({651989, 0}, {651990, 12}));
    add_walker(scene, {651901, 2}, {"out"}, 1);
    return scene;
}

Walker first(const Simulation& simulation) { return simulation.frame().walkers.at(0); }

TEST(OnePerson, IsSteeredRoundAWallAndGoesOnWhenLetGo)
{
    const Vec2 place{651907, 9};
    for (const char* model : {"particle", "grid", "direction-table"}) {
        Simulation simulation({yard(model)});
        simulation.advance_to(5);
        simulation.change(Steer{1, place});
        simulation.advance_to(35);
        EXPECT_LT(length(first(simulation).position - place), 0.4) << model;
        EXPECT_LT(length(first(simulation).velocity), 0.1) << model;
        EXPECT_EQ(simulation.statistics().stuck, 0) << model;
        simulation.change(Steer{1});
        simulation.advance_to(140);
        EXPECT_EQ(simulation.statistics().arrived, 1) << model;
    }
}

TEST(OnePerson, WalksAtThePapersSpeedForEachStrategy)
{
    Simulation simulation({with(yard("direction-table"), {"preset=paper"})});
    for (const auto& [strategy, speed] :
         std::vector<std::pair<std::optional<double>, double>>{{-1, 0.5}, {1, 1.5}, {0.5, 1.25}, {std::nullopt, 1}}) {
        simulation.change(SetStrategy{1, strategy});
        simulation.advance_to(simulation.time() + 4);
        EXPECT_NEAR(length(first(simulation).velocity), speed, 0.01);
        EXPECT_EQ(first(simulation).strategy, strategy.value_or(0));
    }
}

TEST(OnePerson, ABadOrderIsRefusedAndOneForNobodyIsHarmless)
{
    Simulation simulation({yard("direction-table")});
    EXPECT_THROW(simulation.change(SetStrategy{1, 1.5}), InputError);
    EXPECT_THROW(simulation.change(SetStrategy{1, std::nan("")}), InputError);
    EXPECT_THROW(simulation.change(Steer{1, Vec2{std::nan(""), 0}}), InputError);
    EXPECT_THROW(Simulation({yard("grid")}).change(SetStrategy{1, 1}), InputError);
    simulation.change(SetStrategy{7, 1});
    simulation.change(Steer{7, Vec2{651905, 3}});
    simulation.advance_to(3);
    Simulation plain({yard("direction-table")});
    plain.advance_to(3);
    EXPECT_EQ(first(simulation).position, first(plain).position);
}

TEST(OnePerson, OrdersAreRecordedAndReplayed)
{
    Scene scene = example("town");
    scene.duration = 4;
    Simulation simulation({scene,
                           {{3, SetStrategy{5, 0.123456789012}},
                            {4, Steer{9, Vec2{70.123456789012, 50}}},
                            {20, SetStrategy{5}},
                            {30, Steer{9}}}});
    const Folder folder;
    record(simulation, folder / "run.sqlite", 2);
    Simulation again(load_run(folder / "run.sqlite"));
    EXPECT_EQ(again.run().log, simulation.run().log);
    again.advance_to(4);
    EXPECT_EQ(again.state_hash(), simulation.state_hash());
}

TEST(OnePerson, InspectionTellsOfThePersonAndChangesNothing)
{
    for (const std::string model : {"particle", "grid", "direction-table"}) {
        Simulation watched({example("town", {"model=" + model})});
        Simulation unwatched({watched.run()});
        while (watched.time() < 2) {
            const Inspection inspection = watched.inspect(17).value_or(Inspection{});
            ASSERT_EQ(inspection.walker.position, find_walker(watched.frame(), 17)->position);
            ASSERT_GE(inspection.facts.size(), 4U);
            watched.step();
            unwatched.step();
        }
        EXPECT_EQ(watched.state_hash(), unwatched.state_hash());
        EXPECT_FALSE(watched.inspect(100'000));
    }
}

} // namespace
} // namespace ochlos::test
