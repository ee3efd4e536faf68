#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "ochlos/installation.hpp"
#include "ochlos/scene_file.hpp"
#include "support/audit.hpp"
#include "support/files.hpp"

namespace ochlos::test {
namespace {

Scene sample() { return load_scene(project_file("tests/data/scene-v1.json")); }

TEST(SceneFile, Version1OpensWhole)
{
    const Scene scene = sample();
    EXPECT_EQ(scene.name, "Ἀγορά \"of all keys\"");
    EXPECT_EQ(scene.seed, ~std::uint64_t{0});
    EXPECT_EQ(scene.duration, 12.5);
    EXPECT_EQ(scene.body_radius, 0.21);
    EXPECT_EQ(scene.parameters.at("particle"), (ParameterChoice{"paper", {{"d1", 0.8}, {"viscosity", 0}}}));
    EXPECT_EQ(area(scene.ground), 796);
    EXPECT_EQ(area(scene.view), 600);
    EXPECT_EQ(scene.buildings.at(0).height, 6.5);
    EXPECT_EQ(scene.buildings.at(0).particles, (std::vector<FixedParticle>{{{11, 2.5}, {1, 3, 4.5}}}));
    EXPECT_EQ(scene.zones.at(0).avoid, 2);
    EXPECT_EQ(scene.zones.at(1).parameters.at("particle").values.at("speed_factor"), 0.5);
    EXPECT_EQ(scene.targets.at(0).stay, (Spread{2, 0.5}));
    const Injector& gate = scene.injectors.at(0);
    EXPECT_EQ(std::tuple(gate.count, gate.rate, gate.start), std::tuple(8, 2.0, 0.5));
    EXPECT_EQ(gate.routes, (std::vector<Route>{{{"well", "out"}, 3}, {{"out"}, 1}}));
    EXPECT_EQ(gate.speed, (Spread{1.3, 0.1}));
    EXPECT_EQ(gate.group_sizes, (std::vector{0.6, 0.4}));
    EXPECT_EQ(scene.measurements.at(0).line.size(), 2U);
    EXPECT_EQ(area(scene.measurements.at(1).area), 20);
}

TEST(SceneFile, LayersPassOnTransformAndCertainty)
{
    const Building nested = flatten(sample()).buildings.at(1);
    EXPECT_EQ(nested.outline.parts.at(0).outline, (Ring{{30, 12}, {30, 14}, {28, 12}}));
    EXPECT_EQ(nested.certainty, Certainty::conjecture);
}

TEST(SceneFile, ExamplesAndTheSampleAreWrittenWithoutLoss)
{
    std::vector<std::filesystem::path> paths = example_scenes();
    ASSERT_GE(paths.size(), 6U);
    paths.push_back(project_file("tests/data/scene-v1.json"));
    const Folder folder;
    for (const auto& path : paths) {
        const Scene scene = load_scene(path);
        save_scene(scene, folder / "copy.json");
        EXPECT_TRUE(load_scene(folder / "copy.json") == scene) << path;
        EXPECT_EQ(to_json(load_scene(folder / "copy.json")), contents(folder / "copy.json")) << path;
    }
    EXPECT_EQ(folder.names(), std::vector<std::string>{"copy.json"});
}

RC_GTEST_PROP(SceneFile, KeepsEveryDigitAndLetter, (std::uint64_t seed))
{
    Scene scene = random_site(seed);
    scene.name = *rc::gen::container<std::string>(rc::gen::inRange<char>(0, 127));
    RC_ASSERT(parse_scene(to_json(scene)) == scene);
}

TEST(SceneFile, ReadsFilesAsPeopleSaveThem)
{
    const std::u16string wide =
        u"{\"version\": 1,\r\n\"name\": \"Ἄργος 🏛\",\r\n\"ground\": [[0,0],[4,0],[4,3],[0,0]]}\r\n";
    const Scene clean = parse_scene(R"({"version": 1, "name": "Ἄργος 🏛", "ground": [[0,0],[4,0],[4,3]]})");
    std::string little;
    std::string big;
    for (const char16_t unit : wide) {
        little += {static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)};
        big += {static_cast<char>(unit >> 8U), static_cast<char>(unit & 0xFFU)};
    }
    const Folder folder;
    for (const std::string& bytes :
         {"\xFF\xFE" + little, "\xFE\xFF" + big, little, big, "\xEF\xBB\xBF" + to_json(clean)}) {
        EXPECT_TRUE(load_scene(folder.write("Αγορά του Άργους.JSON", bytes)) == clean);
    }
}

TEST(SceneFile, AnInvalidSceneLeavesTheOldFile)
{
    const Folder folder;
    Scene scene = sample();
    scene.duration = std::nan("");
    EXPECT_THROW(save_scene(scene, folder.write("old.json", "precious")), InputError);
    EXPECT_EQ(contents(folder / "old.json"), "precious");
}

} // namespace
} // namespace ochlos::test
