// Following, inspecting and steering one person in the window.
#include <QAbstractButton>
#include <QLabel>
#include <QPlainTextEdit>

#include "window_fixture.hpp"

namespace ochlos::workbench {
namespace {

class Selection : public Window {
protected:
    void open_paused(const QString& example)
    {
        named<QAction>("example " + example).trigger();
        settle();
        click("play");
        click("reset");
    }
    void click_at(Vec2 place, Qt::MouseButton button)
    {
        const Vec2 pixel = plan().camera().to_pixel(place - moment().world.origin());
        QTest::mouseClick(&plan(), button, {}, QPointF(pixel.x, pixel.y).toPoint());
        settle();
        QCoreApplication::processEvents();
    }
    /// The one nearest to the middle of the plan.
    Walker pick()
    {
        const Vec2 middle = plan().camera().centre + moment().world.origin();
        const Walker walker = std::ranges::min(moment().frame.walkers, {},
                                               [&](const Walker& one) { return length(one.position - middle); });
        click_at(walker.position, Qt::LeftButton);
        return walker;
    }
    void press(const QString& button)
    {
        QTest::mouseClick(&named<QAbstractButton>(button), Qt::LeftButton);
        settle();
    }
    const Inspection& person()
    {
        return document().selected() != nullptr ? *document().selected() : throw std::runtime_error("nobody is chosen");
    }
    bool logged(const QString& text) { return named<QPlainTextEdit>("log").toPlainText().contains(text); }
};

TEST_F(Selection, AClickFollowsAPersonOfAnyModelUntilEscape)
{
    for (const char* example : {"argos", "city", "avoidance"}) {
        open_paused(example);
        const Walker walker = pick();
        EXPECT_EQ(person().walker.id, walker.id);
        EXPECT_TRUE(named<QLabel>("person heading").text().contains(QString::number(walker.id)));
        play_for(1);
        EXPECT_LT(length(plan().camera().centre + moment().world.origin() - person().walker.position), 0.3);
        QTest::keyClick(&plan(), Qt::Key_Escape);
        settle();
        EXPECT_EQ(document().selected(), nullptr);
    }
}

TEST_F(Selection, StrategyAndSteeringMoveThePersonAndAreLogged)
{
    open_paused("avoidance");
    const Walker walker = pick();
    const QString who = QString("person %1").arg(walker.id);
    const QImage with_own_table = plan().grabFramebuffer();
    press("strategy slow");
    click("step");
    EXPECT_EQ(person().walker.strategy, -1);
    EXPECT_TRUE(logged(who + ": strategy = slow"));
    EXPECT_GT(differing_pixels(with_own_table, plan().grabFramebuffer()), 1000);

    const Vec2 place = walker.position + Vec2{1.5, 1};
    click_at(place, Qt::RightButton);
    play_for(8);
    EXPECT_LT(length(person().walker.position - place), 0.6);
    EXPECT_TRUE(logged(who + " steered to"));

    press("let go");
    click("step");
    EXPECT_FALSE(person().steered_to.has_value());
    EXPECT_TRUE(logged(who + " let go"));
    EXPECT_EQ(moment().run->log.size(), 3U);
}

} // namespace
} // namespace ochlos::workbench
