#include <gtest/gtest.h>

#include "ochlos/measure.hpp"
#include "ochlos/random.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

constexpr double fps = 10;

Track& walk(Trajectories& all, Vec2 from, Vec2 velocity, std::int64_t frames, std::int64_t first = 0)
{
    Track& track = all.tracks.emplace_back(Track{std::ssize(all.tracks) + 1, {}});
    for (std::int64_t i = 0; i < frames; ++i) {
        track.samples.push_back({first + i, from + velocity * (static_cast<double>(i) / fps)});
    }
    return track;
}

SurveyPlan plan_with(std::vector<Vec2> line, Shape area, Shape walkable = {})
{
    SurveyPlan plan{{{}}, std::move(walkable)};
    plan.gauges[0].line = std::move(line);
    plan.gauges[0].area = std::move(area);
    return plan;
}

TEST(Measure, AMarchingLatticeGivesFlowAsDensityTimesSpeedTimesWidth)
{
    Trajectories lattice{fps};
    for (int column = 0; column < 60; ++column) {
        for (const double y : {0.25, 0.75, 1.25, 1.75}) {
            walk(lattice, {5.03 - column, y}, {1.25, 0}, 241);
        }
    }
    const Survey survey =
        measure(lattice, plan_with({{0, 0}, {0, 2}}, rectangle({-1, 0}, {2, 2}), rectangle({-60, 0}, {40, 2})));
    const FrameRange range{1, 240};
    const AreaFigures in_area = survey.figures(survey.areas[0], range);
    EXPECT_NEAR(in_area.density, 2, 1e-9);
    EXPECT_NEAR(in_area.speed.value(), 1.25, 1e-9);
    EXPECT_NEAR(in_area.voronoi_density.value(), 2, 1e-6);
    EXPECT_NEAR(in_area.voronoi_speed.value(), 1.25, 1e-6);
    const LineFigures at_line = survey.figures(survey.lines[0], range);
    EXPECT_NEAR(at_line.flow, 2 * 1.25 * 2, 1e-9);
    EXPECT_NEAR(at_line.specific_flow, 2 * 1.25, 1e-9);
    EXPECT_EQ(std::pair(at_line.rightward, at_line.leftward), std::pair(120L, 0L));
    EXPECT_EQ(survey.crowd_figures(range).collisions, 0);
    EXPECT_FALSE(survey.crowd_figures(range).lane_order);
    EXPECT_FALSE(survey.evacuation_time());
}

TEST(Measure, SomeoneWhoTurnsBackCrossesTwiceButIsOnePerson)
{
    const Trajectories dithering{
        fps, {{7, {{0, {-1, 1}}, {1, {0, 1}}, {2, {1, 1}}, {3, {-1, 1}}, {4, {-1, 3}}, {5, {1, 3}}}}}};
    const Survey survey = measure(dithering, plan_with({{0, 0}, {0, 2}}, {}));
    const LineFigures found = survey.figures(survey.lines[0], survey.frames);
    EXPECT_EQ(std::tuple(found.persons, found.rightward, found.leftward), std::tuple(1, 1, 1));
    EXPECT_EQ(survey.lines[0].crossings[0].frame, 2); // a step that ends on the line has not crossed it
}

TEST(Measure, TimesAndMapsFollowFromTheTracks)
{
    Trajectories two{fps};
    walk(two, {0.05, 0.25}, {1, 0}, 80);
    walk(two, {0.025, 0.25}, {0.5, 0}, 160, 40);
    const Survey survey = measure(two, plan_with({}, rectangle({2, 0}, {5, 1}), rectangle({0, 0}, {8, 1})));
    EXPECT_EQ(survey.travel_times(), (std::vector{7.9, 15.9}));
    EXPECT_EQ(survey.evacuation_time(), 19.9);
    EXPECT_EQ(survey.figures(survey.areas[0], survey.frames).time_spent, (3 + 6) / 2.0);
    using enum Survey::Map::Kind;
    EXPECT_EQ(survey.map_value(footfall, 6), 2);
    EXPECT_NEAR(survey.map_value(density, 6).value(), (5 + 10) / 200.0 / 0.25, 1e-9);
    EXPECT_NEAR(survey.map_value(speed, 6).value(), (5 * 1 + 10 * 0.5) / 15, 1e-9);
    EXPECT_FALSE(survey.map_value(footfall, 16 + 6));
}

TEST(Measure, LanesAreOrderedAndMeetingsCountOnce)
{
    const auto streams = [](double apart) {
        Trajectories all{fps};
        for (int i = 0; i < 20; ++i) {
            walk(all, {i - 20.0, 0}, {1, 0}, 450);
            walk(all, {i + 1.0, apart}, {-1, 0}, 450);
        }
        return measure(all, {});
    };
    EXPECT_EQ(streams(1).crowd_figures({80, 120}).lane_order, 1);
    EXPECT_LT(streams(0.1).crowd_figures({80, 120}).lane_order.value(), 0.1);
    EXPECT_EQ(streams(1).crowd_figures({0, 449}).collisions, 0);
    EXPECT_EQ(streams(0.1).crowd_figures({0, 449}).collisions, 20 * 20);
}

/// By giving each point of a fine raster to the nearest person.
double rastered_voronoi_density(const std::vector<Vec2>& people, const Box& room, const Box& area)
{
    constexpr int cells = 300;
    std::vector<double> whole(people.size());
    std::vector<double> inside(people.size());
    for (int row = 0; row < cells; ++row) {
        for (int column = 0; column < cells; ++column) {
            const Vec2 point = room.low + Vec2{column + 0.5, row + 0.5} * (room.size().x / cells);
            const auto nearest = static_cast<std::size_t>(
                std::ranges::min_element(people, {}, [&](Vec2 at) { return length_squared(at - point); }) -
                people.begin());
            whole[nearest] += 1;
            inside[nearest] += area.contains(point) ? 1 : 0;
        }
    }
    double sum = 0;
    for (std::size_t i = 0; i < people.size(); ++i) {
        sum += inside[i] / whole[i];
    }
    return sum / (area.size().x * area.size().y);
}

TEST(Measure, VoronoiDensityAgreesWithARasterAtMapCoordinates)
{
    const Vec2 corner{651900, 4166200};
    const Box room{corner, corner + Vec2{6, 6}};
    const Box area{corner + Vec2{1, 0}, corner + Vec2{3, 3}};
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        Random random(seed, Purpose("crowd"), 0);
        Trajectories standing{fps};
        std::vector<Vec2> people(1 + 5 * seed);
        for (Vec2& at : people) {
            at = corner + Vec2{random.uniform(0, 6), random.uniform(0, 6)};
            walk(standing, at, {}, 1);
        }
        const Survey survey =
            measure(standing, plan_with({}, rectangle(area.low, area.high), rectangle(room.low, room.high)));
        const double expected = rastered_voronoi_density(people, room, area);
        EXPECT_NEAR(survey.means(survey.areas[0], survey.frames).voronoi_density.value(), expected, 0.003 * expected);
    }
}

TEST(Measure, ARunAndItsTrajectoriesGiveOneSurveyEvenWhenRowsAreMerged)
{
    Scene scene = example("lanes");
    scene.duration = 30;
    Simulation live({scene});
    Simulation recorded = live.fork();
    const Vec2 middle = bounds(scene.ground).centre();
    SurveyPlan plan =
        plan_with({middle - Vec2{0, 5}, middle + Vec2{0, 5}}, rectangle(middle - Vec2{3, 3}, middle + Vec2{3, 3}));
    const Survey of_file = measure(trajectories_of(recorded, fps), plan);
    plan.most_rows = 16;
    const Survey of_run = measure(live, plan, fps);
    EXPECT_LE(of_run.crowd.size(), 16);
    EXPECT_GT(of_file.lines[0].crossings.size(), 5);
    EXPECT_EQ(of_run.lines[0].crossings.size(), of_file.lines[0].crossings.size());
    const AreaFigures merged = of_run.figures(of_run.areas[0], of_run.frames);
    const AreaFigures whole = of_file.figures(of_file.areas[0], of_run.frames);
    EXPECT_NEAR(merged.density, whole.density, 1e-9);
    EXPECT_NEAR(merged.speed.value(), whole.speed.value(), 1e-9);
}

} // namespace
} // namespace ochlos::test
