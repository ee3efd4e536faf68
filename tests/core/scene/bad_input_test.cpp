#include <gtest/gtest.h>

#include "ochlos/random.hpp"
#include "ochlos/scene_file.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

std::string refusal(const std::string& text)
{
    try {
        const World world(parse_scene(text, "s.json"));
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

/// A room with a target at its east end; `more` starts on line 2.
std::string room(const std::string& more)
{
    return R"({"version": 1, "ground": [[0,0],[10,0],[10,4],[0,4]], "targets": [{"name": "out", "area": [[9,0],[10,0],[10,4]]}],)"
           "\n" +
           more + "}";
}

std::string injector(const std::string& keys)
{
    return R"("injectors": [{"area": [[0,0],[2,0],[2,4]], )" + keys + "}]";
}

std::string nested_layers(int depth)
{
    std::string text = R"("name": "core")";
    for (int level = 0; level < depth; ++level) {
        text.insert(0, R"("layers": [{)").append("}]");
    }
    return text;
}

TEST(BadInput, IsRefusedWithFilePlaceAndCause)
{
    const std::string to_out = injector(R"("count": 5, "route": ["out"])");
    const std::string road = R"("roads": [{"line": [[0,2],[10,2]], "width": 2}])";
    const std::vector<std::array<std::string, 3>> cases{
        {"", "s.json:1:1:", "empty"},
        {room(R"("seed": 1,)"), "s.json:2:11:", "comma before"},
        {room(R"("buildings": [)").substr(0, 128), "s.json:2:", "cut off"},
        {room("// remark"), "s.json:2:1:", "no comments"},
        {room("\"name\": \"\xC1\xF1\xE3\xEF\xF2\""), "s.json:2:", "UTF-8"},
        {room(R"("duration": 1,5)"), "s.json:2:15:", "decimals take a point"},
        {room(R"("duration": NaN)"), "s.json:2:13:", R"("NaN" is not a number)"},
        {room(R"("duration": 1e999)"), "s.json:2:", "overflow"},
        {room(R"("seed": 1, "seed": 2)"), "s.json:2:12:", "twice"},
        {room(R"("name": "Άργος", "biuldings": [])"), "s.json:2:18:", R"(nearest known one is "buildings")"},
        {room(R"("parameters": {"particle": {"relaxtion_time": 1}})"), "s.json:2:29:", R"("relaxation_time")"},
        {room(R"("parameters": {"particle": {"relaxation_time": 0}})"), "s.json:2:48:", "is 0 s; expected 0.1 to 5"},
        {room(R"("parameters": {"particle": {"d1": 3}})"), "s.json:2:35:", "d1 may not be the larger"},
        {room(R"("parameters": {"particle": {"preset": "papr"}})"), "s.json:2:39:", R"("paper")"},
        {room(R"("model": "social")"), "s.json:2:10:", R"("particle")"},
        {room(R"("duration": "60")"), "s.json:2:13:", "without quotes"},
        {room(R"("duration": -1)"), "s.json:2:13:", "duration is -1 s"},
        {R"({"version": 2, "ground": [], "roads": []})", "s.json:1:13:", "newer Ochlos"},
        {R"({"version": 1})", "s.json:1:1:", R"("ground" is missing)"},
        {R"({"version": 1, "ground": [[0,0],[1,1],[2,2]]})", "s.json:1:26:", "no area"},
        {R"x({"version": 1, "ground": "POLYGON ((0 0, 1 0))"})x", "s.json:1:26:", "not a WKT shape"},
        {R"x({"version": 1, "ground": "POLYGON ((0 0, NaN 0, 4 4, 0 0))"})x", "s.json:1:26:", "nan"},
        {R"({"version": 1, "ground": [[0,0],[40001,0],[0,9]]})", "s.json:1:26:", "the limit is 40000 m"},
        {room(injector(R"("count": 2.5)")), "s.json:2:54:", "whole number"},
        {room(injector(R"("count": 10000001)")), "s.json:2:54:", "limit"},
        {room(injector(R"("count": 1, "rate": 0)")), "s.json:2:65:", "rate is 0"},
        {room(injector(R"("count": 1, "route": ["exit"])")), "s.json:2:67:", R"(unknown target "exit")"},
        {room(to_out + R"(, "buildings": [{"outline": [[-1,-1],[3,-1],[3,5],[-1,5]]}])"),
         "s.json:2:24:", "no walkable ground"},
        {room(to_out + R"(, "buildings": [{"outline": [[5,0],[6,0],[6,3.7],[5,3.7]]}])"),
         "s.json:2:66:", "cannot be reached"},
        {room(to_out + R"(, "buildings": [{"outline": [[8,0],[11,0],[11,4],[8,4]]}])"),
         "s.json:1:91:", "cannot be reached"},
        {room(R"("lights": [{"name": "Market", "cycle": []}])"), "s.json:2:", R"(light "Market": its cycle is empty)"},
        {room(R"("lights": [{"cycle": [{"go": "peple", "seconds": 5}]}])"), "s.json:2:30:", R"("people")"},
        {room(R"("lights": [{"cycle": [{"go": "people", "seconds": 0}]}])"), "s.json:2:", "light 1"},
        {room(R"("crosswalks": [{"name": "zebra", "line": [[5,0],[5,4]]}])"),
         "s.json:2:42:", R"(crosswalk "zebra" lies on no road)"},
        {room(road + R"(, "crosswalks": [{"line": [[1,3.8],[5,3.8]]}])"), "s.json:2:", "crosswalk 1 lies on no road"},
        {room(road + R"(, "crosswalks": [{"line": [[5,0],[5,4]], "light": "x"}])"),
         "s.json:2:", R"(unknown light "x")"},
        {room(R"("roads": [{"line": [[0,2],[0,2]]}])"), "s.json:2:", "road 1"},
        {room(R"("roads": [{"line": [[0,2],[9,2]], "width": 3, "traffic": 0.1}])"), "s.json:2:", "road 1"},
        {room(R"("parameters": {"direction-table": {"slow_share": 0, "classical_share": 0, "fast_share": 0}})"),
         "s.json:2:", "shares of strategies are all zero"},
        {room(
             R"("zones": [{"name": "yard", "area": [[0,0],[2,0],[2,4]], "parameters": {"direction-table": {"slow_share": 0, "classical_share": 0, "fast_share": 0}}}])"),
         "s.json:2:", R"(zone "yard")"},
        {room(injector(R"("name": "gate", "count": 1, "group_sizes": [0, 0])")), "s.json:2:", R"(injector "gate")"},
        {room(nested_layers(65)), "s.json:2:", "limit of 64"},
        {std::string(100'000, '['), "s.json:1:161:", "limit of 160"},
    };
    for (const auto& [text, place, cause] : cases) {
        const std::string message = refusal(text);
        EXPECT_TRUE(message.starts_with(place)) << place << " is not the start of: " << message;
        EXPECT_NE(message.find(cause), std::string::npos) << cause << " is not in: " << message;
    }
}

TEST(BadInput, TheLimitsThemselvesAreAccepted)
{
    EXPECT_EQ(refusal(room(nested_layers(64))), "accepted");
    EXPECT_EQ(refusal(room(injector(R"("count": 10000000, "route": ["out"])"))), "accepted");
    EXPECT_EQ(refusal(R"({"version": 1, "ground": [[0,0],[40000,0],[0,40000]]})"), "accepted");
}

TEST(BadInput, ASelfCrossingOutlineIsRepairedWithAWarning)
{
    const World world(parse_scene(room(R"("buildings": [{"outline": [[4,1],[6,3],[6,1],[4,3]]}])"), "s.json"));
    EXPECT_NEAR(area(world.walkable()), 40 - 2, 1e-9);
    ASSERT_EQ(world.warnings().size(), 1U);
    EXPECT_TRUE(world.warnings()[0].text().starts_with(
        "s.json:2:27: warning: building 1: its outline crosses itself at (5.00, 2.00)"));
}

TEST(BadInput, DamageAnywhereInAFileIsRefusedOrHarmless)
{
    const std::array sound{contents(project_file("tests/data/scene-v1.json")),
                           contents(project_file("tests/data/scene-v1-roads.json"))};
    const std::string_view letters = "0123456789-,.[]{}\"e x\xFF";
    Random random(1, Purpose("damage"), 0);
    int refused = 0;
    for (std::size_t trial = 0; trial < 3000; ++trial) {
        std::string text = sound.at(trial % 2);
        text[random.bits() % text.size()] = letters[random.bits() % letters.size()];
        const std::string message = refusal(text); // any other exception fails the test
        refused += message.starts_with("s.json:") ? 1 : 0;
        EXPECT_TRUE(message == "accepted" || message.starts_with("s.json:")) << message;
    }
    EXPECT_GT(refused, 1500);
}

TEST(BadInput, AssignmentsAreCheckedLikeTheFile)
{
    const Scene scene = open_ground({0, 0}, {5, 5});
    EXPECT_EQ(with(scene, {"particle.k1=7.5", "preset=paper", "viscosity=off"}).parameters.at("particle"),
              (ParameterChoice{"paper", {{"k1", 7.5}, {"viscosity", 0}}}));
    for (const char* bad :
         {"k1", "k1=", "k1=1,5", "k1=nan", "k1=-1", "k9=1", "viscosity=2", "preset=x", "fluid.k1=1"}) {
        EXPECT_THROW(with(scene, {bad}), InputError) << bad;
    }
}

} // namespace
} // namespace ochlos::test
