#include "workbench/panels/sight_view.hpp"

#include <QPainter>
#include <QPainterPath>

#include "ochlos/roads.hpp"
#include "render/colours.hpp"
#include "render/qt_types.hpp"

namespace ochlos::workbench {
namespace {

using render::qt;

QPolygonF qt(const Ring& ring)
{
    QPolygonF polygon;
    for (const Vec2 corner : ring) {
        polygon << qt(corner);
    }
    return polygon;
}

QPen thin(render::Colour colour, double pixels)
{
    QPen pen(qt(colour), pixels, Qt::SolidLine, Qt::RoundCap);
    pen.setCosmetic(true);
    return pen;
}

double reach_of(const Overlay& drawing)
{
    double reach = 2.5;
    for (const Overlay::Arrow& arrow : drawing.arrows) {
        reach = std::max(reach, arrow.bold ? length(arrow.line.b) : 0);
    }
    return 1.05 * std::ceil(reach);
}

void fill(QPainter& painter, const Shape& shape, const Box& shown, render::Colour colour)
{
    for (const Polygon& part : shape.parts) {
        if (bounds({{part}}).overlaps(shown)) {
            QPainterPath path;
            path.addPolygon(qt(part.outline));
            std::ranges::for_each(part.holes, [&](const Ring& hole) { path.addPolygon(qt(hole)); });
            painter.fillPath(path, qt(colour));
        }
    }
}

void draw_site(QPainter& painter, const World& world, const Box& shown)
{
    fill(painter, world.layout().ground, shown, render::paper::ground);
    fill(painter, world.roads().carriageway, shown, render::paper::asphalt.faded(0.5));
    for (const Building& building : world.layout().buildings) {
        fill(painter, building.outline, shown, render::paper::building(building.certainty));
    }
}

void draw_overlay(QPainter& painter, const Overlay& drawing)
{
    const auto colour_of = [&](const auto& item) {
        return render::rgb(drawing.kinds.at(item.kind).colour).faded(item.opacity);
    };
    for (const Overlay::Figure& figure : drawing.figures) {
        painter.setPen(figure.filled ? QPen(Qt::NoPen) : thin(colour_of(figure), 1.2));
        painter.setBrush(figure.filled ? QBrush(qt(colour_of(figure))) : QBrush());
        painter.drawPolygon(qt(figure.ring));
    }
    for (const Overlay::Arrow& arrow : drawing.arrows) {
        const Vec2 back = (arrow.line.a - arrow.line.b) * arrow.barbs;
        painter.setPen(thin(colour_of(arrow), arrow.bold ? 2.4 : 1.2));
        for (const Vec2 end :
             {arrow.line.a, arrow.line.b + back + left_of(back) / 2, arrow.line.b + back - left_of(back) / 2}) {
            painter.drawLine(qt(arrow.line.b), qt(end));
        }
    }
}

void draw_crowd(QPainter& painter, const Moment& moment, const Walker& own, double reach)
{
    // The drawing is of the end of the step, and the frame may be older.
    const double ahead = moment.simulated_time - moment.frame.time;
    const double radius = moment.world.layout().body_radius;
    painter.setPen(QPen(qt(render::paper::faint_ink), Vehicle::width, Qt::SolidLine, Qt::RoundCap));
    for (const Vehicle& vehicle : moment.frame.vehicles) {
        const Vec2 shift = widen(vehicle.velocity) * ahead - own.position;
        painter.drawLine(qt(vehicle.spine().a + shift), qt(vehicle.spine().b + shift));
    }
    for (const Walker& walker : moment.frame.walkers) {
        const Vec2 place = walker.position + widen(walker.velocity) * ahead - own.position;
        if (length(place) < 2 * reach) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(qt(walker.id == own.id ? render::paper::ink : render::paper::faint_ink));
            painter.drawEllipse(qt(place), radius, radius);
            painter.setPen(thin(render::paper::ground, 1.2));
            painter.drawLine(qt(place), qt(place + widen(walker.heading) * radius));
        }
    }
}

} // namespace

SightView::SightView(const Document& document) : document_(document)
{
    setObjectName("sight");
    setMinimumHeight(160);
    connect(&document, &Document::advanced, this, qOverload<>(&QWidget::update));
}

void SightView::paintEvent(QPaintEvent* /*event*/)
{
    const Inspection* person = document_.selected();
    if (person == nullptr) {
        return;
    }
    const Moment& moment = *document_.moment();
    const double reach = reach_of(person->drawing);
    const double scale = std::min(width(), height()) / (2 * reach);
    const Vec2 place = person->walker.position - moment.world.origin();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), qt(render::paper::outside));
    painter.translate(QRectF(rect()).center());
    painter.scale(scale, -scale);
    painter.translate(-qt(place));
    draw_site(painter, moment.world, Box{place, place}.grown(std::max(width(), height()) / scale));
    painter.translate(qt(place));
    draw_overlay(painter, person->drawing);
    draw_crowd(painter, moment, person->walker, reach);

    painter.resetTransform();
    painter.setPen(thin(render::paper::ink, 2));
    painter.drawLine(QPointF(8, height() - 8), QPointF(8 + scale, height() - 8));
    painter.drawText(QPointF(8, height() - 13), tr("1 m"));
}

} // namespace ochlos::workbench
