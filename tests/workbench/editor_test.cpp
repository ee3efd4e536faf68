// Drawing and changing a scene with mouse and keys.
#include <QListWidget>
#include <QTreeWidget>

#include "drawing_fixture.hpp"
#include "edit/goal_edits.hpp"

namespace ochlos::workbench {
namespace {

void expect_box(const Shape& shape, Vec2 low, Vec2 high)
{
    const Box box = bounds(shape);
    EXPECT_LT(length(box.low - low) + length(box.high - high), 0.02)
        << box.low.x << ", " << box.low.y << " to " << box.high.x << ", " << box.high.y;
}

TEST_F(Drawing, ASiteIsDrawnRunUnderEachModelSavedAndReopened)
{
    stroke({15, 3}, {25, 9});
    press("circle");
    stroke({20, 18}, {23, 18});
    press("polygon");
    tap({{28, 20}, {33, 20}, {30, 23}, {28, 20}});
    draw(Qt::Key_C, {16, 12}, {26, 12});
    click("tool injector");
    stroke({2, 8}, {8, 16});
    type("People", "30");
    draw(Qt::Key_X, {35, 10}, {38, 15});
    key(Qt::Key_L);
    tap({{11, 2}, {11, 22}, {26, 23}, {30, 2}});
    key(Qt::Key_Return);
    draw(Qt::Key_P, {14, 10}, {26, 10});

    ASSERT_EQ(scene().buildings.size(), 4U);
    expect_box(scene().buildings[0].outline, {15, 3}, {25, 9});
    EXPECT_NEAR(area(scene().buildings[1].outline), 3.1416 * 9, 1);
    EXPECT_EQ(area(scene().buildings[2].outline), 7.5);
    EXPECT_EQ(scene().buildings[3].outline.parts.size(), 5U);
    EXPECT_EQ(edit::links_of(scene().goal_graphs.at(0)).size(), 3U);
    EXPECT_NEAR(area(scene().borders.at(0).area), 12 * 0.8 + 0.5, 0.3);

    named<QComboBox>("speed").setCurrentText("Fastest");
    for (const int model : {1, 2, 0}) {
        choose("model", model);
        click("play");
        wait_until([&] { return moment().finished; });
        EXPECT_EQ(moment().run->scene.model, models().at(static_cast<std::size_t>(model))->name);
        EXPECT_EQ(moment().statistics.arrived, 30) << model;
    }

    const test::Folder folder;
    const std::string drawn = to_json(scene());
    key_and_name(Qt::Key_S, folder / "site");
    EXPECT_EQ(test::contents(folder / "site.json"), drawn);
    key(Qt::Key_N, Qt::ControlModifier);
    EXPECT_TRUE(scene().buildings.empty());
    key_and_name(Qt::Key_O, folder / "site.json");
    EXPECT_EQ(to_json(scene()), drawn);
}

TEST_F(Drawing, ASelectionIsMovedTurnedSizedCopiedAndDeleted)
{
    const auto house = [&]() -> const Shape& { return scene().buildings.back().outline; };
    stroke({10, 10}, {16, 12});
    draw(Qt::Key_V, {13, 11}, {18, 14});
    expect_box(house(), {15, 13}, {21, 15});
    EXPECT_EQ(editor().history().count(), 2);
    const double knob = 28 / plan().camera().pixels_per_metre;
    stroke({18, 15 + knob}, {10, 14});
    expect_box(house(), {17, 11}, {19, 17});
    type("Size east", "3,5");
    key(Qt::Key_Down);
    expect_box(house(), {17, 10}, {20.5, 16});
    draw(Qt::Key_A, {17, 16}, {15, 18});
    expect_box(house(), {15, 10}, {20.5, 18});

    key(Qt::Key_D, Qt::ControlModifier);
    expect_box(house(), {16, 9}, {21.5, 17});
    stroke({8, 5}, {30, 22});
    key(Qt::Key_C, Qt::ControlModifier);
    key(Qt::Key_Delete);
    EXPECT_TRUE(scene().buildings.empty());
    key(Qt::Key_V, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_EQ(scene().buildings.size(), 2U);
    expect_box(house(), {16, 9}, {21.5, 17});
}

TEST_F(Drawing, ALayerLocksAndHidesWhatItHolds)
{
    stroke({10, 10}, {16, 14});
    press("new layer");
    auto& tree = named<QTreeWidget>("tree");
    const auto toggle = [&](int column) {
        const QRect cell = tree.visualRect(tree.model()->index(1, column));
        QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, {cell.left() + 9, cell.center().y()});
        QCoreApplication::processEvents();
        settle();
    };
    toggle(2);
    key(Qt::Key_V);
    tap({{13, 12}});
    EXPECT_TRUE(editor().focus().nodes.empty());
    const auto shade = [&](Vec2 place) { return plan().clean_picture().pixel(pixel(place)); };
    EXPECT_NE(shade({13, 12}), shade({30, 12}));
    toggle(1);
    EXPECT_EQ(shade({13, 12}), shade({30, 12}));
    EXPECT_EQ(moment().world.layout().buildings.size(), 1U); // it still stands in the crowd's way
}

TEST_F(Drawing, StreetsGoalsAndParticlesHaveTools)
{
    key(Qt::Key_L);
    tap({{4, 3}, {10, 3}, {16, 3}, {22, 3}});
    key(Qt::Key_Return);
    tap({{16, 3}}, Qt::ShiftModifier);
    stroke({4, 3}, {22, 3});
    EXPECT_EQ(scene().goal_graphs.at(0).goals.size(), 3U);
    EXPECT_EQ(edit::links_of(scene().goal_graphs[0]).size(), 2U);

    draw(Qt::Key_R, {0, 12}, {40, 12});
    draw(Qt::Key_K, {20, 8}, {20, 16});
    key(Qt::Key_K, Qt::ShiftModifier);
    tap({{20, 12}});
    type("Phase 1: length", "12");
    EXPECT_EQ(scene().lights.at(0).cycle.at(0).seconds, 12);
    EXPECT_EQ(scene().crosswalks.at(0).light, scene().lights[0].name);
    key(Qt::Key_P);
    press("Derive from kerbs");
    EXPECT_EQ(scene().borders.size(), 1U);

    draw(Qt::Key_B, {28, 19}, {32, 23});
    key(Qt::Key_Y);
    tap({{34, 21}}, Qt::ShiftModifier);
    stroke({34, 21}, {35, 20});
    EXPECT_EQ(scene().buildings.at(0).particles->back().at, (Vec2{35, 20}));
    press("Fit automatically");
    EXPECT_FALSE(scene().buildings[0].particles.has_value());
}

TEST_F(Drawing, AProblemIsListedShownAndGoneOnceMended)
{
    draw_gates();
    auto& problems = named<QListWidget>("problems");
    EXPECT_EQ(problems.count(), 0);
    draw(Qt::Key_W, {30, 0}, {30, 25});
    ASSERT_EQ(problems.count(), 1);
    QTest::mouseClick(problems.viewport(), Qt::LeftButton, {}, {40, 10});
    EXPECT_TRUE(editor().selected(edit::Kind::injector).has_value());
    EXPECT_LT(length(plan().scene_camera().centre - Vec2{7, 12.5}), 0.01);
    type("People", "-4");
    EXPECT_TRUE(hint().startsWith("Not done"));
    key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(problems.count(), 0);
}

} // namespace
} // namespace ochlos::workbench
