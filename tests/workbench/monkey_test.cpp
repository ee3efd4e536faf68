// Random gestures, keys and typed values. OCHLOS_MONKEYS asks for more seeds.
#include <random>

#include <QMessageBox>
#include <QScrollArea>

#include "drawing_fixture.hpp"

namespace ochlos::workbench {
namespace {

class Monkey : public Drawing, public testing::WithParamInterface<unsigned> {
protected:
    int below(std::size_t count) { return static_cast<int>(random_() % count); }
    Vec2 somewhere()
    {
        const auto& items = editor().site().items();
        const Box& box = items[static_cast<std::size_t>(below(items.size()))].box;
        const int how = box.empty() ? 0 : below(4);
        return how < 2 ? Vec2{below(400) / 10.0, below(250) / 10.0} : how == 2 ? box.centre() : box.low;
    }
    void use_the_inspector()
    {
        const auto controls =
            named<QScrollArea>("inspector").widget()->findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
        QWidget* control = controls[below(static_cast<std::size_t>(controls.size()))];
        if (auto* field = qobject_cast<QLineEdit*>(control)) {
            field->selectAll();
            QTest::keyClicks(field, QStringList{"3\r", "0,5\r", "-1\r", "x\r", " \r", "12\r"}[below(6)]);
        } else if (auto* button = qobject_cast<QAbstractButton*>(control)) {
            button->click();
        }
    }
    void act()
    {
        const std::array<QKeyCombination, 9> keys{Qt::Key_Return,       Qt::Key_Delete,       Qt::Key_Left,
                                                  Qt::CTRL | Qt::Key_D, Qt::CTRL | Qt::Key_X, Qt::CTRL | Qt::Key_V,
                                                  Qt::CTRL | Qt::Key_Z, Qt::CTRL | Qt::Key_Y, Qt::Key_Period};
        const auto tools = named<QToolBar>("tools").actions();
        const int what = below(20);
        if (what < 4) {
            tools[below(static_cast<std::size_t>(tools.size()))]->trigger();
        } else if (what < 9) {
            const QPoint from = pixel(somewhere());
            drag(plan(), from, pixel(somewhere()));
        } else if (what < 13) {
            const Qt::KeyboardModifier shift = below(4) == 0 ? Qt::ShiftModifier : Qt::NoModifier;
            QTest::mouseClick(&plan(), Qt::LeftButton, shift, pixel(somewhere()));
        } else if (what < 16) {
            const QKeyCombination chosen = keys.at(static_cast<std::size_t>(below(keys.size())));
            QTest::keyClick(&plan(), chosen.key(), chosen.keyboardModifiers());
        } else if (what < 19) {
            use_the_inspector();
        } else {
            below(2) == 0 ? named<QAbstractButton>("new layer").click() : named<QAction>("tool select").trigger();
        }
    }

private:
    std::mt19937 random_{GetParam()};
};

TEST_P(Monkey, UndoingEveryEditGivesTheFirstFileAndRedoingTheLast)
{
    const test::Folder folder;
    const std::filesystem::path file = folder / "site.json";
    save_scene(load_scene(test::project_file("tests/data/scene-v1-doors.json")), file);
    const std::string first = test::contents(file);
    window().open(file);
    settle();
    click("play");
    for (int i = 0; i < 250; ++i) {
        act();
    }
    QUndoStack& history = editor().history();
    history.setIndex(history.count());
    const std::string last = to_json(scene());
    EXPECT_GT(history.count(), 15);
    EXPECT_EQ(to_json(parse_scene(last)), last);
    while (history.canUndo()) {
        QTest::keyClick(&plan(), Qt::Key_Z, Qt::ControlModifier);
    }
    std::filesystem::remove(file);
    key(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(test::contents(file), first);
    history.setIndex(history.count());
    EXPECT_EQ(to_json(scene()), last);
}

TEST_P(Monkey, ARunThatIsEditedTunedAndWoundBackStaysTrueToItsLogAndItsScene)
{
    draw_gates();
    draw(Qt::Key_Z, {22, 2}, {30, 8});
    choose("model", below(3));
    for (int i = 0; i < 60; ++i) {
        const int what = below(10);
        if (what < 2) {
            document().simulation().with_session(
                [](Session& session) { session.advance(session.clock() + 1.5, Session::Deadline::max()); });
        } else if (what == 2) {
            document().simulation().seek(moment().horizon * below(11) / 10);
        } else if (what == 3) {
            const bool in_zone = !document().zone_names().empty() && below(2) == 0;
            document().set_parameter(*document().model().find_parameter("speed_factor"), 0.8 + below(5) / 10.0,
                                     in_zone ? std::optional<std::size_t>(0) : std::nullopt);
        } else {
            act();
            act();
        }
        settle();
        const auto* complaint = window().findChild<QMessageBox*>();
        ASSERT_EQ(complaint, nullptr) << i << ": " << complaint->text().toStdString();
        if (document().scene_runs()) {
            ASSERT_TRUE(same_layout(*moment().scene, *editor().scene())) << i;
            ASSERT_EQ(moment().tuning->values(), Tuning(*editor().scene()).values()) << i;
        }
    }
    Simulation afresh(*moment().run, World(moment().run->scene)); // which adds no wanderers to a scene without people
    afresh.advance_to(moment().simulated_time);
    if (!afresh.finished()) {
        EXPECT_TRUE(std::ranges::equal(afresh.frame_at(moment().clock).walkers, moment().frame.walkers, {},
                                       &Walker::position, &Walker::position));
    }
}

INSTANTIATE_TEST_SUITE_P(
    Seeds, Monkey,
    testing::Range(1U, 1U + static_cast<unsigned>(std::max(qEnvironmentVariableIntValue("OCHLOS_MONKEYS"), 4))));

} // namespace
} // namespace ochlos::workbench
