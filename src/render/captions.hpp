// What an author adds to a video or a figure.
#pragma once

#include <QRectF>
#include <QString>

#include "render/palette.hpp"

class QPainter;

namespace ochlos::render {

/// A user's text without the control characters that XML forbids.
QString printable(const std::string& text);

/// The height of the band that `draw_caption` needs; 0 for no text.
double caption_height(const QString& text, double width, double font_pixels);
void draw_caption(QPainter& painter, const QRectF& band, const QString& text, double font_pixels, Colour paper,
                  Colour ink);
/// On a small card in the top right corner of `page`, or at the top in its middle.
void draw_tag(QPainter& painter, const QRectF& page, const QString& text, bool in_corner);
/// A running key pattern, as on the rim of a vase.
void draw_meander(QPainter& painter, const QRectF& band, const Palette& palette);

} // namespace ochlos::render
