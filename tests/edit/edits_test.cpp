// The editor's operations, without a window.
#include <gtest/gtest.h>

#include "edit/clipboard.hpp"
#include "edit/diagnosis.hpp"
#include "edit/drawing.hpp"
#include "edit/geometry_edits.hpp"
#include "edit/goal_edits.hpp"
#include "edit/properties.hpp"
#include "edit/shapes.hpp"
#include "edit/tree_edits.hpp"
#include "support/scenes.hpp"

namespace ochlos::edit {
namespace {

Box box_of(const Scene& scene, const NodeRef& ref) { return Site(scene).box({ref}); }

void expect_near(const Box& a, const Box& b)
{
    EXPECT_LT(length(a.low - b.low) + length(a.high - b.high), 0.01) << a.low.x << ", " << a.low.y;
}

void type(Scene& scene, const NodeRef& ref, const std::string& label, const std::string& text, double now = 0)
{
    const std::vector<Property> all = properties(scene, Site(scene), {ref}, {}, now);
    const auto found = std::ranges::find(all, label, &Property::label);
    ASSERT_NE(found, all.end()) << label;
    found->set(scene, text);
}

/// At map coordinates, with a layer that is turned and scaled.
Scene layered()
{
    Scene scene = new_scene();
    scene.transform = {{500'000, 4'000'000}, 20};
    scene.layers.emplace_back().transform = {{5, 3}, 70, 2.5};
    scene.layers.emplace_back();
    return scene;
}

TEST(Edits, NodesLandWhereTheyAreDrawnMovedAndPastedInAnyLayer)
{
    Scene scene = layered();
    const Vec2 corner{500'010, 4'000'010};
    NodeRef house = draw_area(scene, {0}, Kind::building, rectangle(corner, corner + Vec2{4, 2}));
    expect_near(bounds(flatten(scene).buildings.at(0).outline), {corner, corner + Vec2{4, 2}});
    move(scene, {house}, rotation_about(corner, 90));
    const Box turned{corner - Vec2{2, 0}, corner + Vec2{0, 4}};
    expect_near(box_of(scene, house), turned);
    expect_near(box_of(scene, paste(scene, {1}, copy(scene, {house})).at(0)), turned);
    house = move_to_layer(scene, {house}, {}).at(0);
    expect_near(box_of(scene, house), turned);
    const NodeRef layer = move_to_layer(scene, {{{}, Kind::layer, 1}}, {0}).at(0);
    move(scene, {layer}, {{1, 0}});
    expect_near(box_of(scene, layer), {turned.low + Vec2{1, 0}, turned.high + Vec2{1, 0}});
    type(scene, house, "Size east", "3,5");
    expect_near(box_of(scene, house), {turned.low, turned.low + Vec2{3.5, 4}});
}

TEST(Edits, RoutesFollowTargetsThroughRenamingPastingAndDeleting)
{
    Scene scene = new_scene();
    const NodeRef injector = draw_area(scene, {}, Kind::injector, rectangle({1, 1}, {5, 5}));
    const NodeRef target = draw_area(scene, {}, Kind::target, rectangle({30, 1}, {35, 5}));
    rename(scene, target, "Πύλη");
    paste(scene, {}, copy(scene, {injector, target}));
    paste(scene, {}, copy(scene, {injector}));
    const auto stop = [&](std::size_t i) { return scene.injectors.at(i).routes.at(0).targets.at(0); };
    EXPECT_EQ(std::tuple(stop(0), stop(1), stop(2)), std::tuple("Πύλη", "Πύλη 2", "Πύλη"));
    remove(scene, {target});
    EXPECT_TRUE(scene.injectors[0].routes.empty());
    EXPECT_TRUE(validate(scene).empty());
    EXPECT_THROW(rename(scene, target, ""), InputError);
    EXPECT_THROW(paste(scene, {}, "a shopping list"), InputError);
}

TEST(Edits, WallsAndColonnadesHaveTheirMeasures)
{
    EXPECT_NEAR(area(wall(std::vector<Vec2>{{0, 0}, {10, 0}, {10, 5}}, 0.4)), 15 * 0.4, 1e-6);
    const Shape room = wall(std::vector<Vec2>{{0, 0}, {10, 0}, {10, 5}, {0, 5}, {0, 0}}, 0.4);
    EXPECT_NEAR(area(room), 10.4 * 5.4 - 9.6 * 4.6, 1e-6);
    EXPECT_EQ(colonnade(std::vector<Vec2>{{0, 0}, {10, 0}, {10, 5}}, 0.6, 2.5).parts.size(), 7U);
}

TEST(Edits, GoalsAreLinkedMergedAndRegenerated)
{
    GoalGraph graph;
    for (const double x : {0, 1, 2, 3}) {
        add_goal(graph, {x, 0});
    }
    for (const auto& [a, b] : {std::pair{0U, 1U}, {1, 0}, {2, 1}, {2, 3}, {0, 3}}) {
        link(graph, a, b);
    }
    unlink(graph, 3, 0);
    merge_goals(graph, 1, 2);
    EXPECT_EQ(links_of(graph), (std::vector<std::pair<std::size_t, std::size_t>>{{0, 1}, {1, 2}}));

    Scene scene = new_scene();
    regenerate_goals(scene);
    const std::size_t on_bare_ground = scene.goal_graphs.at(0).goals.size();
    draw_area(scene, {}, Kind::building, rectangle({10, 8}, {30, 16}));
    regenerate_goals(scene);
    EXPECT_EQ(scene.goal_graphs.at(0).goals.size(), on_bare_ground + 4);
    EXPECT_EQ(scene.goal_graphs.size(), 1U);
}

TEST(Edits, BordersArePaintedErasedAndDerived)
{
    Scene scene = new_scene();
    const auto borders = [&] { return all_of_kind(scene, Kind::border); };
    paint_border(scene, {}, rectangle({0, 0}, {4, 1}), borders());
    paint_border(scene, {}, rectangle({6, 0}, {10, 1}), borders());
    paint_border(scene, {}, rectangle({3, 0}, {7, 1}), borders());
    erase_border(scene, rectangle({4, -1}, {5, 2}), borders());
    EXPECT_EQ(std::tuple(scene.borders.size(), area(scene.borders.at(0).area)), std::tuple(1, 9));
    erase_border(scene, scene.ground, borders());
    EXPECT_TRUE(scene.borders.empty());
    draw_line(scene, {}, Kind::road, {{0, 12}, {40, 12}}, 7);
    draw_line(scene, {}, Kind::crosswalk, {{20, 8}, {20, 16}}, 3);
    derive_borders(scene, {});
    EXPECT_NEAR(area(scene.borders.at(0).area), 0.4 * (2 * 37 + 2 * (7 - 0.8)), 0.01);
}

TEST(Edits, TypedValuesAreReadAsPeopleWriteThem)
{
    Scene scene = new_scene();
    const NodeRef injector = draw_area(scene, {}, Kind::injector, rectangle({1, 1}, {5, 5}));
    type(scene, injector, "Speed ± deviation", " 1,3 ± 0.2");
    type(scene, injector, "Group shares", "0,5; 0.25, 1");
    type(scene, injector, "People", "");
    EXPECT_EQ(scene.injectors[0].speed, (Spread{1.3, 0.2}));
    EXPECT_EQ(scene.injectors[0].group_sizes, (std::vector{0.5, 0.25, 1.0}));
    EXPECT_FALSE(scene.injectors[0].count.has_value());
    EXPECT_THROW(type(scene, injector, "People", "1,000"), InputError);
    EXPECT_THROW(type(scene, injector, "Start", "nan"), InputError);
    const NodeRef door = draw_line(scene, {}, Kind::door, {{9, 0}, {9, 2}}, 0.2);
    type(scene, door, "Shut it now", "", 12.0833);
    type(scene, door, "Open it now", "", 20);
    EXPECT_EQ(scene.doors[0].switch_at, (std::vector{12.08, 20.0}));
}

TEST(Edits, ThePickIsTheSmallestEditableNodeUnderTheMouse)
{
    Scene scene = new_scene();
    scene.layers.emplace_back();
    const NodeRef zone = draw_area(scene, {}, Kind::zone, rectangle({0, 0}, {20, 20}));
    const NodeRef house = draw_area(scene, {0}, Kind::building, rectangle({5, 5}, {9, 9}));
    EXPECT_EQ(Site(scene).pick({7, 7}, 0.1), house);
    EXPECT_EQ(Site(scene).pick({30, 7}, 0.1), std::nullopt);
    EXPECT_EQ(Site(scene).pick({40, 7}, 0.1), NodeRef{});
    scene.layers[0].locked = true;
    EXPECT_EQ(Site(scene).pick({7, 7}, 0.1), zone);
    scene.layers[0].hidden = true;
    EXPECT_TRUE(visible_layout(scene, {}).buildings.empty());
}

TEST(Diagnoses, NameTheNodeOrThePlace)
{
    Scene scene = new_scene();
    scene.layers.emplace_back();
    const NodeRef injector = draw_area(scene, {0}, Kind::injector, rectangle({1, 1}, {5, 5}));
    draw_area(scene, {}, Kind::target, rectangle({35, 1}, {39, 5}));
    draw_area(scene, {}, Kind::building, colonnade(std::vector<Vec2>{{10, 5}, {10, 20}}, 0.6, 1.5));
    draw_area(scene, {}, Kind::building, rectangle({20, 0}, {20.5, 10}));
    const NodeRef upper = draw_area(scene, {}, Kind::building, rectangle({20, 10.3}, {20.5, 22}));
    const Diagnosis narrow = diagnose(scene);
    ASSERT_EQ(narrow.findings.size(), 1U);
    EXPECT_TRUE(narrow.runs());
    EXPECT_LT(length(narrow.findings[0].place->centre() - Vec2{20.25, 10.15}), 0.3);

    scene.doors.emplace_back().line = {{20.2, 21}, {20.2, 25}};
    scene.doors[0].switch_at = {30};
    EXPECT_TRUE(diagnose(scene).runs());
    EXPECT_EQ(diagnose(scene).findings.at(0).node, injector);

    stretch(scene, {upper}, {20, 10.3}, {1, 2});
    EXPECT_FALSE(diagnose(scene).runs());
    EXPECT_EQ(diagnose(scene).findings.at(0).node, injector);
}

TEST(Diagnoses, FindNothingInTheScenesThatShip)
{
    for (const char* name : {"argos", "city", "town", "volute"}) {
        for (const Finding& finding : diagnose(test::example(name)).findings) {
            ADD_FAILURE() << name << ": " << finding.message;
        }
    }
}

} // namespace
} // namespace ochlos::edit
