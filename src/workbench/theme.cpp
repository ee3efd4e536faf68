#include "workbench/theme.hpp"

#include <QApplication>
#include <QMenu>
#include <QSettings>

namespace ochlos::workbench {
namespace {

QPalette dark_palette()
{
    const QColor text(228, 228, 226);
    QPalette palette(QColor(68, 70, 75), QColor(56, 58, 62));
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, QColor(135, 137, 140));
    }
    palette.setColor(QPalette::Base, QColor(30, 31, 34));
    palette.setColor(QPalette::AlternateBase, QColor(42, 44, 47));
    palette.setColor(QPalette::PlaceholderText, QColor(150, 152, 155));
    palette.setColor(QPalette::Highlight, QColor(48, 124, 198));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, QColor(120, 180, 250));
    return palette;
}

} // namespace

void add_theme_switch(QMenu& menu)
{
    static const QPalette desktop = QApplication::palette();
    QAction* dark = menu.addAction(QObject::tr("Dark theme"));
    dark->setObjectName("dark theme");
    dark->setCheckable(true);
    QObject::connect(dark, &QAction::toggled, &menu, [](bool on) {
        QApplication::setPalette(on ? dark_palette() : desktop);
        QSettings().setValue("dark", on);
    });
    dark->setChecked(QSettings().value("dark").toBool());
}

QColor alarm_colour(const QPalette& palette)
{
    return palette.window().color().lightness() < 128 ? QColor(255, 150, 130) : QColor(180, 35, 20);
}

} // namespace ochlos::workbench
