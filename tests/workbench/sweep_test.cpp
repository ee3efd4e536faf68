#include <QComboBox>
#include <QDockWidget>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>
#include <QTableWidget>
#include <QTreeWidget>

#include "support/program.hpp"
#include "window_fixture.hpp"
#include "workbench/panels/sweep_panel.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

class Sweep : public Window {
protected:
    void SetUp() override
    {
        show();
        window().open(test::project_file("scenes/volute.json"));
        settle();
        click("play");
        named<QDockWidget>("Sweep").toggleViewAction()->trigger();
        named<QSpinBox>("sweep seeds").setValue(2);
    }
    QTreeWidgetItem& tick(const QString& key)
    {
        QTreeWidgetItem& item = *named<QTreeWidget>("swept").findItems(" " + key, Qt::MatchEndsWith).at(0);
        item.setCheckState(0, Qt::Checked);
        return item;
    }
    void press() { QTest::mouseClick(&named<QPushButton>("run sweep"), Qt::LeftButton); }
    QString note_at_the_end()
    {
        wait_until([&] { return named<QPushButton>("run sweep").text() == "Run"; });
        return named<QLabel>("sweep note").text();
    }
    SweepPanel& panel() { return dynamic_cast<SweepPanel&>(named<QWidget>("sweep")); }
};

TEST_F(Sweep, GivesTheCommandLinesTable)
{
    const test::Folder folder;
    tick("speed_mean").setText(4, "3");
    tick("viscosity");
    named<QListWidget>("swept states").item(1)->setCheckState(Qt::Checked);
    named<QDoubleSpinBox>("sweep duration").setValue(5);
    press();
    EXPECT_EQ(note_at_the_end().toStdString(), "18 of 18 runs are done.");
    EXPECT_EQ(named<QTableWidget>("sweep table").rowCount(), 3 * 2 + 3);
    EXPECT_GT(named<QComboBox>("sweep plot").count(), 1);

    panel().save_results_to(from_path(folder / "window"));
    panel().save_sweep_to(from_path(folder / "plan.json"));
    ASSERT_EQ(test::ochlos({"sweep", folder / "plan.json"}).status, 0);
    EXPECT_EQ(test::lines_of(folder / "window/runs.csv").size(), 19);
    EXPECT_EQ(test::contents(folder / "window/runs.csv"), test::contents(folder / "plan-results/runs.csv"));
    EXPECT_TRUE(exists(folder / "window/speed-by-speed_mean.svg"));

    panel().run_file(from_path(folder / "plan.json"));
    EXPECT_EQ(note_at_the_end().toStdString(), "18 of 18 runs are done.");
}

TEST_F(Sweep, NamesABadCellAndCanBeStopped)
{
    QTreeWidgetItem& speed = tick("speed_mean");
    speed.setText(3, "99");
    press();
    EXPECT_TRUE(note_at_the_end().contains("speed_mean is 99"));
    speed.setText(3, "1,5");
    named<QSpinBox>("sweep seeds").setValue(1000);
    press();
    press();
    EXPECT_TRUE(note_at_the_end().endsWith("of 5000 runs are done. Run goes on from there."));
}

} // namespace
} // namespace ochlos::workbench
