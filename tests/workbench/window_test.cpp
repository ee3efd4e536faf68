#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPainter>
#include <QPlainTextEdit>
#include <QSlider>

#include "ochlos/recording.hpp"
#include "support/files.hpp"
#include "window_fixture.hpp"
#include "workbench/file_actions.hpp"
#include "workbench/panels/force_curve.hpp"

namespace ochlos::workbench {
namespace {

TEST_F(Window, PlaysAndASliderChangesTheCrowdAndThePicture)
{
    const QImage at_rest = plan().grabFramebuffer();
    EXPECT_GE(moment().statistics.present, 500);
    play_for(2);
    EXPECT_GT(mean_speed(), 0.9);
    const QImage walking = plan().grabFramebuffer();
    EXPECT_GT(differing_pixels(at_rest, walking), 10'000);
    EXPECT_TRUE(named<QLabel>("status").text().contains(QString("%L1 people").arg(moment().statistics.present)));

    auto& slider = named<QSlider>("speed_factor");
    const double grip = 8 + (slider.width() - 16.0) * slider.value() / slider.maximum();
    drag(slider, {grip, slider.height() / 2.0}, {0, slider.height() / 2.0});
    settle();
    EXPECT_EQ(moment().run->log, (std::vector<Change>{{std::lround(moment().simulated_time / moment().time_step),
                                                       SetParameter{"speed_factor", 0.1}}}));
    EXPECT_TRUE(named<QPlainTextEdit>("log").toPlainText().contains("speed_factor = 0.1"));
    play_for(2);
    EXPECT_LT(mean_speed(), 0.45);
    EXPECT_GT(differing_pixels(walking, plan().grabFramebuffer()), 5'000);

    QTest::mouseClick(&named<QAbstractButton>("speed_factor reset"), Qt::LeftButton);
    settle();
    EXPECT_EQ(value("speed_factor"), 1);
}

TEST_F(Window, DrawsPeopleWhereTheyAreInEachStyle)
{
    play_for(3);
    const QImage discs = plan().grabFramebuffer();
    const render::CrowdColours colours(moment().world.layout(), render::Colouring::origin);
    const auto painted = std::ranges::count_if(moment().frame.walkers, [&](const Walker& walker) {
        const Vec2 at = plan().camera().to_pixel(walker.position - moment().world.origin());
        const QPoint pixel(static_cast<int>(at.x), static_cast<int>(at.y));
        const render::Colour colour = colours.of(walker);
        return discs.valid(pixel) && discs.pixelColor(pixel) == QColor(colour.red, colour.green, colour.blue);
    });
    EXPECT_GT(painted, 500); // the rest are off the page or under lettering
    click("trails");
    const QImage trails = plan().grabFramebuffer();
    EXPECT_GT(differing_pixels(discs, trails), 10'000);
    QTest::keyClick(&named<QComboBox>("colouring"), Qt::Key_Down);
    EXPECT_GT(differing_pixels(trails, plan().grabFramebuffer()), 10'000);
}

TEST_F(Window, StepsResetsAndReseeds)
{
    const Vec2 first = moment().frame.walkers.at(0).position;
    click("step");
    EXPECT_EQ(moment().frame.time, moment().time_step);
    click("reset");
    EXPECT_EQ(moment().frame.walkers.at(0).position, first);
    auto& seed = named<QLineEdit>("seed");
    seed.selectAll();
    QTest::keyClicks(&seed, "77\r");
    settle();
    EXPECT_EQ(moment().run->scene.seed, 77U);
    EXPECT_NE(moment().frame.walkers.at(0).position, first);
}

TEST_F(Window, TheForceCurveIsDraggedAndKeepsItsThresholdsInOrder)
{
    auto& curve = named<ForceCurve>("force curve");
    drag(curve, curve.slope_handle(1), curve.slope_handle(1) - QPointF(0, 30));
    settle();
    EXPECT_GT(value("k2"), 0.9);
    drag(curve, curve.threshold_handle(2), (curve.threshold_handle(0) + curve.threshold_handle(1)) / 2);
    settle();
    EXPECT_NEAR(value("d3"), 2, 0.05);
    EXPECT_EQ(value("d2"), value("d3"));
    QTest::mouseClick(&named<QAbstractButton>("reset all"), Qt::LeftButton);
    settle();
    EXPECT_EQ(std::tuple(value("d2"), value("d3"), value("k2")), std::tuple(3, 5, 0.6));
}

TEST_F(Window, AZoneIsTunedOnItsOwn)
{
    QTest::keyClick(&named<QComboBox>("scope"), Qt::Key_Down);
    QTest::keyClick(&named<QSlider>("k1"), Qt::Key_End);
    settle();
    EXPECT_EQ(value("k1", 0), 400);
    EXPECT_EQ(value("k1"), 100);
}

TEST_F(Window, PansZoomsAndTellsOfMonuments)
{
    const render::Camera before = plan().camera();
    drag(plan(), {300, 300}, {350, 280});
    EXPECT_LT(length(plan().camera().to_place({350, 280}) - before.to_place({300, 300})), 1e-9);
    QTest::mouseDClick(&plan(), Qt::LeftButton, {}, {350, 280});
    EXPECT_EQ(plan().camera().pixels_per_metre, 2 * before.pixels_per_metre);
    EXPECT_LT(length(plan().camera().to_place({350, 280}) - before.to_place({300, 300})), 1e-9);
    const Vec2 hall = plan().camera().to_pixel(-moment().world.origin());
    EXPECT_TRUE(plan().describe({hall.x, hall.y}).contains("Hypostyle hall</b> (attested)"));
}

TEST_F(Window, ASavedRunRepeatsWhatWasOnScreen)
{
    play_for(0.3);
    QTest::keyClick(&named<QSlider>("z2"), Qt::Key_End);
    play_for(0.3);
    const test::Folder folder;
    named<FileActions>({}).save_run_to((folder / "run.sqlite").c_str());
    Simulation again(load_run(folder / "run.sqlite"));
    again.advance_to(600);
    EXPECT_EQ(again.run().log.size(), 1U);
    EXPECT_TRUE(
        std::ranges::equal(again.frame().walkers, moment().frame.walkers, {}, &Walker::position, &Walker::position));
    named<FileActions>({}).save_scene_to((folder / "tuned.json").c_str());
    EXPECT_EQ(Tuning(load_run(folder / "tuned.json").scene).values().at("z2"), 10);
}

TEST_F(Window, SwitchesModelAndKeepsTheViewAndEachModelsParameters)
{
    plan().zoom(2);
    const render::Camera camera = plan().camera();
    document().set_parameter(*document().model().find_parameter("k2"), 2.5, {});
    EXPECT_EQ(named<QComboBox>("overlay").count(), 4); // none, and the heat maps
    QTest::keyClick(&named<QComboBox>("model"), Qt::Key_Down);
    settle();
    EXPECT_EQ(moment().run->scene.model, "grid");
    EXPECT_EQ(plan().camera(), camera);
    QTest::mouseClick(&named<QAbstractButton>("flows"), Qt::LeftButton, {}, {8, 8});
    play_for(1);
    EXPECT_EQ(value("flows"), 0);
    EXPECT_GT(mean_speed(), 0.7);
    QTest::keyClick(&named<QComboBox>("model"), Qt::Key_Up);
    settle();
    EXPECT_EQ(value("k2"), 2.5);
}

TEST_F(Window, AnImageBecomesATownWithOverlaysAndAGoalGraphToSave)
{
    const test::Folder folder;
    QImage map(184, 144, QImage::Format_RGB32);
    map.fill(Qt::white);
    for (const QPoint corner : {QPoint(20, 20), QPoint(104, 20), QPoint(20, 84), QPoint(104, 84)}) {
        QPainter(&map).fillRect(QRect(corner, QSize(60, 40)), Qt::black);
    }
    ASSERT_TRUE(map.save((folder / "map.png").c_str()));
    named<FileActions>({}).open(folder / "map.png");
    named<QDialog>("scale").accept();
    settle();
    click("play");
    play_for(3);
    const QImage plain = plan().grabFramebuffer();
    auto& overlays = named<QComboBox>("overlay");
    ASSERT_EQ(overlays.count(), 8);
    for (const int index : {1, 2, 3, 4, 0}) {
        overlays.setCurrentIndex(index);
        settle();
        // Clear of the legends, so that only the overlay itself counts.
        const QRect middle = plain.rect().adjusted(0, 0, 0, -200);
        const int changed = differing_pixels(plain.copy(middle), plan().grabFramebuffer().copy(middle));
        EXPECT_TRUE(index == 0 ? changed == 0 : changed > 1000) << index << ": " << changed;
    }
    click("goal graph");
    EXPECT_GT(differing_pixels(plain, plan().grabFramebuffer()), 3000);
    named<FileActions>({}).save_goal_graph_to((folder / "town.json").c_str());
    EXPECT_EQ(load_run(folder / "town.json").scene.goal_graphs.at(0).goals.size(), 16);

    EXPECT_TRUE(moment().run->log.empty());
    document().set_parameter(*document().model().find_parameter("skip_unseen"), 1, {});
    settle();
    EXPECT_TRUE(named<QPlainTextEdit>("log").toPlainText().contains("view from"));
}

TEST_F(Window, ABrokenFileShowsItsErrorAndLeavesTheOpenScene)
{
    const test::Folder folder;
    document().simulation().open(folder.write("broken.json", R"({"version": 1, "<b>": 2})"));
    wait_until([&] { return plan().window()->findChild<QMessageBox*>() != nullptr; });
    EXPECT_TRUE(named<QMessageBox>({}).text().contains("broken.json:1:16"));
    EXPECT_GE(moment().statistics.present, 500);
}

} // namespace
} // namespace ochlos::workbench
