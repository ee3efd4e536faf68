// The window in space, and its record dialog.
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QProgressDialog>
#include <QPushButton>

#include "ochlos/provenance.hpp"
#include "support/audit.hpp"
#include "support/program.hpp"
#include "window_fixture.hpp"
#include "workbench/file_actions.hpp"

namespace ochlos::workbench {
namespace {

class InSpace : public Window {
protected:
    void SetUp() override
    {
        show();
        window().open(test::project_file("tests/data/scene-v1-space.json"));
        settle();
        click("play");
        click("reset");
        click("figures");
        plan().setFocus();
    }
    const render::Eye& eye() { return plan().space().eye(); }
    Vec2 place() { return render::flat(eye().at) + moment().world.origin(); }
    QPoint pixel(Vec2 at, double height)
    {
        const Vec2 seen =
            render::Lens(eye(), plan().camera().viewport).to_pixel(render::lift(at - moment().world.origin(), height));
        return QPointF(seen.x, seen.y).toPoint();
    }
    void press(const char* button) { QTest::mouseClick(&named<QAbstractButton>(button), Qt::LeftButton); }
    void open_recorder(const std::string& file, double seconds)
    {
        QTest::keyClick(&plan(), Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
        ASSERT_TRUE(named<QDialog>("recorder").isVisible());
        named<QLineEdit>("record file").setText(QString::fromStdString(file));
        named<QComboBox>("record size").setCurrentText("320 x 180");
        named<QDoubleSpinBox>("record to").setValue(seconds);
    }
};

TEST_F(InSpace, ADragOrbitsAndAToolReturnsToThePlan)
{
    const render::Eye before = eye();
    EXPECT_LT(length(place() - Vec2{30, -25}), 0.01);
    const QImage first = plan().grabFramebuffer();
    drag(plan(), {300, 300}, {420, 330});
    EXPECT_NEAR(eye().distance(), before.distance(), 0.01);
    EXPECT_GT(glm::distance(eye().at, before.at), 10);
    EXPECT_GT(differing_pixels(first, plan().grabFramebuffer()), 100'000);
    click("tool wall");
    EXPECT_FALSE(plan().plan_style().perspective);
    EXPECT_TRUE(named<QAction>("discs").isChecked());
}

TEST_F(InSpace, AWalkClimbsIntoTheStoaAndNeverPassesAWall)
{
    press("walk");
    EXPECT_FLOAT_EQ(eye().at.z, 1.6F);
    for (int tap = 0; tap < 250; ++tap) {
        QTest::keyClick(&plan(), Qt::Key_W);
        ASSERT_TRUE(test::inside(moment().world.walkable(), render::flat(eye().at)));
    }
    EXPECT_NEAR(place().y, 39.2, 0.1); // a body's radius from the back wall
    EXPECT_NEAR(eye().at.z, 2.08, 0.01);
    EXPECT_TRUE(plan().plan_style().perspective) << "W is also the key of a tool";
}

TEST_F(InSpace, AClickTellsOfAMonumentOrFollowsAPerson)
{
    QTest::mouseClick(&plan(), Qt::LeftButton, {}, pixel({6, 16}, 6));
    const auto& card = named<QLabel>("monument card");
    EXPECT_TRUE(card.isVisible() && card.text().contains("Temple") && card.text().contains("conjecture"));
    const Walker walker = std::ranges::min(moment().frame.walkers, {}, [](const Walker& one) {
        return length(one.position - Vec2{30, 0});
    });
    QTest::mouseClick(&plan(), Qt::LeftButton, {}, pixel(walker.position, 1));
    settle();
    ASSERT_EQ(moment().inspected, walker.id);
    play_for(1.5);
    EXPECT_LT(length(render::flat(eye().target) + moment().world.origin() - document().selected()->walker.position),
              0.2);
    EXPECT_LT(eye().distance(), 11);
}

TEST_F(InSpace, AViewpointIsKeptInTheSceneAndLeavesTheRunAlone)
{
    play_for(0.5);
    drag(plan(), {300, 300}, {380, 340});
    const render::Eye kept = eye();
    press("keep viewpoint");
    named<QInputDialog>("viewpoint name").setTextValue("Mine");
    named<QInputDialog>("viewpoint name").accept();
    settle();
    EXPECT_EQ(document().editor().scene()->viewpoints.back().name, "Mine");
    EXPECT_TRUE(moment().run->log.empty());
    auto& viewpoints = named<QComboBox>("viewpoints");
    QTest::keyClick(&viewpoints, Qt::Key_Up);
    EXPECT_TRUE(plan().space().walking());
    QTest::keyClick(&viewpoints, Qt::Key_Down);
    EXPECT_LT(glm::distance(eye().at, kept.at), 0.02);
}

TEST_F(InSpace, TheDialogRecordsTheTunedRunAsTheCommandLineWould)
{
    const test::Folder folder;
    play_for(0.5);
    document().set_parameter(*document().model().find_parameter("speed_factor"), 0.6, {});
    settle();
    open_recorder(folder / "a.mp4", 2);
    press("record go");
    EXPECT_EQ(test::tool("ffprobe", {"-v", "error", "-count_frames", "-show_entries", "stream=width,nb_read_frames",
                                     "-of", "csv=p=0", folder / "a.mp4"})
                  .out,
              "320,50\n");
    EXPECT_EQ(read_provenance(folder / "a.mp4").at(0).run, *moment().run);
    EXPECT_EQ(moment().run->log.size(), 1U);
}

TEST_F(InSpace, ASavedPictureCarriesItsRun)
{
    const test::Folder folder;
    play_for(0.5);
    window().findChild<FileActions*>()->save_picture_to(QString::fromStdString(folder / "a.png"));
    EXPECT_EQ(QImage(QString::fromStdString(folder / "a.png")).size(), plan().size());
    EXPECT_EQ(read_provenance(folder / "a.png").at(0).run, *moment().run);
}

TEST_F(InSpace, ACancelledRecordingLeavesNothing)
{
    const test::Folder folder;
    open_recorder(folder / "a.mp4", 5000);
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, [&] {
        if (auto* progress = window().findChild<QProgressDialog*>(); progress != nullptr && !folder.names().empty()) {
            progress->findChild<QPushButton*>()->click();
        }
    });
    timer.start(100);
    press("record go");
    EXPECT_TRUE(folder.names().empty());
    EXPECT_TRUE(named<QDialog>("recorder").isVisible());
}

} // namespace
} // namespace ochlos::workbench
