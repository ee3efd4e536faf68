#include <gtest/gtest.h>

#include "ochlos/buildings.hpp"
#include "ochlos/model.hpp"
#include "ochlos/scene_file.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

Scene sample() { return load_scene(project_file("tests/data/scene-v1-space.json")); }

TEST(Buildings, KindsAndViewpointsAreStoredWhole)
{
    const Scene scene = sample();
    EXPECT_EQ(std::tuple(scene.buildings[0].kind, scene.buildings[0].front, scene.buildings[0].columns),
              std::tuple(BuildingKind::stoa, -90, 12));
    EXPECT_EQ(scene.viewpoints.at(1), (Viewpoint{"On foot", {30, 8}, 1.6, {30, 32}, 1.6, 55}));
    EXPECT_EQ(scene.dress, Dress::ancient);
    EXPECT_EQ(parse_scene(to_json(scene)), scene);
}

TEST(Buildings, PeopleWalkBetweenTheColumnsOfAStoaUnderEveryModel)
{
    const std::vector<Vec2> columns = porch_of(sample().buildings[0]).columns;
    ASSERT_EQ(columns.size(), 12U);
    for (const ModelInfo* model : models()) {
        double nearest = Box::far;
        const Statistics end = watch(with(sample(), {"model=" + model->name}), [&](const Frame&, const Frame& now) {
            for (const Walker& walker : now.walkers) {
                std::ranges::for_each(columns,
                                      [&](Vec2 at) { nearest = std::min(nearest, length(at - walker.position)); });
            }
        });
        EXPECT_EQ(end.arrived, 40) << model->name;
        EXPECT_GT(nearest, 0.48) << model->name; // a column's radius and a body's
    }
}

TEST(Buildings, AStoaIsTheSameHoweverItIsTurnedAndWhereverItStands)
{
    const double upright = area(solid_part(sample().buildings[0]));
    EXPECT_NEAR(upright, 30 * 0.6 + 12 * 0.61 * 0.61, 0.1);
    for (int degrees = 0; degrees < 360; degrees += 37) {
        Scene scene = sample();
        scene.transform = {{651'234, 4'166'789}, static_cast<double>(degrees)};
        const Building turned = flatten(scene).buildings[0];
        EXPECT_NEAR(area(solid_part(turned)), upright, 0.01);
        EXPECT_LT(length(frontage_of(turned).middle - scene.transform.apply(Vec2{30, 32})), 1e-6);
    }
}

TEST(Buildings, WithoutAFrontATempleFacesAlongItsLengthAndAStoaAcross)
{
    Building building;
    building.outline = rectangle({0, 0}, {30, 10});
    building.kind = BuildingKind::temple;
    EXPECT_EQ(frontage_of(building).out, (Vec2{1, 0}));
    building.kind = BuildingKind::stoa;
    EXPECT_EQ(frontage_of(building).out, (Vec2{0, -1}));
}

TEST(Buildings, BadKindsAndViewpointsAreRefusedWithTheirPlace)
{
    for (const auto& [right, wrong, message] : {std::tuple(R"("stoa")", R"("stoya")", R"("stoa")"),
                                                {R"("columns": 12)", R"("columns": 1)", "columns"},
                                                {"[30, -25, 14]", "[30, -25]", "height"},
                                                {"[30, -25, 14]", "[30, 20, 2]", "target is its eye"},
                                                {"On foot", "Είσοδος", "another has that name"}}) {
        std::string text = contents(project_file("tests/data/scene-v1-space.json"));
        try {
            parse_scene(text.replace(text.find(right), std::string(right).size(), wrong));
            ADD_FAILURE() << wrong;
        } catch (const InputError& error) {
            EXPECT_NE(error.problems()[0].message.find(message), std::string::npos) << error.what();
            EXPECT_GT(error.problems()[0].position.line, 8);
        }
    }
}

} // namespace
} // namespace ochlos::test
