#include <QDialogButtonBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTableWidget>
#include <QTreeWidget>

#include "drawing_fixture.hpp"
#include "ochlos/recording.hpp"
#include "study/study_files.hpp"
#include "support/program.hpp"
#include "workbench/panels/calibrate_panel.hpp"
#include "workbench/panels/measure_panel.hpp"

namespace ochlos::workbench {
namespace {

class Measures : public Drawing {
protected:
    void SetUp() override
    {
        Drawing::SetUp();
        draw_gates();
        document().simulation().set_speed(Box::far);
    }
    MeasurePanel& panel() { return static_cast<MeasurePanel&>(named<QWidget>("measure")); }
    const Surveys& surveys()
    {
        wait_until([&] { return document().settled() && document().measuring().settled(document().moment()); });
        return document().measuring().surveys();
    }
    void draw_gauge(Qt::Key tool, Vec2 from, Vec2 to)
    {
        key(tool, Qt::ShiftModifier);
        wait_until([&] { return panel().isVisible(); });
        QTest::qWait(100); // for the plan to take its new size
        stroke(from, to);
    }
    void play_to_the_end()
    {
        click("play");
        wait_until([&] { return moment().finished; });
    }
    QTreeWidgetItem& row(const QString& list, const QString& text)
    {
        return *named<QTreeWidget>(list).findItems(text, Qt::MatchStartsWith).at(0);
    }
    QString report() { return named<QPlainTextEdit>("fit report").toPlainText(); }
};

TEST_F(Measures, ALineDrawnAfterTheRunSeesAllOfItAndExports)
{
    play_to_the_end();
    const double end = moment().simulated_time;
    draw_gauge(Qt::Key_M, {25, 0}, {25, 25});
    surveys();
    EXPECT_EQ(moment().simulated_time, end);
    EXPECT_EQ(panel().plot()->title, "line: count");
    EXPECT_EQ(panel().plot()->series.at(0).points.back().y, 100);
    EXPECT_EQ(named<QTableWidget>("figure table").item(4, 0)->text().toInt() / 5, 12); // three fifths

    const test::Folder folder;
    panel().save_plot_to((folder / "count.pdf").c_str());
    EXPECT_NE(test::tool("pdftotext", {folder / "count.pdf", "-"}).out.find("line: count"), std::string::npos);
    panel().save_all_to((folder / "all").c_str());
    EXPECT_EQ(test::lines_of(folder / "all/people.csv").size(), 101);
    EXPECT_NE(test::contents(folder / "all/map-density.svg").find("Mean density"), std::string::npos);
}

TEST_F(Measures, BranchesAndViewsShareAPlotAndEachIsMeasuredAsItRan)
{
    draw_gauge(Qt::Key_A, {15, 9}, {19, 15});
    named<QAction>("compare grid").trigger();
    play_to_the_end();
    document().simulation().seek(6);
    surveys();
    document().set_parameter(*document().model().find_parameter("speed_factor"), 0.5, {});
    play_to_the_end();
    const std::vector<study::Source> sources = surveys().sources;
    ASSERT_EQ(sources.size(), 3);
    EXPECT_EQ(panel().plot()->series.size(), 3);
    const std::vector<const Moment*> runs{&moment(), moment().others.at(0).get(), moment().ghost.get()};
    for (std::size_t i = 0; i < runs.size(); ++i) {
        Simulation again(*runs[i]->run);
        const Survey afresh = measure(again, SurveyPlan::of(again.world()), ShadowRun::fps);
        const Survey& shown = *sources[i].survey;
        EXPECT_EQ(shown.evacuation_time().value(), afresh.evacuation_time()) << i;
        EXPECT_EQ(shown.means(shown.areas[0], shown.frames).speed, afresh.means(afresh.areas[0], afresh.frames).speed);
    }
}

TEST_F(Measures, AHeatMapCoversWherePeopleWalked)
{
    play_to_the_end();
    const QImage bare = plan().clean_picture();
    choose("overlay", named<QComboBox>("overlay").findText("Footfall"));
    surveys();
    const QImage mapped = plan().clean_picture();
    EXPECT_NE(mapped.pixel(pixel({22.2, 12.2})), bare.pixel(pixel({22.2, 12.2})));
    EXPECT_EQ(mapped.pixel(pixel({25, 22})), bare.pixel(pixel({25, 22})));
    choose("overlay", 0);
    EXPECT_EQ(differing_pixels(plan().clean_picture(), bare), 0);
}

TEST_F(Measures, TrajectoriesAskForTheirScaleAndReplay)
{
    const test::Folder folder;
    editor().history().setClean();
    window().open(folder.write("real.txt", "1 10 0 0\n1 30 200 0\n1 50 400 0\n2 30 0 100\n2 50 0 300\n"));
    auto& question = named<QDialog>("trajectory scale");
    QPushButton& open = *question.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Open);
    named<QDoubleSpinBox>("file fps").setValue(10);
    EXPECT_FALSE(open.isEnabled());
    named<QComboBox>("file unit").setCurrentText("cm");
    open.click();
    wait_until([&] { return moment().replays() && moment().finished; });
    EXPECT_EQ(moment().horizon, 4);
    document().simulation().seek(3);
    settle();
    ASSERT_EQ(moment().frame.walkers.size(), 2);
    EXPECT_NEAR(length(moment().frame.walkers[1].position - Vec2{0, 2}), 0, 1e-9);
    draw_gauge(Qt::Key_M, {1, -0.5}, {1, 2});
    EXPECT_EQ(surveys().sources.at(0).survey->lines.at(0).crossings.size(), 1);
    EXPECT_EQ(moment().clock, 3);
}

TEST_F(Measures, CalibrationFitsToTrajectoriesOverTheRun)
{
    draw_gauge(Qt::Key_A, {24, 5}, {32, 20});
    const test::Folder folder;
    Scene slow = scene();
    slow.parameters["particle"].values["speed_mean"] = 0.9;
    Simulation simulation({slow});
    record(simulation, folder / "real.txt", 25);
    key_and_name(Qt::Key_J, folder / "real.txt");
    wait_until([&] { return moment().measured.has_value(); });
    EXPECT_EQ(moment().measured->walkers.size(), 100);
    EXPECT_EQ(surveys().sources.back().label, "real.txt");

    key(Qt::Key_F7);
    row("unknowns", "Free speed").setCheckState(0, Qt::Checked);
    row("unknowns", "Free speed").setText(2, "0,5");
    choose("against", 1);
    named<QSpinBox>("fit seeds").setValue(1);
    named<QSpinBox>("fit trials").setValue(14);
    press("fit");
    wait_until([&] { return !report().isEmpty(); });
    press("use fit");
    EXPECT_NEAR(value("speed_mean"), 0.9, 0.04) << report().toStdString();
    static_cast<CalibratePanel&>(named<QWidget>("calibrate")).save_preset_to((folder / "preset.json").c_str());
    EXPECT_EQ(study::load_preset(folder / "preset.json").choice.values.at("speed_mean"), value("speed_mean"));
}

TEST_F(Measures, CalibrationSaysWhatItLacksAndCanBeCancelled)
{
    key(Qt::Key_F7);
    press("fit");
    EXPECT_TRUE(report().contains("Tick"));
    row("unknowns", "Free speed").setCheckState(0, Qt::Checked);
    press("fit");
    EXPECT_TRUE(report().contains("target"));
    row("targets", "evacuation_time").setText(1, "80");
    named<QSpinBox>("fit trials").setValue(10'000);
    press("fit");
    press("fit");
    wait_until([&] { return report().contains("Cancelled"); });
    EXPECT_FALSE(named<QPushButton>("use fit").isEnabled());
}

} // namespace
} // namespace ochlos::workbench
