// Under `default`, everyone arrives, and the crowd moves as measured ones do.
#include <gtest/gtest.h>

#include "ochlos/scene_file.hpp"
#include "support/audit.hpp"
#include "support/experiments.hpp"
#include "support/files.hpp"

namespace ochlos::test {
namespace {

void expect_everyone_arrives(const Scene& scene)
{
    const Audit result = audit(scene);
    EXPECT_EQ(result.fault, "");
    EXPECT_GT(result.end.arrived, 0);
    EXPECT_EQ(result.end.present + result.end.waiting, 0);
    EXPECT_GT(result.closest_pair, 0.2);
}

TEST(DefaultPreset, PassesTheHardScenes)
{
    for (const auto& entry : std::filesystem::directory_iterator(project_file("tests/data/cases"))) {
        Scene scene = load_scene(entry.path());
        for (scene.seed = 1; scene.seed <= 2; ++scene.seed) {
            SCOPED_TRACE(scene.name);
            expect_everyone_arrives(scene);
        }
    }
}

TEST(DefaultPreset, BringsEveryoneThroughRandomSites)
{
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        SCOPED_TRACE(seed);
        expect_everyone_arrives(random_site(seed));
    }
}

TEST(DefaultPreset, OppositeCrowdsTakeTurnsInAPassageForOne)
{
    Scene scene = open_ground({-8, -4}, {8, 4});
    add_building(scene, rectangle({-2, 0.25}, {2, 4}));
    add_building(scene, rectangle({-2, -4}, {2, -0.25}));
    add_target(scene, "east", rectangle({7, -4}, {8, 4}));
    add_target(scene, "west", rectangle({-8, -4}, {-7, 4}));
    add_injector(scene, rectangle({-6, -4}, {-3, 4}), 20, {"east"});
    add_injector(scene, rectangle({3, -4}, {6, 4}), 20, {"west"});
    scene.duration = 300;
    for (scene.seed = 1; scene.seed <= 5; ++scene.seed) {
        expect_everyone_arrives(scene);
    }
}

Scene crowded_door()
{
    Scene scene = open_ground({-12, -5}, {12, 5});
    add_building(scene, rectangle({-0.1, 0.5}, {0.1, 5}));
    add_building(scene, rectangle({-0.1, -5}, {0.1, -0.5}));
    add_target(scene, "east", rectangle({11, -5}, {12, 5}));
    add_target(scene, "west", rectangle({-12, -5}, {-11, 5}));
    add_injector(scene, rectangle({-10, -5}, {-1, 5}), 100, {"east"});
    add_injector(scene, rectangle({1, -5}, {10, 5}), 100, {"west"});
    return scene;
}

TEST(DefaultPreset, GivingWayClearsADoorThatTwoCrowdsWant)
{
    const Audit polite = audit(crowded_door());
    EXPECT_EQ(polite.end.arrived, 200);
    EXPECT_GT(polite.closest_pair, 0.2);
    EXPECT_LT(1.5 * static_cast<double>(polite.end.person_steps),
              audit(with(crowded_door(), {"give_way=false"})).end.person_steps);
}

TEST(DefaultPreset, DenseCrowdsThatMeetHeadOnPassEachOther)
{
    Scene scene = open_ground({0, 0}, {40, 4});
    add_target(scene, "east", rectangle({39, 0}, {40, 4}));
    add_target(scene, "west", rectangle({0, 0}, {1, 4}));
    add_injector(scene, rectangle({1, 0}, {20, 4}), 150, {"east"});
    add_injector(scene, rectangle({20, 0}, {39, 4}), 150, {"west"});
    scene.duration = 240;
    expect_everyone_arrives(scene);
}

TEST(DefaultPreset, MatchesTheExperiments)
{
    for (const Experiment& experiment : experiments()) {
        const Figures ours = simulate(experiment, {}, 3);
        const Figures& real = experiment.measured;
        EXPECT_NEAR(ours.flow, real.flow, 0.15 * real.flow) << experiment.name;
        if (real.density > 0) {
            EXPECT_NEAR(ours.speed, real.speed, 0.2 * real.speed) << experiment.name;
            EXPECT_NEAR(ours.density, real.density, 0.3 * real.density) << experiment.name;
        }
    }
}

/// In the middle of a long stream, before its ends are felt.
double stream_speed(double density, const std::vector<std::string>& assignments = {})
{
    Scene scene = with(open_ground({0, 0}, {120, 5}), assignments);
    add_target(scene, "out", rectangle({119, 0}, {120, 5}));
    add_injector(scene, rectangle({0, 0}, {80, 5}), std::lround(400 * density), {"out"});
    Simulation simulation({scene});
    simulation.advance_to(6);
    Vec2 sum;
    for (const Walker& walker : simulation.frame().walkers) {
        sum += walker.position.x > 30 && walker.position.x < 55 ? Vec2{walker.velocity.x, 1} : Vec2{};
    }
    return sum.x / sum.y;
}

TEST(Asymmetry, SpeedFallsWithDensityOnlyWithFrontAndBack)
{
    // Weidmann (1993) has 1.06 and 0.61 m/s; the Jülich corridor has about 1.25 and 0.68.
    EXPECT_NEAR(stream_speed(1), 1.15, 0.12);
    EXPECT_NEAR(stream_speed(2), 0.65, 0.2);
    EXPECT_NEAR(stream_speed(2, {"front_back=false"}), 1.34, 0.06);
}

TEST(Asymmetry, AnExactHeadOnTieIsBrokenToTheChosenSide)
{
    for (const double side : {1.0, -1.0}) {
        Scene scene = with(open_ground({-10, -3}, {10, 3}), {side > 0 ? "keep_right=0.05" : "keep_right=-0.05"});
        add_target(scene, "east", rectangle({9, -3}, {10, 3}));
        add_target(scene, "west", rectangle({-10, -3}, {-9, 3}));
        add_walker(scene, {-8, 0}, {"east"});
        add_walker(scene, {8, 0}, {"west"});
        Simulation simulation({scene});
        simulation.advance_to(8);
        const Walker eastward = simulation.frame().walkers.at(0);
        EXPECT_GT(eastward.position.x, 1);
        EXPECT_LT(eastward.position.y * side, -0.25);
    }
}

double degrees_turned_a_second_in_a_jam(const std::string& steady)
{
    Scene scene = with(load_scene(project_file("tests/data/cases/narrow-gate.json")), {"steady_heading=" + steady});
    double degrees = 0;
    double seconds = 0;
    watch(scene, [&](const Frame& before, const Frame& now) {
        for (const Walker& walker : now.walkers) {
            if (const Walker* earlier = find_walker(before, walker.id); earlier != nullptr && walker.pace < 0.2) {
                degrees += 57.3 * std::abs(std::atan2(cross(earlier->heading, walker.heading),
                                                      dot(earlier->heading, walker.heading)));
                seconds += now.time - before.time;
            }
        }
    });
    return degrees / seconds;
}

TEST(Heading, StaysSteadyInAJam)
{
    EXPECT_LT(degrees_turned_a_second_in_a_jam("true"), 30);
    EXPECT_GT(degrees_turned_a_second_in_a_jam("false"), 120);
}

} // namespace
} // namespace ochlos::test
