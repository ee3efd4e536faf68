// Under `default`, everyone arrives, and the crowd moves as measured ones do.
#include <gtest/gtest.h>

#include "ochlos/scene_file.hpp"
#include "support/audit.hpp"
#include "support/every_model.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

class DefaultPreset : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Models, DefaultPreset, every_model(), [](const auto& test) { return test_name(test.param); });

std::string model() { return "model=" + DefaultPreset::GetParam(); }

void expect_everyone_arrives(const Scene& scene)
{
    const Audit result = audit(with(scene, {model()}));
    EXPECT_EQ(result.fault, "");
    EXPECT_GT(result.end.arrived, 0);
    EXPECT_EQ(result.end.present + result.end.waiting, 0);
    EXPECT_GT(result.closest_pair, 0.2);
}

TEST_P(DefaultPreset, PassesTheHardScenes)
{
    for (const auto& entry : std::filesystem::directory_iterator(project_file("tests/data/cases"))) {
        Scene scene = load_scene(entry.path());
        for (scene.seed = 1; scene.seed <= 2; ++scene.seed) {
            SCOPED_TRACE(scene.name);
            expect_everyone_arrives(scene);
        }
    }
}

TEST_P(DefaultPreset, BringsEveryoneThroughRandomSites)
{
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        SCOPED_TRACE(seed);
        expect_everyone_arrives(random_site(seed));
    }
}

Scene passage_for_one()
{
    Scene scene = open_ground({-8, -4}, {8, 4});
    add_building(scene, rectangle({-2, 0.25}, {2, 4}));
    add_building(scene, rectangle({-2, -4}, {2, -0.25}));
    add_target(scene, "east", rectangle({7, -4}, {8, 4}));
    add_target(scene, "west", rectangle({-8, -4}, {-7, 4}));
    add_injector(scene, rectangle({-6, -4}, {-3, 4}), 20, {"east"});
    add_injector(scene, rectangle({3, -4}, {6, 4}), 20, {"west"});
    scene.duration = 300;
    return scene;
}

TEST_P(DefaultPreset, OppositeCrowdsTakeTurnsInAPassageForOne)
{
    Scene scene = passage_for_one();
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

TEST_P(DefaultPreset, GivingWayClearsADoorThatTwoCrowdsWant)
{
    const Audit polite = audit(with(crowded_door(), {model()}));
    EXPECT_EQ(polite.end.arrived, 200);
    EXPECT_GT(polite.closest_pair, 0.2);
    // Bodies that push each other get through a door without manners, but not through a passage.
    const Scene jam = GetParam() == "direction-table" ? passage_for_one() : crowded_door();
    EXPECT_LT(1.5 * static_cast<double>(audit(with(jam, {model()})).end.person_steps),
              audit(with(jam, {model(), "give_way=false"})).end.person_steps);
}

TEST_P(DefaultPreset, DenseCrowdsThatMeetHeadOnPassEachOther)
{
    Scene scene = open_ground({0, 0}, {40, 4});
    add_target(scene, "east", rectangle({39, 0}, {40, 4}));
    add_target(scene, "west", rectangle({0, 0}, {1, 4}));
    add_injector(scene, rectangle({1, 0}, {20, 4}), 150, {"east"});
    add_injector(scene, rectangle({20, 0}, {39, 4}), 150, {"west"});
    scene.duration = 240;
    expect_everyone_arrives(scene);
}

/// In the middle of a long stream, before its ends are felt.
double stream_speed(double density, const std::vector<std::string>& assignments)
{
    Scene scene = with(open_ground({0, 0}, {120, 5}), assignments);
    add_target(scene, "out", rectangle({119, 0}, {120, 5}));
    add_injector(scene, rectangle({0, 0}, {80, 5}), std::lround(400 * density), {"out"}).group_sizes = {1};
    Simulation simulation({scene});
    simulation.advance_to(6);
    Vec2 sum;
    for (const Walker& walker : simulation.frame().walkers) {
        sum += walker.position.x > 30 && walker.position.x < 55 ? Vec2{walker.velocity.x, 1} : Vec2{};
    }
    return sum.x / sum.y;
}

TEST_P(DefaultPreset, SpeedFallsWithDensity)
{
    // In the Jülich corridor, by runs uo-070-180-180, uo-100-180-180 and uo-145-180-180.
    const double margin = GetParam() == "grid" ? 0.3 : 0.15;
    for (const auto [density, speed] : {Vec2{0.67, 1.35}, Vec2{1.14, 1.21}, Vec2{1.56, 1.01}}) {
        EXPECT_NEAR(stream_speed(density, {model()}), speed, margin * speed) << density;
    }
    EXPECT_LT(stream_speed(2, {model()}), stream_speed(1.56, {model()}) - 0.1);
}

TEST(Asymmetry, ParticlesKeepTheirSpeedInADenseStreamWithoutFrontAndBack)
{
    EXPECT_NEAR(stream_speed(2, {"front_back=false", "speed_mean=1.34"}), 1.34, 0.06);
}

TEST(SeekRoom, LetsAGridCrowdFillAWideOpening)
{
    Scene scene = open_ground({-12, -8}, {8, 8});
    add_building(scene, rectangle({0, 2}, {1, 8}));
    add_building(scene, rectangle({0, -8}, {1, -2}));
    add_target(scene, "east", rectangle({7, -8}, {8, 8}));
    add_injector(scene, rectangle({-12, -8}, {-1, 8}), 300, {"east"}).group_sizes = {1};
    EXPECT_LT(1.03 * static_cast<double>(audit(with(scene, {"model=grid"})).end.person_steps),
              audit(with(scene, {"model=grid", "seek_room=0"})).end.person_steps);
}

} // namespace
} // namespace ochlos::test
