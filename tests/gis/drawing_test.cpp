// Untidy drawings, against areas that are known.
#include <numbers>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "gis/gis.hpp"
#include "support/audit.hpp"
#include "support/files.hpp"
#include "support/plans.hpp"

namespace ochlos::test {
namespace {

using std::numbers::pi;

class Drawing : public testing::Test {
protected:
    void read(const std::string& bytes, const import::PlanOptions& options = {}, const std::string& name = "plan.dxf")
    {
        const import::Imported result = import::make_scene(gis::read_plan(folder.write(name, bytes)), options);
        flat = flatten(result.scene);
        notes.clear();
        std::ranges::for_each(result.notes, [&](const std::string& note) { notes += note + "\n"; });
    }
    std::string refusal(const std::string& bytes, const std::string& name = "plan.dxf")
    {
        try {
            read(bytes, {}, name);
        } catch (const InputError& error) {
            return error.what();
        }
        return "none";
    }
    [[nodiscard]] double built() const { return area(flat.ground) - area(World(flat).walkable()); }
    [[nodiscard]] bool noted(const std::string& words) const { return notes.find(words) != std::string::npos; }
    /// How far the first building's outline strays from a circle, at corners and between them.
    [[nodiscard]] double stray(Vec2 centre, double radius) const
    {
        double worst = 0;
        for (const Segment& edge : edges(flat.buildings.at(0).outline)) {
            worst = std::max(
                {worst, std::abs(length(edge.a - centre) - radius), std::abs(length(edge.at(0.5) - centre) - radius)});
        }
        return worst;
    }

    Folder folder;
    Scene flat;
    std::string notes;
    std::string ground = dxf_polyline("ground", {{-200, -200}, {200, -200}, {200, 200}, {-200, 200}});
};

TEST_F(Drawing, LooseLinesWithGapsAndOvershootsBecomeOneBuildingInAnyOrder)
{
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Random random(seed, Purpose("test"), 0);
        const Ring corners =
            Transform{{3, 4}, random.uniform(0, 360)}.apply(rectangle({0, 0}, {20, 10})).parts[0].outline;
        std::string lines;
        for (std::size_t i = 0; i < 4; ++i) {
            const Segment side{corners[i], corners[(i + 1) % 4]};
            const Vec2 from = side.at(random.uniform(-0.005, 0.005));
            const Vec2 to = side.at(1 + random.uniform(-0.005, 0.005));
            lines.insert(random.uniform() < 0.5 ? 0 : lines.size(),
                         random.uniform() < 0.5 ? dxf_line("houses", from, to) : dxf_line("houses", to, from));
        }
        read(dxf(ground + lines));
        EXPECT_NEAR(built(), 200, 0.1) << seed << notes;
        EXPECT_EQ(flat.buildings.size(), 1U) << seed << notes;
        EXPECT_TRUE(noted("joined loose lines") && noted("closed a gap")) << notes;
    }
}

TEST_F(Drawing, ABowTieIsRepairedAndADoorwayStaysOpen)
{
    read(dxf(ground + dxf_polyline("houses", {{0, 0}, {10, 10}, {10, 0}, {0, 10}}) +
             dxf_polyline("walls", {{24, 0}, {20, 0}, {20, 8}, {29, 8}, {29, 0}, {25, 0}}, false)));
    EXPECT_NEAR(built(), 50 + 33 * 0.2, 0.01);
    EXPECT_TRUE(noted("crosses itself, at (5.00, 5.00)")) << notes;
    const World world(flat);
    EXPECT_TRUE(world.can_walk({24.5, -2}, {24.5, 4}));
    EXPECT_FALSE(world.can_walk({22, -2}, {22, 4}));
}

TEST_F(Drawing, StrayEntitiesFarOutChangeNothing)
{
    read(dxf(ground + dxf_polyline("ground", {{1e9, 0}, {1e9, 5}, {9, 9}, {0, 9}}, false) +
             dxf_line("ground", {3, 3}, {3, 3}) + dxf_polyline("houses", {{9e4, 0}, {9e4, 5}, {8e4, 5}}) +
             "0 POINT 8 houses 10 1e7 20 0"));
    EXPECT_EQ(area(flat.ground), 160'000);
    EXPECT_TRUE(flat.buildings.empty());
}

TEST_F(Drawing, CurvesAreFollowedWithinTwoCentimetres)
{
    // The usual rational circle of nine control points.
    std::string spline = "0 SPLINE 8 houses 70 4 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 3 40 3 40 4 40 4 40 4";
    for (int i = 0; i < 9; ++i) {
        const double weight = i % 2 == 0 ? 1 : std::sqrt(0.5);
        const Vec2 p = direction_at(45 * i) * (150 / weight);
        spline += fmt::format(" 41 {} 10 {} 20 {}", weight, p.x, p.y);
    }
    for (const std::string& circle : std::vector<std::string>{
             "0 CIRCLE 8 houses 10 0 20 0 40 150",
             "0 ARC 8 houses 10 0 20 0 40 150 50 10 51 200 0 ARC 8 houses 10 0 20 0 40 150 50 200 51 10",
             "0 LWPOLYLINE 8 houses 90 2 70 1 10 -150 20 0 42 1 10 150 20 0 42 1",
             "0 ELLIPSE 8 houses 10 0 20 0 11 150 21 0 40 1 41 0 42 6.283185307179586", spline}) {
        read(dxf(ground + circle));
        EXPECT_LT(stray({}, 150), 0.02) << circle;
    }
    std::string fitted = "0 SPLINE 8 houses 70 1 71 3";
    for (int degrees = 0; degrees < 360; degrees += 30) {
        fitted += fmt::format(" 11 {} 21 {}", 20 * direction_at(degrees).x, 20 * direction_at(degrees).y);
    }
    read(dxf(ground + fitted));
    EXPECT_LT(stray({}, 20), 0.02);
}

TEST_F(Drawing, BlocksAreExpandedOnObstacleLayersAndHiddenLayersSkipped)
{
    const std::string blocks =
        "0 BLOCK 2 column 10 0 20 0 0 CIRCLE 8 shaft 10 0 20 0 40 1 0 ENDBLK "
        "0 BLOCK 2 pair 10 0 20 0 0 INSERT 8 0 2 column 10 0 20 0 0 INSERT 8 0 2 column 10 5 20 0 0 ENDBLK";
    read(dxf(ground +
                 "0 INSERT 8 obstacles 2 pair 10 10 20 10 41 2 42 2 50 90 0 INSERT 8 obstacles 2 column 10 50 20 50 70 "
                 "3 44 4 "
                 "0 INSERT 8 exits 2 column 10 0 20 0 0 INSERT 8 old-walls 2 column 10 -9 20 0" +
                 dxf_polyline("Draft", {{0, 0}, {-9, 0}, {0, -9}}),
             blocks, "0 LAYER 2 old-walls 70 1 62 7 0 LAYER 2 DRAFT 70 0 62 -7"));
    EXPECT_NEAR(built(), 2 * 4 * pi + 3 * pi, 0.2);
    EXPECT_TRUE(std::ranges::any_of(flat.buildings, [](const Building& one) { return inside(one.outline, {10, 20}); }));
    EXPECT_TRUE(flat.targets.empty());
    EXPECT_TRUE(noted("\"Draft\": skipped, since it is hidden") && noted("\"exits\": skipped a part of a block"))
        << notes;
}

TEST_F(Drawing, GreekNamesSurviveInEveryEncoding)
{
    for (const std::string name : {"Θόλος", "\xC8\xFC\xEB\xEF\xF2", R"(\U+0398\U+03CC\U+03BB\U+03BF\U+03C2)"}) {
        std::string entities = ground + dxf_polyline(name, {{0, 0}, {9, 0}, {9, 9}, {0, 9}});
        read(dxf(entities.append("0 TEXT 8 labels 10 4 20 4 40 1 1 ").append(name)));
        EXPECT_EQ(flat.buildings.at(0).name, "Θόλος");
        EXPECT_EQ(gis::read_plan(folder / "plan.dxf").layers.at(1).name, "Θόλος");
    }
}

TEST_F(Drawing, TheStatedUnitCountsUnlessItIsAbsurd)
{
    const std::string large = dxf_polyline("ground", {{0, 0}, {30'000, 0}, {30'000, 10'000}, {0, 10'000}});
    const std::vector<Vec2> small{{0, 0}, {30, 0}, {30, 10}, {0, 10}};
    read(dxf(large, {}, {}, 4));
    EXPECT_EQ(area(flat.ground), 300);
    EXPECT_NE(refusal(dxf(large)).find("--unit"), std::string::npos);
    EXPECT_NE(refusal(dxf(dxf_polyline("ground", small), {}, {}, 4)).find("--unit"), std::string::npos);
    read(dxf(large), {.unit = 0.001});
    EXPECT_EQ(area(flat.ground), 300);
    read(dxf(dxf_polyline("jps-walkablearea", small), {}, {}, 4));
    EXPECT_TRUE(area(flat.ground) == 300 && noted("--unit"));
}

TEST_F(Drawing, JuPedSimsLayersGiveACrowdThatFollowsItsJourney)
{
    const auto box = [](const std::string& layer, Vec2 low, Vec2 high) {
        return dxf_polyline(layer, rectangle(low, high).parts[0].outline);
    };
    read(dxf(box("jps-walkablearea", {0, 0}, {30, 20}) + box("jps-distributions", {1, 1}, {5, 5}) +
             box("jps-exits", {28, 0}, {30, 3}) + box("jps-exits", {0, 8}, {1, 9}) +
             box("furniture", {9, 0}, {12, 20}) + "0 CIRCLE 8 jps-waypoints 10 15 20 17 40 1.5" +
             dxf_polyline("jps-journeys", {{3, 3}, {15, 17}, {29, 1}}, false) +
             R"(0 MTEXT 8 jps-parameters 10 2 20 2 1 number=7\Pradius=0.2)"));
    EXPECT_EQ(flat.injectors.at(0).routes, (std::vector<Route>{{{"waypoint", "exit"}}}));
    EXPECT_EQ(audit(flat).end.arrived, 7);

    read("GEOMETRYCOLLECTION (GEOMETRYCOLLECTION (POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 5 4, 5 5, 4 4))),\r\n"
         "GEOMETRYCOLLECTION (POLYGON ((8 0, 9 0, 9 9, 8 9, 8 0))), GEOMETRYCOLLECTION (POLYGON ((1 1, 3 1, 3 4, 1 4, "
         "1 1))),"
         "GEOMETRYCOLLECTION EMPTY, GEOMETRYCOLLECTION EMPTY)",
         {}, "plan.wkt");
    EXPECT_EQ(area(flat.ground), 80.5);
    EXPECT_EQ(audit(flat).end.arrived, 6);
}

TEST_F(Drawing, ASourceThatIsWalledInIsSwitchedOffAndTheRestRuns)
{
    read(dxf(ground + dxf_polyline("walls", {{0, 0}, {9, 0}, {9, 9}, {0, 9}}) +
             dxf_polyline("sources", {{2, 2}, {4, 2}, {4, 4}}) + dxf_polyline("sources", {{12, 2}, {14, 2}, {14, 4}}) +
             dxf_line("exits", {20, 0}, {20, 5})));
    EXPECT_TRUE(noted("switched off injector \"source\"")) << notes;
    EXPECT_EQ(audit(flat).end.arrived, 2);
}

TEST_F(Drawing, DamageAndBombsAreRefusedWithTheirPlace)
{
    const std::string whole = dxf(ground);
    EXPECT_NE(refusal(whole.substr(0, whole.size() - 30)).find("cut short"), std::string::npos);
    EXPECT_NE(refusal("0\nSECTION\nhello\n").find("plan.dxf:3:"), std::string::npos);
    EXPECT_NE(refusal(dxf(ground + "0 INSERT 8 a 2 b", "0 BLOCK 2 b 0 INSERT 8 0 2 b 0 ENDBLK")).find("holds itself"),
              std::string::npos);
    EXPECT_NE(
        refusal(dxf(ground + "0 INSERT 8 a 2 b 70 30000 71 30000", "0 BLOCK 2 b 0 POINT 8 0 0 ENDBLK")).find("limit"),
        std::string::npos);
    for (const char* name : {"a.geojson", "a.shp", "a.gpkg", "a.kml", "a.osm", "a.wkt", "a.dxf", "a.dwg"}) {
        for (const char* bytes :
             {"", "{\"type\": \"FeatureCollection\", \"features\": [{", "<osm><node id=", "POLYGON ((0 0, 9"}) {
            EXPECT_NE(refusal(bytes, name).find(name), std::string::npos) << name << bytes;
        }
    }
}

} // namespace
} // namespace ochlos::test
