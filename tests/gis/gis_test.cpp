// GIS files in and out, checked with GDAL's own programs and by formulas.
#include <numbers>

#include <arpa/inet.h>
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include "gis/gis.hpp"
#include "ochlos/scene_file.hpp"
#include "support/audit.hpp"
#include "support/plans.hpp"
#include "support/program.hpp"

namespace ochlos::test {
namespace {

using nlohmann::json;

/// A stoa of 0.001 by 0.0002 degrees, and a house.
constexpr const char* two_buildings = R"({"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"NAME": "Νότια στοά", "height": "7,5 m"}, "geometry": {"type": "Polygon", "coordinates":
 [[[22.72, 37.63], [22.721, 37.63], [22.721, 37.6302], [22.72, 37.6302], [22.72, 37.63]]]}},
{"type": "Feature", "properties": {"levels": 2}, "geometry": {"type": "Polygon", "coordinates":
 [[[22.72, 37.631], [22.7201, 37.631], [22.7201, 37.6311], [22.72, 37.631]]]}}]})";

/// By the ellipsoid's two radii of curvature.
double stoa_area()
{
    const double latitude = 37.6301 * std::numbers::pi / 180;
    const double w = 1 - 0.00669438 * std::pow(std::sin(latitude), 2);
    return std::pow(6'378'137 * std::numbers::pi / 180, 2) * (1 - 0.00669438) / (w * w) * std::cos(latitude) * 0.001 *
           0.0002;
}

class Gis : public testing::Test {
protected:
    static Scene imported(const std::filesystem::path& path) { return import::make_scene(gis::read_plan(path)).scene; }
    [[nodiscard]] std::filesystem::path converted(const std::filesystem::path& from, const std::string& name,
                                                  std::vector<std::string> flags) const
    {
        flags.insert(flags.end(), {folder / name, from});
        const Outcome outcome = tool("ogr2ogr", flags);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return folder / name;
    }
    /// The corners of the stoa, as another program reads them.
    [[nodiscard]] std::vector<Vec2> corners_in(const std::filesystem::path& path) const
    {
        std::filesystem::remove(folder / "read.json");
        const json read = json::parse(
            contents(converted(path, "read.json",
                               {"-f", "GeoJSON", "-nlt", "MULTIPOLYGON", "-sql",
                                "SELECT * FROM " + std::string(path.extension() == ".gpkg" ? "buildings" : "site") +
                                    " WHERE name = 'Νότια στοά'"})));
        std::vector<Vec2> corners;
        for (const json& point : read["features"].at(0)["geometry"]["coordinates"][0][0]) {
            corners.push_back({point[0], point[1]});
        }
        return corners;
    }

    Folder folder;
    std::filesystem::path original = folder.write("original.geojson", two_buildings);
};

TEST_F(Gis, EveryFormatAndSystemGivesTrueMetresNamesAndHeights)
{
    const auto unmarked = converted(original, "unmarked.shp", {"-lco", "ENCODING=CP1253"});
    std::filesystem::remove(folder / "unmarked.cpg");
    for (const std::filesystem::path& file :
         {original, unmarked, converted(original, "grid.shp", {"-t_srs", "EPSG:2100", "-lco", "ENCODING=UTF-8"}),
          converted(original, "marked.shp", {"-lco", "ENCODING=CP1253"}),
          converted(original, "web.gpkg", {"-t_srs", "EPSG:3857"}),
          converted(original, "feet.gpkg", {"-t_srs", "+proj=utm +zone=34 +datum=WGS84 +units=ft"}),
          converted(original, "earth.kml", {})}) {
        const Scene flat = flatten(imported(file));
        ASSERT_EQ(flat.buildings.size(), 2U) << file;
        EXPECT_NEAR(area(flat.buildings[0].outline) / stoa_area(), 1, 0.001) << file;
        EXPECT_EQ(flat.buildings[0].name, "Νότια στοά") << file;
        EXPECT_EQ(flat.buildings[0].height, 7.5) << file;
        EXPECT_EQ(flat.buildings[1].height, 6) << file;
    }
    EXPECT_EQ(imported(folder / "grid.shp").georeference, Georeference{"EPSG:2100"});
}

TEST_F(Gis, ARoundTripMovesNoPointByACentimetre)
{
    for (const auto& [crs, metre] :
         {std::pair("EPSG:4326", 1 / 111e3), std::pair("EPSG:2100", 1.0), std::pair("EPSG:3857", 1.0)}) {
        const auto source =
            converted(original, std::string(crs).substr(5) + ".gpkg", {"-t_srs", crs, "-nln", "buildings"});
        save_scene(imported(source), folder / "site.json");
        for (const char* name : {"out.gpkg", "out.geojson"}) {
            ASSERT_EQ(ochlos({"export", folder / "site.json", "--out", folder / name}).status, 0);
            const std::vector<Vec2> after = corners_in(folder / name);
            for (const Vec2 corner : corners_in(source)) {
                EXPECT_TRUE(std::ranges::any_of(after, [&](Vec2 p) { return length(p - corner) < 0.01 * metre; }))
                    << crs << name;
            }
            EXPECT_EQ(imported(folder / name).georeference.crs, crs);
        }
    }
}

TEST_F(Gis, ASceneWithoutASystemComesBackWithItsCrowdAndItsTracks)
{
    const Scene room = load_scene(project_file("tests/data/cases/corner.json"));
    for (const char* name : {"room.gpkg", "room.geojson"}) {
        ASSERT_EQ(
            ochlos({"export", project_file("tests/data/cases/corner.json"), "--tracks", "--out", folder / name}).status,
            0);
        const import::Plan plan = gis::read_plan(folder / name);
        EXPECT_EQ(std::ssize(plan.layers.back().features), room.injectors.at(0).count) << name;
        const Scene back = import::make_scene(plan).scene;
        EXPECT_NEAR(area(World(back).walkable()), area(World(room).walkable()), 1e-3);
        EXPECT_EQ(audit(back).end.arrived, room.injectors.at(0).count);
    }
}

TEST_F(Gis, AMapLiesOnTheSourcesLayers)
{
    const Scene scene = imported(original);
    const Vec2 stoa = bounds(flatten(scene).buildings[0].outline).centre();
    Raster map = Raster::over(bounds(scene.ground), 1, "test");
    for (std::size_t i = 0; i < map.values.size(); ++i) {
        map.values[i] = static_cast<float>(length(map.box_of(i).centre() - stoa));
    }
    gis::save_geotiff(map, scene.georeference, folder / "map.tif");
    const auto value = [&](const char* east, const char* north) {
        return std::stod(tool("gdallocationinfo", {"-valonly", "-wgs84", folder / "map.tif", east, north}).out);
    };
    EXPECT_LT(value("22.7205", "37.6301"), 0.75);
    EXPECT_NEAR(value("22.7205", "37.6311"), 111, 0.75);

    // It is a georeferenced scan as well.
    Scene traced = scene;
    EXPECT_TRUE(gis::set_backdrop(traced, folder / "map.tif"));
    EXPECT_LT(length(traced.backdrop->corner - Vec2{map.low.x, map.box().high.y}), 0.01);
    EXPECT_LT(length(traced.backdrop->across - Vec2{map.box().size().x, 0}), 0.01);
    EXPECT_EQ(gis::read_scan(folder / "map.tif", 50).height, 50);
}

TEST_F(Gis, OpenStreetMapGivesItsBoundsLessItsBuildings)
{
    const auto file = folder.write("map.osm", R"(<?xml version="1.0"?><osm version="0.6">
<bounds minlat="37.63" minlon="22.72" maxlat="37.6306" maxlon="22.722"/>
<node id="-4" lat="37.63" lon="22.72"/><node id="-1" lat="37.63" lon="22.721"/>
<node id="7" lat="37.6302" lon="22.721"/><node id="2" lat="37.6302" lon="22.72"/><node id="3" lat="37.6305" lon="22.72"/>
<way id="-9"><nd ref="-4"/><nd ref="-1"/><nd ref="7"/><nd ref="2"/><nd ref="-4"/><tag k="building" v="yes"/><tag k="building:levels" v="3"/></way>
<way id="5"><nd ref="7"/><nd ref="2"/><nd ref="3"/><nd ref="7"/><tag k="leisure" v="park"/></way></osm>)");
    const Scene scene = imported(file);
    EXPECT_NEAR(area(World(scene).walkable()) / stoa_area(), 5, 0.005);
    EXPECT_EQ(flatten(scene).buildings.at(0).height, 9);
    EXPECT_NE(scene.source.find("OpenStreetMap contributors"), std::string::npos);
}

TEST_F(Gis, NoFileMakesUsOpenAnAddress)
{
    const int listener = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    socklen_t size = sizeof address;
    ASSERT_EQ(bind(listener, reinterpret_cast<sockaddr*>(&address), size) + listen(listener, 9) +
                  getsockname(listener, reinterpret_cast<sockaddr*>(&address), &size),
              0);
    const std::string url = fmt::format("http://127.0.0.1:{}/a", ntohs(address.sin_port));
    json linked = json::parse(two_buildings);
    linked["crs"] = {{"type", "link"}, {"properties", {{"href", url}}}};
    const std::string indirect =
        fmt::format("<OGRVRTDataSource><OGRVRTLayer "
                    "name='a'><SrcDataSource>/vsicurl/{}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>",
                    url);
    for (const std::string& file : std::vector<std::string>{
             folder.write("link.geojson", linked.dump()), folder.write("a.gpkg", indirect),
             folder.write("a.geojson", url), "/vsicurl/" + url + ".shp", url + ".geojson",
             folder.write("a.kml", fmt::format("<kml "
                                               "xmlns='http://www.opengis.net/kml/2.2'><NetworkLink><Link><href>{}</"
                                               "href></Link></NetworkLink></kml>",
                                               url))}) {
        EXPECT_EQ(ochlos({"import", file, "--out", folder / "out.json"}).status, 2) << file;
    }
    EXPECT_EQ(ochlos({"import", original, "--crs", url, "--out", folder / "out.json"}).status, 2);
    EXPECT_EQ(accept(listener, nullptr, nullptr), -1);
    close(listener);
}

TEST_F(Gis, ARefusedImportLeavesTheOldScene)
{
    const auto old = folder.write("old.json", "precious");
    std::filesystem::resize_file(folder.write("huge.gpkg", ""), 300U << 20U);
    const auto room =
        folder.write("room.geojson", R"({"type": "Polygon", "coordinates": [[[0, 0], [30, 0], [30, 10], [0, 0]]]})");
    for (const auto& [file, word] : {std::pair(folder / "huge.gpkg", "limit"), std::pair(room, "--unit")}) {
        const Outcome outcome = ochlos({"import", file, "--out", old});
        EXPECT_TRUE(outcome.status == 2 && outcome.err.find(word) != std::string::npos) << outcome.err;
        EXPECT_EQ(contents(old), "precious");
    }
    EXPECT_EQ(ochlos({"import", room, "--unit", "m", "--out", old}).status, 0);
    EXPECT_EQ(area(World(load_scene(old)).walkable()), 150);
}

TEST_F(Gis, APeopledTownKeepsItsCrowdMoving)
{
    Scene scene = imported(folder.write("town.geojson", town_in_degrees(36)));
    const std::int64_t count = import::add_crowd(scene);
    EXPECT_TRUE(World(scene).warnings().empty());
    Simulation simulation({scene});
    simulation.advance_to(300);
    EXPECT_EQ(simulation.statistics().stuck + simulation.statistics().waiting, 0);
    EXPECT_GT(simulation.statistics().arrived, count);
    EXPECT_NEAR(static_cast<double>(simulation.statistics().present) / static_cast<double>(count), 1, 0.35);
}

TEST_F(Gis, AVadereScenarioOfEitherAgeBringsItsPeople)
{
    const auto box = [](double x, double y) {
        return json{{"type", "RECTANGLE"}, {"x", x}, {"y", y}, {"width", 2}, {"height", 2}};
    };
    json site{{"attributes",
               {{"bounds", {{"x", 0}, {"y", 0}, {"width", 21}, {"height", 11}}},
                {"boundingBoxWidth", 0.5},
                {"bounded", true}}},
              {"obstacles", {{{"shape", {{"type", "CIRCLE"}, {"center", {{"x", 10}, {"y", 5}}}, {"radius", 2}}}}}},
              {"targets",
               {{{"id", 1}, {"shape", box(9, 8)}, {"absorbing", false}},
                {{"id", 2}, {"shape", box(18, 1)}, {"absorber", {{"enabled", true}}}}}},
              {"stairs", {{{"id", 9}}}}};
    site["sources"] = {{{"id", 3},
                        {"shape", box(1, 1)},
                        {"targetIds", {1, 2}},
                        {"spawnNumber", 2},
                        {"startTime", 1},
                        {"endTime", 9},
                        {"distributionParameters", {4}}},
                       {{"id", 4},
                        {"shape", box(1, 6)},
                        {"targetIds", {2}},
                        {"spawner",
                         {{"eventElementCount", 1},
                          {"constraintsTimeEnd", 100},
                          {"constraintsElementsMax", 5},
                          {"distribution", {{"updateFrequency", 0.5}}}}}}};
    const import::Imported result =
        import::import_vadere(folder.write("a.scenario", json{{"scenario", {{"topography", site}}}}.dump()));
    const Scene flat = flatten(result.scene);
    EXPECT_NEAR(area(World(flat).walkable()), 200 - 4 * std::numbers::pi, 0.05);
    EXPECT_EQ(std::tuple(flat.injectors[0].count, flat.injectors[0].rate, flat.injectors[1].rate),
              std::tuple(6, 0.5, 2.0));
    EXPECT_EQ(flat.injectors[0].routes, (std::vector<Route>{{{"target 1", "target 2"}}}));
    EXPECT_EQ(audit(flat).end.arrived, 11);
    EXPECT_NE(result.notes.at(0).find("stairs"), std::string::npos);
}

TEST_F(Gis, RealPlansHaveTheirReferenceAreasAndRunToTheEnd)
{
    const std::filesystem::path data = project_file("../shared/data");
    if (!std::filesystem::exists(data / "reference.json")) {
        GTEST_SKIP() << "the real plans are not here";
    }
    const json reference = json::parse(contents(data / "reference.json"));
    for (const json& entry : reference["geometry"]) {
        const std::string file = entry["file"];
        ASSERT_EQ(ochlos({"import", data / file, "--out", folder / "site.json"}).status, 0) << file;
        Simulation simulation({load_scene(folder / "site.json")});
        EXPECT_NEAR(area(simulation.world().walkable()) / entry["facts"]["walkable_area_m2"].get<double>(), 1, 0.005)
            << file;
        simulation.advance_to(1e6);
        EXPECT_EQ(simulation.statistics().arrived > 0, entry["facts"]["sources"] > 0) << file;
        EXPECT_EQ(simulation.statistics().present + simulation.statistics().waiting, 0) << file;
    }
}

} // namespace
} // namespace ochlos::test
