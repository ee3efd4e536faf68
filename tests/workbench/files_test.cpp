// Work is not lost: prompts, failed saves, and a program that is killed.
#include <csignal>

#include <QDockWidget>
#include <QDropEvent>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QProcess>
#include <QPushButton>
#include <sys/resource.h>

#include "drawing_fixture.hpp"
#include "workbench/document/recovery.hpp"

namespace ochlos::workbench {
namespace {

class Files : public Drawing {
protected:
    void answer(QMessageBox::StandardButton button)
    {
        QTest::mouseClick(named<QMessageBox>({}).button(button), Qt::LeftButton);
        QTest::qWait(20);
        settle();
    }
};

TEST_F(Files, UnsavedWorkIsAskedAboutBeforeItGoes)
{
    const test::Folder folder;
    key_and_name(Qt::Key_S, folder / "Άργος & co.json");
    stroke({10, 10}, {16, 14});
    window().close();
    answer(QMessageBox::Cancel);
    EXPECT_TRUE(window().isVisible());
    key(Qt::Key_N, Qt::ControlModifier);
    answer(QMessageBox::Save);
    EXPECT_TRUE(scene().buildings.empty());

    stroke({10, 10}, {12, 12});
    auto& recent = named<QMenu>("recent");
    emit recent.aboutToShow();
    EXPECT_TRUE(recent.actions().at(0)->text().startsWith("Άργος && co.json"));
    recent.actions().at(0)->trigger();
    answer(QMessageBox::Discard);
    EXPECT_EQ(area(scene().buildings.at(0).outline), 24);
}

TEST_F(Files, ADroppedFileOpensEvenIfItCannotRun)
{
    const test::Folder folder;
    Scene blocked = scene();
    blocked.injectors.emplace_back().area = rectangle({50, 50}, {55, 55});
    blocked.injectors[0].count = 3;
    save_scene(blocked, folder / "blocked.json");
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile((folder / "blocked.json").c_str())});
    QDragEnterEvent enter({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window(), &enter);
    QApplication::sendEvent(&window(), &drop);
    wait_until([&] { return !document().scene_runs(); });
    EXPECT_EQ(to_json(scene()), to_json(blocked));
}

TEST_F(Files, ASaveThatRunsOutOfRoomKeepsTheOldFileAndTheEdits)
{
    const test::Folder folder;
    key_and_name(Qt::Key_S, folder / "site.json");
    const std::string old = test::contents(folder / "site.json");
    stroke({10, 10}, {16, 14});

    activate();
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit full{20, usual.rlim_max};
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    setrlimit(RLIMIT_FSIZE, &full);
    QTest::keyClick(&plan(), Qt::Key_S, Qt::ControlModifier);
    setrlimit(RLIMIT_FSIZE, &usual);

    EXPECT_TRUE(named<QMessageBox>({}).text().contains("site.json"));
    EXPECT_EQ(test::contents(folder / "site.json"), old);
    EXPECT_EQ(folder.names(), std::vector<std::string>{"site.json"});
    EXPECT_EQ(scene().buildings.size(), 1U);
    EXPECT_FALSE(editor().history().isClean());
}

TEST_F(Files, TheLayoutIsRemembered)
{
    window().addDockWidget(Qt::BottomDockWidgetArea, &named<QDockWidget>("Log"));
    window().close();
    wait_until([&] { return !window().isVisible(); });
    const MainWindow next;
    EXPECT_EQ(next.dockWidgetArea(next.findChild<QDockWidget*>("Log")), Qt::BottomDockWidgetArea);
}

/// The next test runs this in a process of its own, and kills it.
TEST_F(Files, DISABLED_DrawsAndWaits)
{
    qputenv("XDG_DATA_HOME", qgetenv("OCHLOS_KILLED_DATA"));
    stroke({10, 10}, {17, 15});
    wait_until([] { return false; });
}

TEST_F(Files, WorkComesBackAfterAKill)
{
    const test::Folder folder;
    const QByteArray home = qgetenv("XDG_DATA_HOME");
    qputenv("XDG_DATA_HOME", (folder / "data").c_str());
    qputenv("OCHLOS_KILLED_DATA", (folder / "data").c_str());
    QProcess victim;
    victim.start(QCoreApplication::applicationFilePath(),
                 {"--gtest_also_run_disabled_tests", "--gtest_filter=*DrawsAndWaits"});
    wait_until([&] { return !QDir((folder / "data/Ochlos/Ochlos/recovery").c_str()).entryList({"*.json"}).empty(); });
    EXPECT_TRUE(Recovery::leftovers().empty()); // its program is still running
    victim.kill();
    victim.waitForFinished();

    window().offer_recovery();
    QTest::mouseClick(named<QMessageBox>("recovery").defaultButton(), Qt::LeftButton);
    settle();
    EXPECT_EQ(area(scene().buildings.at(0).outline), 35);
    EXPECT_FALSE(editor().history().isClean());
    EXPECT_TRUE(Recovery::leftovers().empty());
    qputenv("XDG_DATA_HOME", home);
}

} // namespace
} // namespace ochlos::workbench
