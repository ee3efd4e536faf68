// The window on a new scene, with gestures in the scene's own coordinates.
#pragma once

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>

#include "ochlos/scene_file.hpp"
#include "support/files.hpp"
#include "window_fixture.hpp"

namespace ochlos::workbench {

class Drawing : public Window {
protected:
    void SetUp() override
    {
        show();
        key(Qt::Key_N, Qt::ControlModifier);
    }

    Editor& editor() { return document().editor(); }
    const Scene& scene() { return editor().latest(); }
    QString hint() { return named<QLabel>("hint").text(); }

    /// A closed dialog leaves no window active where there is no window manager.
    void activate()
    {
        window().activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&window()));
    }
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {})
    {
        activate();
        QTest::keyClick(&plan(), key, modifiers);
        settle();
    }
    QPoint pixel(Vec2 place)
    {
        const Vec2 at = plan().scene_camera().to_pixel(place);
        return QPointF(at.x, at.y).toPoint();
    }
    void tap(std::initializer_list<Vec2> places, Qt::KeyboardModifiers modifiers = {})
    {
        for (const Vec2 place : places) {
            QTest::mouseClick(&plan(), Qt::LeftButton, modifiers, pixel(place));
        }
        settle();
    }
    void stroke(Vec2 from, Vec2 to)
    {
        drag(plan(), pixel(from), pixel(to));
        settle();
    }
    void draw(Qt::Key tool, Vec2 from, Vec2 to)
    {
        key(tool);
        stroke(from, to);
    }
    void type(const QString& field, const QString& text)
    {
        auto& line = named<QLineEdit>(field);
        line.setFocus();
        line.selectAll();
        QTest::keyClicks(&line, text + "\r");
        settle();
    }
    void press(const QString& button)
    {
        QTest::mouseClick(&named<QAbstractButton>(button), Qt::LeftButton, {}, {8, 8});
        settle();
    }
    void choose(const QString& box, int index)
    {
        auto& combo = named<QComboBox>(box);
        while (combo.currentIndex() != index) {
            QTest::keyClick(&combo, combo.currentIndex() < index ? Qt::Key_Down : Qt::Key_Up);
            settle();
        }
    }
    /// Presses a key that brings up a file dialog, and types a name there.
    void key_and_name(Qt::Key letter, const std::filesystem::path& path)
    {
        QTimer answer;
        QObject::connect(&answer, &QTimer::timeout, [&] {
            if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
                answer.stop();
                auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
                name->setText(path.c_str());
                QTest::keyClick(name, Qt::Key_Return);
            }
        });
        answer.start(50);
        key(letter, Qt::ControlModifier);
    }
    /// A wall across the ground with a wide gap and a narrow one, a crowd to its west and a target to its east.
    void draw_gates()
    {
        draw(Qt::Key_W, {20, 0}, {20, 5});
        stroke({20, 7}, {20, 11});
        stroke({20, 14}, {20, 25});
        draw(Qt::Key_J, {2, 6}, {12, 19});
        draw(Qt::Key_X, {35, 10}, {38, 15});
    }
};

} // namespace ochlos::workbench
