#include "workbench/tools/sketch.hpp"

#include <QPainterPath>

namespace ochlos::workbench {

QString metres(double length) { return QString::number(length, 'f', 2) + " m"; }

QPointF Sketch::pixel(Vec2 place) const
{
    const Vec2 p = camera_.to_pixel(place);
    return {p.x, p.y};
}

void Sketch::line(const std::vector<Vec2>& points, bool closed, QColor colour, double width)
{
    painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap));
    for (std::size_t i = closed ? 0 : 1; i < points.size(); ++i) {
        painter_.drawLine(pixel(points[(i + points.size() - 1) % points.size()]), pixel(points[i]));
    }
}

void Sketch::outline(const edit::Item& item, QColor colour, double width, const std::function<Vec2(Vec2)>& map)
{
    if (!map && !item.box.overlaps(camera_.visible())) {
        return;
    }
    const auto draw = [&](std::vector<Vec2> points, bool closed) {
        if (map) {
            std::ranges::transform(points, points.begin(), map);
        }
        points.size() == 1 ? dot(points[0], false, colour) : line(points, closed, colour, width);
    };
    for (const edit::Contour& contour : item.contours) {
        draw(contour.points, contour.closed);
    }
    if (!item.contours.empty() && !item.contours.front().closed) { // the band along a line
        std::ranges::for_each(item.area.parts, [&](const Polygon& part) { draw(part.outline, true); });
    }
}

QPainterPath Sketch::path_of(const Shape& shape) const
{
    QPainterPath path;
    for (const std::vector<Segment>& ring : rings_of(shape)) {
        QPolygonF corners;
        std::ranges::for_each(ring, [&](const Segment& edge) { corners << pixel(edge.a); });
        path.addPolygon(corners);
        path.closeSubpath();
    }
    return path;
}

void Sketch::area(const Shape& shape, QColor colour)
{
    painter_.setPen(QPen(colour, 1.5));
    colour.setAlpha(45);
    painter_.setBrush(colour);
    painter_.drawPath(path_of(shape));
}

void Sketch::fill(const Shape& shape, QColor colour)
{
    painter_.setPen(QPen(colour.darker(220), 0.6));
    painter_.setBrush(colour);
    painter_.drawPath(path_of(shape));
}

void Sketch::arrow(Vec2 from, Vec2 to, QColor colour)
{
    const Vec2 back = unit(from - to) * (11 / camera_.pixels_per_metre);
    line({from, to}, false, colour, 2);
    line({to + back + left_of(back) * 0.45, to, to + back - left_of(back) * 0.45}, false, colour, 2);
}

void Sketch::handle(Vec2 at, bool chosen, QColor colour)
{
    painter_.setPen(QPen(colour, 1.3));
    painter_.setBrush(chosen ? colour : Qt::white);
    painter_.drawRect(QRectF(pixel(at) - QPointF(3.5, 3.5), QSizeF(7, 7)));
}

void Sketch::dot(Vec2 at, bool chosen, QColor colour)
{
    painter_.setPen(QPen(colour, 1.5));
    painter_.setBrush(chosen ? colour : Qt::white);
    painter_.drawEllipse(pixel(at), 4.5, 4.5);
}

void Sketch::label(Vec2 at, const QString& text)
{
    QRectF box = painter_.boundingRect(QRectF(), Qt::AlignLeft, text).adjusted(0, 0, 12, 6);
    const QPointF corner = pixel(at) + QPointF(14, 14);
    box.moveTo(std::min(corner.x(), camera_.viewport.x - box.width()),
               std::min(corner.y(), camera_.viewport.y - box.height()));
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(QColor(45, 42, 38, 225));
    painter_.drawRoundedRect(box, 4, 4);
    painter_.setPen(Qt::white);
    painter_.drawText(box, Qt::AlignCenter, text);
}

void Sketch::grid(double step)
{
    const Box visible = camera_.visible();
    const auto rule = [&](double low, double high, auto line_at) {
        for (auto i = static_cast<std::int64_t>(std::ceil(low / step)); static_cast<double>(i) * step < high; ++i) {
            painter_.fillRect(line_at(static_cast<double>(i) * step), QColor(60, 70, 90, i % 5 == 0 ? 30 : 12));
        }
    };
    const QSize size(qRound(camera_.viewport.x), qRound(camera_.viewport.y));
    rule(visible.low.x, visible.high.x, [&](double x) {
        return QRect(static_cast<int>(pixel({x, 0}).x()), 0, 1, size.height());
    });
    rule(visible.low.y, visible.high.y, [&](double y) {
        return QRect(0, static_cast<int>(pixel({0, y}).y()), size.width(), 1);
    });
}

} // namespace ochlos::workbench
