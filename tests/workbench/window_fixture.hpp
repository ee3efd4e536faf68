// Drives the real window with mouse and keys. It needs a display; CTest provides one with Xvfb.
#pragma once

#include <QAction>
#include <QSettings>
#include <QToolBar>
#include <QtTest/qtestkeyboard.h>
#include <QtTest/qtestmouse.h>
#include <gtest/gtest.h>

#include "workbench/main_window.hpp"
#include "workbench/views/plan_view.hpp"

namespace ochlos::workbench {

template <class Condition> void wait_until(Condition condition)
{
    if (!QTest::qWaitFor(condition, 120'000)) {
        throw std::runtime_error("the window never got there");
    }
}

inline void drag(QWidget& widget, QPointF from, QPointF to)
{
    QTest::mousePress(&widget, Qt::LeftButton, {}, from.toPoint());
    QTest::mouseMove(&widget, ((from + to) / 2).toPoint());
    QTest::mouseMove(&widget, to.toPoint());
    QTest::mouseRelease(&widget, Qt::LeftButton, {}, to.toPoint());
}

inline int differing_pixels(const QImage& a, const QImage& b)
{
    int count = 0;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            count += a.pixel(x, y) != b.pixel(x, y) ? 1 : 0;
        }
    }
    return count;
}

class Window : public testing::Test {
protected:
    /// Opens the agora from the menu, and leaves it paused at time 0.
    void SetUp() override
    {
        show();
        named<QAction>("example argos").trigger();
        settle();
        click("play");
        click("reset");
    }

    void show()
    {
        window_.show();
        window_.activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&window_));
    }
    void TearDown() override { QSettings().clear(); }

    MainWindow& window() { return window_; }
    template <class Kind> Kind& named(const QString& name)
    {
        Kind* found = window_.findChild<Kind*>(name);
        return found != nullptr ? *found : throw std::runtime_error("no control is named " + name.toStdString());
    }
    Document& document() { return window_.document(); }
    const Moment& moment() { return *document().moment(); }
    PlanView& plan() { return named<PlanView>("plan"); }
    double value(const char* key, std::optional<std::size_t> zone = {})
    {
        return moment().tuning->values(zone).at(key);
    }
    void settle()
    {
        wait_until([&] { return document().settled(); });
    }
    void click(const QString& action)
    {
        auto& bar = named<QToolBar>(action.startsWith("tool ") ? "tools" : "controls");
        QTest::mouseClick(bar.widgetForAction(&named<QAction>(action)), Qt::LeftButton);
        settle();
    }
    void play_for(double seconds)
    {
        const double until = moment().frame.time + seconds;
        click("play");
        wait_until([&] { return moment().frame.time >= until; });
        click("play");
    }
    double mean_speed()
    {
        double sum = 0;
        for (const Walker& walker : moment().frame.walkers) {
            sum += length(walker.velocity);
        }
        return sum / static_cast<double>(moment().frame.walkers.size());
    }

private:
    MainWindow window_;
};

} // namespace ochlos::workbench
