#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "geometry/overlay.hpp"
#include "navigation/way_field.hpp"
#include "support/audit.hpp"

namespace ochlos::test {
namespace {

/// Bellman and Ford's relaxation over every corner, with every line tested against every edge.
double brute_force_distance(const Shape& space, Vec2 from, Vec2 to)
{
    const std::vector<Segment> boundary = edges(space);
    std::vector<Vec2> points{from, to};
    for (const Segment& edge : edges(offset(space, -1e-4, Corners::sharp))) {
        points.push_back(edge.a);
    }
    std::vector<double> distance(points.size(), Box::far);
    distance[0] = 0;
    for (bool changed = true; std::exchange(changed, false);) {
        for (std::size_t i = 0; i < points.size(); ++i) {
            for (std::size_t j = 0; j < points.size(); ++j) {
                const Segment line{points[i], points[j]};
                const double through = distance[i] + length(line.b - line.a);
                if (through < distance[j] &&
                    std::ranges::none_of(boundary, [&](const Segment& e) { return line.crossing(e) <= 1; })) {
                    distance[j] = through;
                    changed = true;
                }
            }
        }
    }
    return distance[1];
}

RC_GTEST_PROP(WayField, FindsTheShortestWayOrNone, (std::uint64_t seed))
{
    Random random(seed, Purpose("test"), 0);
    std::vector<Shape> blocks;
    blocks.reserve(9);
    for (int i = 0; i < 9; ++i) {
        blocks.push_back(Transform{{random.uniform(0, 20), random.uniform(0, 20)}, random.uniform(0, 360)}.apply(
            rectangle({}, {random.uniform(2, 14), random.uniform(0.05, 2)})));
    }
    const Shape space = offset(difference(rectangle({0, 0}, {20, 20}), united(blocks)), -0.2);
    const Region clear(offset(space, -0.02));
    const Vec2 from = clear.sample(random);
    const Vec2 to = clear.sample(random);
    const WayGraph graph(space, {}, Workers());
    const Stretch way = WayField(graph, rectangle(to, to + Vec2{1e-3, 1e-3}), true).plan(from);
    const double shortest = brute_force_distance(space, from, to);
    RC_ASSERT(way.exists() == (shortest < Box::far));
    RC_ASSERT(!way.exists() || std::abs(way.cost - shortest) < 0.01 * shortest + 0.02);
}

/// A wall across the room, with a gap of the given width on the straight way and a wide one far to the north.
double northmost_with_gap(double gap, double degrees)
{
    Scene scene = open_ground({0, 0}, {20, 14});
    scene.transform.rotate = degrees;
    add_building(scene, rectangle({10, 0}, {10.3, 3 - gap / 2}));
    add_building(scene, rectangle({10, 3 + gap / 2}, {10.3, 12}));
    add_target(scene, "out", rectangle({19, 2}, {20, 4}));
    add_walker(scene, {2, 3.5}, {"out"});
    double northmost = 0;
    const Statistics end = watch(scene, [&](const Frame&, const Frame& now) {
        northmost = std::max(northmost, Transform{{}, -degrees}.apply(now.walkers.at(0).position).y);
    });
    EXPECT_EQ(end.arrived, 1);
    return northmost;
}

TEST(WayFinding, ASlitTooNarrowForABodyIsNoRoute)
{
    for (const double degrees : {0.0, 33.0, 45.0, 86.46}) {
        EXPECT_GT(northmost_with_gap(0.38, degrees), 12) << degrees;
        EXPECT_LT(northmost_with_gap(0.43, degrees), 4) << degrees;
    }
}

TEST(WayFinding, SomeoneSweptIntoAPocketFindsTheWayAgain)
{
    Scene scene = with(open_ground({0, 0}, {30, 20}), {"way_finding=false", "fixed_particles=false"});
    add_building(scene, {{Polygon{{{10, 5}, {18, 5}, {18, 15}, {10, 15}, {10, 14}, {17, 14}, {17, 6}, {10, 6}}}}});
    add_target(scene, "out", rectangle({28, 9}, {30, 11}));
    add_walker(scene, {2, 10}, {"out"});
    Simulation simulation({scene});
    simulation.advance_to(50);
    EXPECT_NEAR(simulation.frame().walkers.at(0).position.x, 16.8, 0.01);
    EXPECT_EQ(simulation.statistics().stuck, 1);
    simulation.change(SetParameter{"way_finding", 1});
    simulation.advance_to(55);
    EXPECT_EQ(simulation.statistics().stuck, 0);
    simulation.advance_to(75);
    EXPECT_EQ(simulation.statistics().arrived, 1);
}

double seconds_in_zone(double half_length, const std::vector<std::string>& assignments = {})
{
    Scene scene = with(open_ground({0, -60}, {30, 60}), assignments);
    Zone& track = scene.zones.emplace_back();
    track.area = rectangle({13, -half_length}, {17, half_length});
    track.avoid = 3;
    add_target(scene, "out", rectangle({28, -1}, {30, 1}));
    add_walker(scene, {2, 0.3}, {"out"}, 1);
    double seconds = 0;
    const Statistics end = watch(scene, [&](const Frame& before, const Frame& now) {
        seconds += inside(track.area, now.walkers.at(0).position) ? now.time - before.time : 0;
    });
    EXPECT_EQ(end.arrived, 1);
    return seconds;
}

TEST(WayFinding, AnAvoidedZoneIsSkirtedUnlessTheDetourCostsMore)
{
    // Crossing costs 3 × 4 m extra. Going round costs about 5 m for the short zone and 80 m for the long one.
    EXPECT_EQ(seconds_in_zone(7), 0);
    EXPECT_NEAR(seconds_in_zone(50), 4, 0.4);
    EXPECT_NEAR(seconds_in_zone(7, {"avoid_zones=false"}), 4, 0.2);
}

TEST(WayFinding, TargetsThinnerThanAStepOrABodyAreEntered)
{
    for (const Shape& target : {rectangle({5, 0}, {5.01, 4}), rectangle({9.95, 1}, {10.5, 3})}) {
        Scene scene = open_ground({0, 0}, {10, 4});
        scene.duration = 8;
        add_target(scene, "out", target);
        add_walker(scene, {1, 2}, {"out"}, 2);
        EXPECT_EQ(audit(scene).end.arrived, 1);
    }
}

} // namespace
} // namespace ochlos::test
