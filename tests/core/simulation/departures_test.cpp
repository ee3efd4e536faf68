// When people set out, and for which exit.
#include <gtest/gtest.h>

#include "ochlos/measure.hpp"
#include "ochlos/scene_file.hpp"
#include "support/every_model.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

class Departures : public testing::TestWithParam<std::string> {
protected:
    static Scene hall()
    {
        return with(load_scene(project_file("tests/data/scene-v1-exits.json")), {"model=" + GetParam()});
    }
};
INSTANTIATE_TEST_SUITE_P(Models, Departures, every_model(), [](const auto& test) { return test_name(test.param); });

TEST_P(Departures, AreSpreadOverTheDelay)
{
    Scene scene = hall();
    scene.injectors[0].count = 20;
    scene.injectors[0].delay = {10, 40};
    Simulation simulation({scene});
    std::vector<double> starts;
    for (const Track& track : trajectories_of(simulation, 5).tracks) {
        const auto away = std::ranges::find_if(
            track.samples, [&](const Sample& sample) { return length(sample.at - track.samples[0].at) > 1; });
        ASSERT_NE(away, track.samples.end());
        starts.push_back(static_cast<double>(away->frame) / 5);
    }
    const auto [first, last] = std::ranges::minmax(starts);
    EXPECT_NEAR(first, 13.5, 3.5);
    EXPECT_NEAR(last, 38, 5);
    EXPECT_EQ(simulation.statistics().stuck, 0);
}

TEST_P(Departures, AQueueSendsSomeToTheFartherDoorAndClearsTheHallSooner)
{
    const auto outcome = [](RouteChoice choice) {
        Scene scene = hall();
        scene.injectors[0].choice = choice;
        Simulation simulation({scene});
        const Survey survey = measure(simulation, SurveyPlan::of(simulation.world()).bare(), 5);
        return std::pair(survey.figures(survey.lines[0], survey.frames).persons, survey.evacuation_time().value());
    };
    const auto [strays, slow] = outcome(RouteChoice::nearest);
    const auto [choosers, quick] = outcome(RouteChoice::quickest);
    EXPECT_LE(strays, 3);
    EXPECT_GT(choosers, 20);
    EXPECT_LT(quick, 0.9 * slow);
}

TEST(DeparturesInAFile, SurviveSavingAndAreChecked)
{
    Scene scene = load_scene(project_file("tests/data/scene-v1-exits.json"));
    EXPECT_EQ(scene.injectors[0].delay, (std::vector{0.0, 2.0}));
    EXPECT_EQ(scene.injectors[0].choice, RouteChoice::quickest);
    EXPECT_TRUE(parse_scene(to_json(scene), "saved") == scene);
    for (const std::vector<double>& delay : {std::vector{-1.0}, {5, 2}, {1, 2, 3}}) {
        scene.injectors[0].delay = delay;
        EXPECT_FALSE(validate(scene).empty());
    }
}

} // namespace
} // namespace ochlos::test
