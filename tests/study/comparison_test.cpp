#include <gtest/gtest.h>

#include "edit/tree_edits.hpp"
#include "ochlos/scene_file.hpp"
#include "study/comparison.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

using namespace study;

Scene two_gates() { return load_scene(project_file("tests/data/scene-v1-site.json")); }

const Comparison::Row& row(const Comparison& comparison, const std::string& label)
{
    return comparison.rows.at(static_cast<std::size_t>(
        std::ranges::find(comparison.rows, label, &Comparison::Row::label) - comparison.rows.begin()));
}

const Raster& map(const Comparison& comparison, const std::string& file)
{
    return comparison.maps
        .at(static_cast<std::size_t>(std::ranges::find(comparison.maps, file, &SiteMap::file) -
                                     comparison.maps.begin()))
        .raster;
}

TEST(Statistics, AgreeWithTheTables)
{
    for (const auto& [freedom, t] : {std::pair(1U, 12.706), std::pair(2U, 4.303), std::pair(9U, 2.262),
                                     std::pair(30U, 2.042), std::pair(120U, 1.980)}) {
        EXPECT_NEAR(two_sided_p(t, freedom), 0.05, 1e-4);
    }
    EXPECT_NEAR(*Estimate::of(std::array{1.0, 2.0, 3.0})->margin(), 4.303 / std::sqrt(3), 1e-3);
    // Benjamini and Hochberg's own example, in which four are rejected.
    EXPECT_EQ(discovery_threshold({0.0001, 0.0004, 0.0019, 0.0095, 0.0201, 0.0278, 0.0298, 0.0344, 0.0459, 0.324,
                                   0.4262, 0.5719, 0.6528, 0.759, 1},
                                  0.05),
              0.0095);
}

TEST(Variants, SwitchLayersAndSurviveSavingRenamingAndDeleting)
{
    Scene scene = two_gates();
    EXPECT_EQ(scene.georeference, (Georeference{"EPSG:4326", Vec2{22.721, 37.6306}, {1, 2}}));
    EXPECT_EQ(scene.backdrop, (Backdrop{project_file("tests/data/scans/plan.png"), {0, 16}, {30, 0}, {0, -16}, 0.5}));
    const Folder folder;
    save_scene(scene, folder / "copy.json");
    EXPECT_EQ(load_scene(folder / "copy.json"), scene);
    EXPECT_TRUE(flatten(scene).doors.empty());
    EXPECT_THROW(static_cast<void>(Tuning(scene).values(0)), std::exception);
    switch_to_variant(scene, "shut");
    EXPECT_EQ(flatten(scene).doors.size(), 1U);
    EXPECT_EQ(present_variant(scene, "shut"), scene.variants[1]);
    EXPECT_THROW(switch_to_variant(scene, "ajar"), InputError);

    edit::rename(scene, {{}, edit::Kind::layer, 0}, "Πύλη");
    edit::remove(scene, {{{}, edit::Kind::layer, 1}});
    EXPECT_EQ(scene.variants[0].off, std::vector<std::string>{"Πύλη"});
    scene.layers[0].off = true;
    scene.layers[0].doors[0].line.clear();
    EXPECT_FALSE(validate(scene).empty()) << "what is off is checked too";
}

TEST(Comparison, FindsADetourAndTakesNoNoiseForOne)
{
    Scene scene = two_gates();
    scene.layers[0].buildings.emplace_back().outline = rectangle({15, 2}, {16, 4});
    ComparisonPlan plan{scene, {"open", "shut", "pebble"}, 10};
    const Comparison found = compare(plan, [](double) {});
    // By the far gate the way is about 6 m longer.
    const Comparison::Row& time = row(found, "Travel time, s");
    EXPECT_NEAR(row(found, "Distance walked, m").difference(1)->mean, 6, 1.5);
    EXPECT_TRUE(time.difference(1)->differs_from_zero());
    EXPECT_LT(std::abs(time.difference(2)->mean), 0.2);

    EXPECT_NEAR(area(found.maps.at(0).changed), 2, 1e-6);
    EXPECT_EQ(found.maps.at(0).plot().series.size(), 1U);
    const Raster& change = map(found, "footfall-2-change");
    const auto across = [&](double low) {
        double passes = 0;
        for (const double along : {0.25, 0.75, 1.25, 1.75}) {
            const float cell = change.at({15.2, low + along});
            passes += std::isnan(cell) ? 0 : cell; // nobody trod there
        }
        return passes;
    };
    EXPECT_NEAR(across(2), -33, 6);
    EXPECT_NEAR(across(12), 33, 6);
    const auto marked = [](const Raster& raster) {
        return std::ranges::count_if(raster.values, [](float value) { return std::abs(value) > 0; });
    };
    EXPECT_GT(marked(map(found, "footfall-3-change-raw")), 100);
    EXPECT_EQ(marked(map(found, "footfall-3-change")) + marked(map(found, "density-3-change")), 0);

    plan.threads = 1;
    EXPECT_EQ(csv_files(compare(plan, [](double) {}))[1].text, csv_files(found)[1].text);
    EXPECT_THROW(compare(plan, [](double share) { return share < 0.2 ? 0 : throw std::runtime_error("cancelled"); }),
                 std::runtime_error);
}

TEST(Comparison, CountsWhoPassesInSightAndForHowLong)
{
    // A statue stands in a niche, and is seen from the street only through its mouth.
    Scene scene = open_ground({0, 0}, {40, 12});
    add_building(scene, rectangle({0, 2}, {19, 12}));
    add_building(scene, rectangle({21, 2}, {40, 12}));
    add_building(scene, rectangle({19.9, 10}, {20.1, 10.2})).name = "statue";
    add_target(scene, "east", rectangle({39, 0}, {40, 2}));
    add_walker(scene, {1, 1}, {"east"}, 0.5);
    add_walker(scene, {30, 1}, {"east"});
    const Comparison found = compare({scene, {}, 2, {"statue"}}, [](double) {});
    EXPECT_EQ(row(found, "statue: people in sight").value(0)->mean, 1);
    EXPECT_NEAR(row(found, "statue: time in sight, s").value(0)->mean, 2.28 / 0.5, 0.6);
    EXPECT_THROW(compare({scene, {}, 2, {"altar"}}, [](double) {}), InputError);
}

TEST(Argos, ItsStudiesRunInEveryVariant)
{
    for (const char* name : {"argos-market", "argos-procession", "argos-theatre"}) {
        Scene scene = example(name);
        for (std::size_t i = 0; i < std::max<std::size_t>(scene.variants.size(), 1); ++i) {
            if (!scene.variants.empty()) {
                switch_to_variant(scene, scene.variants[i].name);
            }
            Simulation simulation({scene});
            simulation.advance_to(260);
            EXPECT_TRUE(simulation.world().warnings().empty()) << name;
            EXPECT_LE(simulation.statistics().stuck, simulation.statistics().present / 200) << name; // in a queue
            EXPECT_GT(simulation.statistics().arrived, 0) << name;
        }
    }
}

} // namespace
} // namespace ochlos::test
