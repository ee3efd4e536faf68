#include "render/captions.hpp"

#include <QPainter>

#include "render/qt_types.hpp"

namespace ochlos::render {
namespace {

constexpr int wrapped = Qt::AlignCenter | Qt::TextWordWrap;

QFont font_of(double pixels)
{
    QFont font;
    font.setPixelSize(static_cast<int>(pixels));
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

} // namespace

QString printable(const std::string& text)
{
    QString result = QString::fromStdString(text);
    for (QChar& letter : result) {
        letter = (letter.unicode() < 0x20 && letter != '\n') || letter.unicode() >= 0xFFFE ? QChar(' ') : letter;
    }
    return result;
}

double caption_height(const QString& text, double width, double font_pixels)
{
    const QRectF room(0, 0, width - 3 * font_pixels, 1e5);
    return text.isEmpty()
               ? 0
               : QFontMetricsF(font_of(font_pixels)).boundingRect(room, wrapped, text).height() + font_pixels;
}

void draw_caption(QPainter& painter, const QRectF& band, const QString& text, double font_pixels, Colour paper,
                  Colour ink)
{
    painter.fillRect(band, qt(paper));
    painter.setFont(font_of(font_pixels));
    painter.setPen(qt(ink));
    painter.drawText(band.adjusted(1.5 * font_pixels, 0, -1.5 * font_pixels, 0), wrapped, text);
}

void draw_tag(QPainter& painter, const QRectF& page, const QString& text, bool in_corner)
{
    painter.setFont(font_of(13));
    const QFontMetricsF metrics(painter.font());
    const QString shown = metrics.elidedText(text, Qt::ElideRight, page.width() / 2);
    QRectF card(0, page.top() + 12, metrics.horizontalAdvance(shown) + 18, 25);
    card.moveLeft(in_corner ? page.right() - 12 - card.width() : page.center().x() - card.width() / 2);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(qt(paper::faint_ink.faded(0.5)));
    painter.setBrush(qt(paper::ground.faded(0.94)));
    painter.drawRoundedRect(card, 3, 3);
    painter.setPen(qt(paper::ink));
    painter.drawText(card, Qt::AlignCenter, shown);
}

void draw_meander(QPainter& painter, const QRectF& band, const Palette& palette)
{
    const double unit = band.height() / 9;
    const int keys = std::max(static_cast<int>(band.width() / (5 * unit)), 1);
    const QTransform placing = QTransform::fromTranslate(band.left(), band.top()).scale(band.width() / keys / 5, unit);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(band, qt(palette.paper));
    painter.setPen(QPen(qt(palette.ink), 0.5 * unit, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    QPolygonF line;
    for (int key = 0; key < keys; ++key) {
        line << QPolygonF({{0.5, 6.5},
                           {0.5, 2.5},
                           {4.5, 2.5},
                           {4.5, 5.5},
                           {2.5, 5.5},
                           {2.5, 4.5},
                           {3.5, 4.5},
                           {3.5, 3.5},
                           {1.5, 3.5},
                           {1.5, 6.5},
                           {5.5, 6.5}})
                    .translated(5.0 * key, 0);
    }
    painter.drawPolyline(placing.map(line));
    for (const double level : {1.2, 7.8}) {
        painter.drawLine(placing.map(QLineF(0, level, 5.0 * keys, level)));
    }
}

} // namespace ochlos::render
