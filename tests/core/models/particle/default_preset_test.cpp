// What the `default` preset adds to the particle paper.
#include <gtest/gtest.h>

#include "ochlos/scene_file.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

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

double metres_driven_back_in_a_jam(const std::string& hold)
{
    Scene scene = with(open_ground({0, 0}, {30, 3}), {"hold_ground=" + hold});
    add_target(scene, "out", rectangle({29, 0}, {30, 3}));
    for (int place = 0; place < 120; ++place) {
        add_walker(scene, {10 + 0.45 * std::floor(place / 6.0), 0.35 + 0.45 * (place % 6)}, {"out"});
    }
    scene.duration = 4;
    double metres = 0;
    watch(scene, [&](const Frame& before, const Frame& now) {
        for (const Walker& walker : now.walkers) {
            const Walker* earlier = find_walker(before, walker.id);
            metres += earlier != nullptr ? std::max(earlier->position.x - walker.position.x, 0.0) : 0;
        }
    });
    return metres;
}

TEST(Asymmetry, ThoseWhoHoldTheirGroundAreNotDrivenBackByAJam)
{
    EXPECT_LT(3 * metres_driven_back_in_a_jam("true"), metres_driven_back_in_a_jam("false"));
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

TEST(LookInterval, ContactsAndTheHeldForceAddUpToTheWholeLaw)
{
    // At rest nobody is anticipated anywhere else, so the first steps must agree. Bodies are widened to make contacts.
    Scene scene = plaza(600, 1.5);
    add_building(scene, rectangle({9, 2}, {9.01, 18}));
    const auto first_step = [&](const char* interval) {
        Simulation simulation({with(scene, {interval})});
        simulation.change(SetParameter{"d1", 0.8});
        simulation.step();
        return simulation.frame().walkers;
    };
    const std::vector<Walker> whole = first_step("look_interval=0");
    const std::vector<Walker> split = first_step("look_interval=0.25");
    ASSERT_EQ(whole.size(), 600U);
    EXPECT_GT(std::ranges::count_if(whole, [](const Walker& one) { return length(one.velocity) > 0.7F; }), 50);
    for (std::size_t i = 0; i < whole.size(); ++i) {
        EXPECT_LT(length(whole[i].velocity - split[i].velocity), 1e-3) << i;
    }
}

} // namespace
} // namespace ochlos::test
