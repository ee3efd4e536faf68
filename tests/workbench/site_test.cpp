// From a scan or a plan to a comparison, with mouse and keys.
#include <QCheckBox>
#include <QInputDialog>
#include <QPainter>
#include <QPlainTextEdit>
#include <QSpinBox>
#include <QTableWidget>

#include "drawing_fixture.hpp"
#include "gis/gis.hpp"
#include "support/plans.hpp"
#include "workbench/panels/questions_panel.hpp"

namespace ochlos::workbench {
namespace {

class Site : public Drawing {
protected:
    template <class Fill> void answer(const QString& question, Fill fill)
    {
        auto& dialog = named<QInputDialog>(question);
        fill(dialog);
        dialog.accept();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        settle();
    }

    test::Folder folder;
};

TEST_F(Site, AScanIsShownScaledByTwoPointsAndMatchedToPlaces)
{
    QImage scan(400, 200, QImage::Format_RGB32);
    scan.fill(Qt::white);
    QPainter(&scan).fillRect(0, 0, 100, 100, Qt::black);
    scan.save((folder / "scan.png").c_str());
    key_and_name(Qt::Key_B, folder / "scan.png");
    wait_until([&] { return scene().backdrop.has_value(); });
    settle();
    const auto on_scan = [&](double across, double down) {
        return scene().backdrop->corner + scene().backdrop->across * across + scene().backdrop->down * down;
    };
    const auto lightness = [&](Vec2 place) { return plan().grabFramebuffer().pixelColor(pixel(place)).lightness(); };
    wait_until([&] { return lightness(on_scan(0.12, 0.27)) < 120; });
    EXPECT_GT(lightness(on_scan(0.12, 0.77)), 200);

    activate();
    tap({on_scan(0.25, 0.5), on_scan(0.75, 0.5)});
    answer("distance", [](QInputDialog& dialog) { dialog.setDoubleValue(100); });
    EXPECT_NEAR(area(scene().ground), 200 * 100, 200);

    key(Qt::Key_B);
    stroke(on_scan(0.8, 0.8), on_scan(0.9, 0.9));
    key(Qt::Key_B, Qt::ShiftModifier);
    press("Match points");
    const Vec2 first = on_scan(0.5, 0.5);
    tap({on_scan(0.4, 0.5), first}, Qt::ControlModifier);
    EXPECT_LT(length(on_scan(0.4, 0.5) - first), 0.5);
    const Vec2 second = first + Vec2{0, 20};
    tap({on_scan(0.6, 0.5), second}, Qt::ControlModifier);
    EXPECT_LT(length(on_scan(0.4, 0.5) - first) + length(on_scan(0.6, 0.5) - second), 1.5);
}

TEST_F(Site, APlanIsGivenRolesPeopledAndExported)
{
    const auto file =
        folder.write("plan.dxf", test::dxf(test::dxf_polyline("ground", {{0, 0}, {40, 0}, {40, 30}, {0, 30}}) +
                                           test::dxf_polyline("lawn", {{5, 5}, {15, 5}, {15, 15}}) +
                                           test::dxf_polyline("houses", {{25, 5}, {35, 5}, {35, 15}})));
    window().open(file);
    const auto ready = [&] { wait_until([&] { return named<QAbstractButton>("import now").isEnabled(); }); };
    ready();
    EXPECT_TRUE(named<QCheckBox>("import crowd").isChecked());
    choose("role lawn", static_cast<int>(import::Role::ignored));
    ready();
    EXPECT_TRUE(named<QPlainTextEdit>("import notes").toPlainText().contains("Buildings: 1"));
    press("import now");
    wait_until([&] { return document().file() == file; });
    activate();
    play_for(1);
    EXPECT_NEAR(area(moment().world.walkable()), 1150, 1e-6);
    EXPECT_GT(moment().frame.walkers.size(), 20U);
    key_and_name(Qt::Key_G, folder / "out.gpkg");
    EXPECT_GE(gis::read_plan(folder / "out.gpkg").layers.back().features.size(), moment().frame.walkers.size());
}

TEST_F(Site, VariantsAreKeptComparedAndMapped)
{
    draw_gates();
    key(Qt::Key_F8);
    const auto keep = [&](const QString& name) {
        press("keep variant");
        answer("variant name", [&](QInputDialog& dialog) { dialog.setTextValue(name); });
    };
    draw(Qt::Key_W, {20, 11}, {20, 14});
    press("new layer");
    keep("shut");
    editor().apply("Switch off", [](Scene& edited, Focus& /*focus*/) { edited.layers.at(0).off = true; });
    keep("open");
    ASSERT_EQ(scene().variants.size(), 2U);
    key(Qt::Key_H);
    const QImage plain = plan().grabFramebuffer();

    named<QSpinBox>("seeds").setValue(4);
    press("compare variants");
    EXPECT_TRUE(named<QTableWidget>("comparison").item(0, 3)->text().startsWith("−"));
    EXPECT_GT(differing_pixels(plain, plan().grabFramebuffer()), 10'000);
    auto& panel = dynamic_cast<QuestionsPanel&>(named<QWidget>("questions"));
    panel.save_map_to((folder / "change.tif").c_str());
    EXPECT_EQ(gis::read_scan(folder / "change.tif", 1000).width, 80);

    press("map visibility");
    EXPECT_TRUE(named<QComboBox>("finding").currentText().startsWith("Visual integration"));
    choose("finding", 0);
    activate();
    key(Qt::Key_V, Qt::ShiftModifier);
    const QImage before = plan().grabFramebuffer();
    tap({{10, 22}});
    EXPECT_GT(differing_pixels(before, plan().grabFramebuffer()), 10'000);
}

} // namespace
} // namespace ochlos::workbench
