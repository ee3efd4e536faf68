// Editing a run, winding it back, branching and comparing, each checked against runs made afresh.
#include <QInputDialog>

#include "drawing_fixture.hpp"
#include "ochlos/recording.hpp"
#include "workbench/file_actions.hpp"
#include "workbench/panels/timeline_bar.hpp"

namespace ochlos::workbench {
namespace {

class WhatIf : public Drawing {
protected:
    void SetUp() override
    {
        Drawing::SetUp();
        draw_gates();
        draw(Qt::Key_E, {20, 11}, {20, 14});
        named<QComboBox>("speed").setCurrentText("10×");
    }
    TimelineBar& timeline() { return *dynamic_cast<TimelineBar*>(&named<QWidget>("timeline")); }
    void scrub_to(double time)
    {
        drag(timeline(), {timeline().x_of(moment().clock), 16}, {timeline().x_of(time), 16});
        settle();
        EXPECT_NEAR(moment().clock, time, 0.1);
    }
    Simulation afresh(const ochlos::Run& run)
    {
        Simulation simulation(run);
        simulation.advance_to(moment().clock);
        return simulation;
    }
    void expect_as_afresh(const Frame& shown, const ochlos::Run& run)
    {
        EXPECT_FALSE(shown.walkers.empty());
        const Frame fresh = afresh(run).frame_at(moment().clock);
        EXPECT_TRUE(std::ranges::equal(shown.walkers, fresh.walkers, {}, &Walker::position, &Walker::position));
    }
};

TEST_F(WhatIf, ABranchAndItsGhostsAreBothWhatFreshRunsGive)
{
    const ochlos::Run first{scene()};
    play_for(16);
    scrub_to(6);
    expect_as_afresh(moment().frame, first);
    const std::int64_t step = std::llround(moment().clock / moment().time_step);
    tap({{20, 12.5}});
    ASSERT_EQ(moment().run->log.size(), 1U);
    EXPECT_TRUE(timeline().changes_at(timeline().x_of(6)).contains("shut a door"));
    const ochlos::Run branch{first.scene, {{step, SetScene{editor().scene()}}}};
    play_for(10);
    ASSERT_NE(moment().ghost, nullptr);
    expect_as_afresh(moment().frame, branch);
    expect_as_afresh(moment().ghost->frame, first);
    EXPECT_NE(afresh(branch).state_hash(), afresh(first).state_hash());
    const QImage haunted = plan().grabFramebuffer();
    named<QAction>("drop ghosts").trigger();
    settle();
    EXPECT_GT(differing_pixels(haunted, plan().grabFramebuffer()), 1000);

    scrub_to(3);
    EXPECT_TRUE(editor().scene()->doors.at(0).switch_at.empty());
    scrub_to(12);
    expect_as_afresh(moment().frame, branch);
}

TEST_F(WhatIf, PeopleLeaveAStallThatIsDroppedOnThemAndARecordingRepeatsIt)
{
    play_for(2);
    const Box stall{{7, 10}, {12, 15}};
    const auto inside = [&] {
        return std::ranges::count_if(moment().frame.walkers,
                                     [&](const Walker& one) { return stall.contains(one.position); });
    };
    EXPECT_GT(inside(), 5);
    draw(Qt::Key_B, stall.low, stall.high);
    document().set_parameter(*document().model().find_parameter("speed_factor"), 1.2, {});
    play_for(6);
    EXPECT_EQ(inside(), 0);

    const test::Folder folder;
    const Simulation live = afresh(*moment().run);
    const Frame last = moment().frame;
    named<FileActions>({}).save_run_to((folder / "run.sqlite").c_str());
    Simulation again(load_run(folder / "run.sqlite"));
    again.advance_to(600);
    EXPECT_EQ(again.state_hash(), live.state_hash());

    document().simulation().open(folder / "run.sqlite");
    wait_until([&] { return document().file() == folder / "run.sqlite" && moment().finished; });
    EXPECT_TRUE(std::ranges::equal(moment().frame.walkers, last.walkers, {}, &Walker::position, &Walker::position));
}

TEST_F(WhatIf, AnEditThatIsUndoneBeforeTheNextStepLeavesNoTrace)
{
    const ochlos::Run first{scene()};
    play_for(3);
    key(Qt::Key_V);
    tap({{4, 8}});
    key(Qt::Key_Delete);
    EXPECT_TRUE(scene().injectors.empty());
    key(Qt::Key_Z, Qt::ControlModifier);
    play_for(1);
    expect_as_afresh(moment().frame, first);
}

TEST_F(WhatIf, FourViewsShareClockSeedAndCamera)
{
    const Scene first = scene();
    play_for(2);
    for (const char* other : {"copy", "grid", "particle"}) {
        named<QAction>(QString("compare ") + other).trigger();
        settle();
    }
    EXPECT_FALSE(named<QAction>("compare copy").isEnabled());
    choose("model 4", 2);
    draw(Qt::Key_B, {14, 10}, {17, 15});
    play_for(4);
    scrub_to(5);
    Scene other = first;
    for (std::size_t i = 0; i < 3; ++i) {
        other.model = models().at(i)->name;
        expect_as_afresh(moment().others.at(i)->frame, {other});
    }
    expect_as_afresh(moment().frame, *moment().run);

    auto& third = named<PlanView>("plan 3");
    const Vec2 before = plan().scene_camera().centre;
    drag(third, {50, 50}, {120, 80});
    EXPECT_GT(length(plan().scene_camera().centre - before), 1);
    EXPECT_LT(length(plan().scene_camera().centre - named<PlanView>("plan 2").scene_camera().centre), 1e-9);

    press("edit 2");
    EXPECT_EQ(scene(), first);
    EXPECT_EQ(moment().others.at(0)->scene->buildings.size(), first.buildings.size() + 1);
    press("close 3");
    EXPECT_EQ(moment().others.size(), 2U);
}

TEST_F(WhatIf, TunedValuesAreUndoneAndServeAnotherSceneAsAPreset)
{
    document().set_parameter(*document().model().find_parameter("speed_factor"), 0.7, {});
    auto& presets = named<QComboBox>("preset");
    presets.setCurrentText("Save as mine…");
    emit presets.activated(presets.currentIndex());
    named<QInputDialog>("preset name").setTextValue("Πομπή/slow, hot");
    named<QInputDialog>("preset name").accept();
    EXPECT_EQ(presets.currentText(), "Mine: Πομπή/slow, hot");
    key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(value("speed_factor"), 1);

    document().simulation().open(test::project_file("scenes/volute.json"));
    settle();
    presets.setCurrentText("Mine: Πομπή/slow, hot");
    emit presets.activated(presets.currentIndex());
    settle();
    EXPECT_EQ(value("speed_factor"), 0.7);
    EXPECT_EQ(Tuning(scene()).values().at("speed_factor"), 0.7);
}

} // namespace
} // namespace ochlos::workbench
