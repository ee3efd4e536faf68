#include "workbench/icons.hpp"

#include <map>

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>

namespace ochlos::workbench {
namespace {

/// Strokes on a 16 by 16 sheet, between semicolons. The first letter says what the numbers are: l a line, p a
/// polygon, o a circle's centre and radius; capitals are filled.
const std::map<QString, QString>& drawings()
{
    static const std::map<QString, QString> all{
        {"play", "P 4 3 13 8 4 13"},
        {"pause", "P 4 3 6 3 6 13 4 13;P 10 3 12 3 12 13 10 13"},
        {"step", "P 3 4 10 8 3 12;l 13 3 13 13"},
        {"reset", "P 13 4 6 8 13 12;l 3 3 3 13"},
        {"look", "p 1 8 4 5 8 3.5 12 5 15 8 12 11 8 12.5 4 11;O 8 8 1.8"},
        {"select", "P 4 2 12 9 8.5 9.5 10.5 13.5 9.5 14 7.3 10 4 12.5"},
        {"corners", "l 3 13 6 3 13 9;O 3 13 1.3;O 13 9 1.3;P 4.5 1.5 7.5 1.5 7.5 4.5 4.5 4.5"},
        {"ruler", "p 1 5 15 5 15 11 1 11;l 4.5 5 4.5 8;l 8 5 8 8.5;l 11.5 5 11.5 8"},
        {"isovist", "p 2 13 5 2 9 6 14 5 14 13;O 2.5 12.5 1.5"},
        {"backdrop", "p 2 3 14 3 14 13 2 13;l 2 11 6 7 9 10 11 8 14 11"},
        {"ground", "p 1.5 4 9 2 14.5 5 13 14 3 13"},
        {"building", "P 3 3 13 3 13 8 8 8 8 13 3 13"},
        {"wall", "P 2 13 2 3 14 3 14 4.3 3.3 4.3 3.3 13"},
        {"colonnade", "O 2.5 8 1.3;O 8 8 1.3;O 13.5 8 1.3"},
        {"door", "l 1 13 4 13 4 4 8 5 11 8 12 13 15 13"},
        {"particles", "o 8 8 6.5;o 8 8 3.5;O 8 8 0.6"},
        {"injector", "l 8 3 2 3 2 13 8 13;l 6 8 14.5 8;l 11.5 5 14.5 8 11.5 11"},
        {"target", "l 4 14.5 4 2;P 4 2 13 5 4 8"},
        {"route", "O 3 13 1.3;l 3 13 6 5 14 5;l 11 2 14 5 11 8"},
        {"goals", "p 3 12 7 3 13 11;O 3 12 1.5;O 7 3 1.5;O 13 11 1.5"},
        {"zone", "l 2 6 2 2 6 2;l 10 2 14 2 14 6;l 14 10 14 14 10 14;l 6 14 2 14 2 10"},
        {"gauge", "l 8 2 8 14;l 5 2 11 2;l 5 14 11 14"},
        {"gauge area", "p 2 2 14 2 14 14 2 14;O 6 6 0.8;O 10.5 8 0.8;O 6.5 10.5 0.8"},
        {"road", "l 3 1.5 3 14.5;l 13 1.5 13 14.5;l 8 2 8 6;l 8 10 8 14"},
        {"pavement", "p 2 3 14 3 14 13 2 13;l 2 8 14 8;l 6 3 6 8;l 10 8 10 13"},
        {"crosswalk", "P 2 3 3 3 3 13 2 13;P 7.5 3 8.5 3 8.5 13 7.5 13;P 13 3 14 3 14 13 13 13"},
        {"light", "p 4.5 1.5 11.5 1.5 11.5 14.5 4.5 14.5;O 8 5 1.1;O 8 11 1.1"},
        {"border", "P 2 11 5 11 5 14 2 14;P 6.5 6.5 9.5 6.5 9.5 9.5 6.5 9.5;P 11 2 14 2 14 5 11 5"},
        {"layer", "p 8 2 14.5 6 8 10 1.5 6;l 1.5 10 8 14 14.5 10"},
        {"rectangle", "p 2 4 14 4 14 12 2 12"},
        {"circle", "o 8 8 5.5"},
        {"polygon", "p 2 6 8 2 14 6 12 13.5 4 13.5"},
    };
    return all;
}

class Engine : public QIconEngine {
public:
    explicit Engine(QString drawing) : drawing_(std::move(drawing)) {}

    [[nodiscard]] QIconEngine* clone() const override { return new Engine(drawing_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor ink =
            QApplication::palette().color(mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
                                          mode == QIcon::Selected ? QPalette::HighlightedText : QPalette::WindowText);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 16.0, rect.height() / 16.0);
        painter->setPen(QPen(ink, 1.2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        for (const QString& stroke : drawing_.split(';')) {
            const QStringList words = stroke.split(' ');
            QPolygonF points;
            for (qsizetype i = 1; i + 1 < words.size(); i += 2) {
                points << QPointF(words[i].toDouble(), words[i + 1].toDouble());
            }
            painter->setBrush(stroke[0].isUpper() ? QBrush(ink) : Qt::NoBrush);
            if (stroke[0].toLower() == 'o') {
                painter->drawEllipse(points[0], words[3].toDouble(), words[3].toDouble());
            } else {
                stroke[0] == 'l' ? painter->drawPolyline(points) : painter->drawPolygon(points);
            }
        }
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override
    {
        QPixmap sheet(size);
        sheet.fill(Qt::transparent);
        QPainter painter(&sheet);
        paint(&painter, sheet.rect(), mode, state);
        return sheet;
    }

private:
    QString drawing_;
};

} // namespace

QIcon icon(const QString& name)
{
    const auto found = drawings().find(name);
    return found == drawings().end() ? QIcon() : QIcon(new Engine(found->second));
}

} // namespace ochlos::workbench
