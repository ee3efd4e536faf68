#include "render/plan_painter.hpp"

#include <QPainter>
#include <QPainterPath>

#include "geometry/overlay.hpp"
#include "render/overlay_meshes.hpp"
#include "render/qt_types.hpp"
#include "render/street_meshes.hpp"

namespace ochlos::render {
namespace {

/// Everything is cut to the view here, since Qt's SVG writer cannot clip.
class MarkPainter {
public:
    MarkPainter(QPainter& painter, const Camera& camera) : painter_(painter), camera_(camera), view_(camera.visible())
    {
    }

    void paint(const Mesh::Mark& mark)
    {
        const Colour colour = mark.points.front().colour;
        if (mark.area.empty()) {
            mark.points.size() == 1 ? dot(mark.points.front().position, colour, mark.width, Qt::NoPen) : line(mark);
        } else if (view_.overlaps(bounds(mark.area))) {
            mark.width > 0 ? outline(mark) : fill(mark);
        }
    }

    void dot(Vec2 at, Colour colour, double radius, const QPen& rim)
    {
        if (view_.contains(at)) {
            painter_.setPen(rim);
            painter_.setBrush(qt(colour));
            painter_.drawEllipse(pixel(at), radius, radius);
        }
    }

private:
    /// Rounded, which keeps the files small.
    [[nodiscard]] QPointF pixel(Vec2 place) const
    {
        return QPointF((qt(camera_.to_pixel(place)) * 100).toPoint()) / 100;
    }

    void extend(QPainterPath& path, const Segment& piece) const
    {
        double from = 0;
        double to = 1;
        for (const auto axis : {&Vec2::x, &Vec2::y}) {
            const double run = piece.b.*axis - piece.a.*axis + 1e-12;
            const double low = (view_.low.*axis - piece.a.*axis) / run;
            const double high = (view_.high.*axis - piece.a.*axis) / run;
            from = std::max(from, std::min(low, high));
            to = std::min(to, std::max(low, high));
        }
        if (from < to) {
            if (path.elementCount() == 0 || path.currentPosition() != pixel(piece.at(from))) {
                path.moveTo(pixel(piece.at(from)));
            }
            path.lineTo(pixel(piece.at(to)));
        }
    }

    void stroke(const QPainterPath& path, Colour colour, double width, Pattern pattern)
    {
        QPen pen(qt(colour), width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
        if (pattern == Pattern::dashed) {
            pen.setDashPattern({5 / width, 3 / width});
        }
        if (!path.isEmpty()) {
            painter_.strokePath(path, pen);
        }
    }

    void outline(const Mesh::Mark& mark)
    {
        QPainterPath path;
        std::ranges::for_each(edges(mark.area), [&](const Segment& edge) { extend(path, edge); });
        stroke(path, mark.points.front().colour, 0.75 * mark.width, mark.pattern);
    }

    /// A path has one colour, so a trail that fades is cut into a few.
    void line(const Mesh::Mark& mark)
    {
        QPainterPath path;
        Colour colour = mark.points.front().colour;
        for (std::size_t i = 1; i < mark.points.size(); ++i) {
            const Colour here = mark.points[i].colour;
            extend(path, {mark.points[i - 1].position, mark.points[i].position});
            const int change = std::abs(here.red - colour.red) + std::abs(here.green - colour.green) +
                               std::abs(here.blue - colour.blue) + std::abs(here.alpha - colour.alpha);
            if (change > 24 || i + 1 == mark.points.size()) {
                stroke(std::exchange(path, {}), std::exchange(colour, here), 0.6 * mark.width, mark.pattern);
            }
        }
    }

    void fill(const Mesh::Mark& mark)
    {
        const Box box = bounds(mark.area);
        const bool whole = view_.contains(box.low) && view_.contains(box.high);
        const Shape shape = whole ? mark.area : intersection(repaired(mark.area), rectangle(view_.low, view_.high));
        if (mark.pattern == Pattern::hatched) {
            hatch(edges(shape), mark.points.front().colour);
            return;
        }
        QPainterPath path;
        for (const std::vector<Segment>& ring : rings_of(shape)) {
            path.moveTo(pixel(ring.front().a));
            std::ranges::for_each(ring, [&](const Segment& edge) { path.lineTo(pixel(edge.b)); });
        }
        painter_.fillPath(path, qt(mark.points.front().colour));
    }

    void hatch(const std::vector<Segment>& outline, Colour colour)
    {
        const double pitch = 6 / camera_.pixels_per_metre;
        const double span = view_.size().x + view_.size().y;
        QPainterPath path;
        for (int i = 0; i * pitch < span; ++i) {
            const Vec2 start = view_.low + Vec2{i * pitch + 1, -1};
            const Segment ray{start, start + Vec2{-1, 1} * (span + 2)};
            std::vector<double> crossings;
            std::ranges::transform(outline, std::back_inserter(crossings),
                                   [&](const Segment& edge) { return ray.crossing(edge); });
            std::ranges::sort(crossings);
            for (std::size_t k = 1; k < crossings.size() && crossings[k] <= 1; k += 2) {
                extend(path, {ray.at(crossings[k - 1]), ray.at(crossings[k])});
            }
        }
        stroke(path, colour, 0.8, Pattern::solid);
    }

    QPainter& painter_;
    const Camera& camera_;
    Box view_;
};

} // namespace

void paint_plan(QPainter& painter, const CrowdPicture& picture)
{
    const CrowdColours colours(picture.world.layout(), picture.style.colouring);
    Mesh mesh;
    mesh.marks.emplace();
    mesh = site_mesh(picture, std::move(mesh));
    if (picture.style.goals && picture.town != nullptr) {
        mesh = goal_mesh(*picture.town, std::move(mesh));
    }
    if (picture.style.trails) {
        mesh = trail_mesh(picture, colours, std::move(mesh));
    }
    mesh = traffic_mesh(picture.world, picture.frame, door_mesh(picture.layout(), picture.frame.time, std::move(mesh)));

    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(QRectF({}, qt(picture.camera.viewport)), qt(paper::outside));
    MarkPainter marks(painter, picture.camera);
    std::ranges::for_each(*mesh.marks, [&](const Mesh::Mark& mark) { marks.paint(mark); });
    // Print resolves finer than a screen.
    const double radius = std::max(picture.world.layout().body_radius * picture.camera.pixels_per_metre,
                                   0.5 * least_disc_radius(picture));
    for (const Walker& walker : picture.frame.walkers) {
        const Colour colour = colours.of(walker);
        marks.dot(walker.position - picture.world.origin(), colour, radius,
                  radius > 2 ? QPen(qt(colour).darker(150), 0.4) : QPen(Qt::NoPen));
    }
}

} // namespace ochlos::render
