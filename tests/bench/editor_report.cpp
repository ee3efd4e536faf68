// How long the window keeps the user waiting while a scene runs, with and without edits. It needs a display.
#include <clocale>

#include <QAction>
#include <QApplication>
#include <QElapsedTimer>
#include <QtTest/qtestmouse.h>
#include <fmt/format.h>

#include "ochlos/scene_file.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"
#include "workbench/main_window.hpp"
#include "workbench/views/plan_view.hpp"

namespace ochlos::workbench {
namespace {

/// Calls `act` after each picture for six seconds. Returns the median time from one picture to the next.
double report(const char* what, PlanView& plan, double baseline, const std::function<void(int)>& act)
{
    std::vector<double> gaps;
    QElapsedTimer picture;
    picture.start();
    QEventLoop loop;
    QObject::connect(&plan, &QOpenGLWidget::frameSwapped, &loop, [&] {
        gaps.push_back(static_cast<double>(picture.restart()));
        QTimer::singleShot(0, &loop, [&act, number = gaps.size()] { act(static_cast<int>(number)); });
    });
    QTimer::singleShot(6000, &loop, &QEventLoop::quit);
    plan.update();
    loop.exec();
    std::ranges::sort(gaps);
    const double median = gaps.at(gaps.size() / 2);
    fmt::print("{:<28}{:>8.0f}{:>9.0f}{:>8.2f}\n", what, median, gaps.back(), baseline > 0 ? median / baseline : 1);
    return median;
}

void measure(const std::filesystem::path& file)
{
    MainWindow window;
    window.resize(1366, 768);
    window.show();
    window.open(file);
    Document& document = window.document();
    const auto wait = [&](double time) {
        return QTest::qWaitFor([&] { return document.settled() && document.moment()->clock >= time; }, 100'000);
    };
    if (!wait(2)) {
        return;
    }
    PlanView& plan = *window.findChild<PlanView*>("plan");
    fmt::print("{} people\n{:<28}{:>8}{:>9}{:>8}\n", document.moment()->statistics.present, "ms between pictures",
               "median", "longest", "ratio");
    const double watching = report("watching", plan, 0, [](int) {});
    const auto drag = [&](int number) {
        constexpr int frames = 12;
        const QPoint at = plan.rect().center() + QPoint(number / frames * 30, 0) + QPoint(2, 2) * (number % frames);
        number % frames == 0            ? QTest::mousePress(&plan, Qt::LeftButton, {}, at)
        : number % frames == frames - 1 ? QTest::mouseRelease(&plan, Qt::LeftButton, {}, at)
                                        : QTest::mouseMove(&plan, at);
    };
    window.findChild<QAction*>("tool building")->trigger();
    report("drawing buildings", plan, watching, drag);
    wait(0);
    QElapsedTimer delay;
    delay.start();
    document.editor().history().undo();
    wait(0);
    const auto reached = delay.elapsed();
    report("scrubbing", plan, watching, [&](int number) { document.simulation().seek(number * 7 % 100 / 10.0); });
    fmt::print("An edit reaches the crowd in {} ms.\n", reached);
}

} // namespace
} // namespace ochlos::workbench

int main(int argc, char** argv)
{
    const ochlos::test::Folder home;
    qputenv("XDG_CONFIG_HOME", (home / "config").c_str());
    qputenv("XDG_DATA_HOME", (home / "data").c_str());
    const QApplication application(argc, argv);
    static_cast<void>(std::setlocale(LC_NUMERIC, "C"));
    if (argc > 1) {
        ochlos::workbench::measure(argv[1]);
        return 0;
    }
    ochlos::workbench::measure(ochlos::test::project_file("scenes/city.json"));
    ochlos::save_scene(ochlos::test::plaza(100'000, 0.5), home / "plaza.json");
    ochlos::workbench::measure(home / "plaza.json");
}
