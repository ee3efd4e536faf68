#include <numbers>
#include <set>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "geometry/neighbour_rows.hpp"
#include "geometry/overlay.hpp"
#include "geometry/reach_grid.hpp"
#include "geometry/region.hpp"
#include "support/audit.hpp"

namespace ochlos::test {
namespace {

Vec2 anywhere(Random& random) { return {random.uniform(-1, 21), random.uniform(-1, 21)}; }

/// A square with pieces cut out. Half of the shapes lie on whole metres, so that edges align and corners touch.
Shape ragged_shape(Random& random)
{
    const bool aligned = random.uniform() < 0.5;
    std::vector<Shape> cuts;
    for (int i = 0; i < 14; ++i) {
        const Vec2 at = anywhere(random);
        const Shape cut = rectangle({}, {std::ceil(random.uniform(0, 5)), std::ceil(random.uniform(0, 3))});
        cuts.push_back(
            (aligned ? Transform{{std::round(at.x), std::round(at.y)}} : Transform{at, random.uniform(0, 90)})
                .apply(cut));
    }
    return difference(rectangle({0, 0}, {20, 20}), united(cuts));
}

RC_GTEST_PROP(Region, AgreesWithBruteForceOnInsideAndSight, (std::uint64_t seed))
{
    Random random(seed, Purpose("test"), 0);
    const Shape shape = ragged_shape(random);
    const std::vector<Segment> boundary = edges(shape);
    const Region region(shape);
    RC_ASSERT(std::abs(region.area() - area(shape)) < 1e-8);
    std::vector<Region::Glimpse> glimpses;
    for (int trial = 0; trial < 100; ++trial) {
        const Segment line{region.sample(random), anywhere(random)};
        RC_ASSERT(inside(shape, line.a));
        RC_ASSERT(region.contains(line.b) == inside(shape, line.b));
        const bool clear =
            std::ranges::none_of(boundary, [&](const Segment& edge) { return line.crossing(edge) <= 1; });
        RC_ASSERT(region.sees(line.a, line.b) == clear);
        region.look_around(region.locate(line.a).value_or(0), line.a, glimpses);
        const auto shows = [&](const Region::Glimpse& glimpse) {
            return glimpse.cell == region.locate(line.b) && glimpse.shows(line.b);
        };
        RC_ASSERT(std::ranges::any_of(glimpses, shows) == clear);
    }
}

TEST(Region, SamplesATriangleUniformly)
{
    const Region triangle({{Polygon{{{0, 0}, {9, 0}, {3, 6}}}}});
    Random random(1, Purpose("test"), 0);
    Vec2 mean;
    for (int i = 0; i < 40'000; ++i) {
        mean += triangle.sample(random) / 40'000;
    }
    EXPECT_LT(length(mean - Vec2{4, 2}), 0.03);
}

RC_GTEST_PROP(Shape, SurvivesWktAndTriangulation, (std::uint64_t seed))
{
    Random random(seed, Purpose("test"), 0);
    const Shape shape = Transform{{651900.1, 4166200.7}, 17}.apply(ragged_shape(random));
    RC_ASSERT(parse_wkt(to_wkt(shape)) == shape);
    const Shape local = ragged_shape(random);
    const std::vector<Vec2> corners = triangulate(local);
    double sum = 0;
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        sum += std::abs(signed_area({corners[i], corners[i + 1], corners[i + 2]}));
    }
    RC_ASSERT(std::abs(sum - area(local)) < 1e-8);
}

RC_GTEST_PROP(NeighbourRows, MissNobodyAndListNobodyTwice, (std::uint64_t seed))
{
    Random random(seed, Purpose("test"), 0);
    const double far_cluster = random.uniform() < 0.5 ? 19'000 : 0;
    std::vector<Vec2f> points(1 + random.bits() % 200);
    for (Vec2f& p : points) {
        p = narrow(anywhere(random) + Vec2{1, 1} * (random.uniform() < 0.5 ? far_cluster : -far_cluster));
    }
    const auto range = static_cast<float>(random.uniform(0.3, 6));
    NeighbourRows rows;
    rows.sort(points, range, Workers());
    for (const Vec2f p : points) {
        const auto radius = range * static_cast<float>(random.uniform(0.5, 1));
        std::multiset<std::uint32_t> found;
        for (const NeighbourRows::Run run : rows.around(p, radius)) {
            found.insert(rows.order().begin() + run.begin, rows.order().begin() + run.end);
        }
        for (std::uint32_t i = 0; i < points.size(); ++i) {
            RC_ASSERT(found.count(i) == 1U || (found.count(i) == 0U && length(points[i] - p) > radius));
        }
    }
}

RC_GTEST_PROP(ReachGrid, ListsEverySegmentWithinReach, (std::uint64_t seed))
{
    Random random(seed, Purpose("test"), 0);
    const std::vector<Segment> segments = edges(ragged_shape(random));
    const double reach = random.uniform(0.1, 5);
    const ReachGrid grid({{-1, -1}, {21, 21}}, random.uniform(0.3, 4), segments, [&](std::size_t) { return reach; });
    for (int trial = 0; trial < 50; ++trial) {
        const Vec2 p = anywhere(random);
        RC_ASSERT(grid.clear(p) == grid.near(p).empty());
        for (std::uint32_t i = 0; i < segments.size(); ++i) {
            RC_ASSERT(length(segments[i].nearest(p) - p) > reach || std::ranges::count(grid.near(p), i) == 1);
        }
    }
}

TEST(Direction, MatchesTheCLibraryAndIsExactAtRightAngles)
{
    for (int tenths = -7200; tenths <= 7200; tenths += 7) {
        const double radians = tenths * std::numbers::pi / 1800;
        EXPECT_LT(length(direction_at(tenths / 10.0) - Vec2{std::cos(radians), std::sin(radians)}), 1e-14);
    }
    EXPECT_EQ(direction_at(-90), (Vec2{0, -1}));
}

} // namespace
} // namespace ochlos::test
