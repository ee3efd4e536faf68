#include "render/annotations.hpp"

#include <numbers>

#include <QPainter>
#include <QPainterPath>

#include "render/captions.hpp"
#include "render/place/buildings.hpp"
#include "render/place/scenery.hpp"
#include "render/qt_types.hpp"

namespace ochlos::render {
namespace {

constexpr double margin = 12;
constexpr double padding = 9;
constexpr double row_height = 17;

Vec2 longest_edge(const Shape& shape)
{
    Vec2 longest;
    for (const Segment& edge : edges(shape)) {
        longest = length(edge.b - edge.a) > length(longest) ? edge.b - edge.a : longest;
    }
    return longest;
}

class Annotator {
public:
    Annotator(QPainter& painter, const World& world, const Scene& layout, const Camera& camera)
        : painter_(painter), world_(world), layout_(layout), camera_(camera),
          page_(0, 0, camera.viewport.x, camera.viewport.y)
    {
    }

    void title()
    {
        const QString name = printable(layout_.name);
        const QString remark = printable(layout_.description);
        if (name.isEmpty() && remark.isEmpty()) {
            return;
        }
        const QRectF room(margin + padding, margin + padding, std::min(380.0, page_.width() * 0.6), 150);
        use_font(15, QFont::DemiBold);
        const QRectF head = painter_.boundingRect(room, Qt::TextWordWrap, name) & room;
        use_font(11);
        const QRectF below = room.adjusted(0, head.height() + 2, 0, 0);
        const QRectF body =
            remark.isEmpty() ? QRectF() : painter_.boundingRect(below, Qt::TextWordWrap, remark) & below;
        card((head | body).adjusted(-padding, -padding, padding, padding));
        painter_.drawText(below, Qt::TextWordWrap, remark);
        use_font(15, QFont::DemiBold);
        painter_.drawText(room, Qt::TextWordWrap, name);
    }

    /// `turn` is how far the top of the picture is from north, in degrees anticlockwise.
    void scale_and_north(double turn)
    {
        const double metres = round_length(std::min(170.0, page_.width() / 4) / camera_.pixels_per_metre);
        const double width = metres * camera_.pixels_per_metre;
        const QRectF box(margin, page_.bottom() - margin - 46, width + 82, 46);
        card(box);
        use_font(11, QFont::DemiBold);
        const QPointF tip(box.left() + 19, box.top() + 19);
        centred(tip - QPointF(0, 9), "N");
        painter_.setBrush(qt(paper::ink));
        painter_.drawPolygon(QTransform::fromTranslate(tip.x(), tip.y() + 10)
                                 .rotate(turn)
                                 .map(QPolygonF({{0, -10}, {5.5, 10}, {0, 5}, {-5.5, 10}})));

        use_font(11);
        const QRectF bar(box.left() + 48, box.bottom() - 16, width, 5);
        const int parts = std::lround(metres / std::pow(10, std::floor(std::log10(metres) + 1e-9))) == 2 ? 4 : 5;
        for (int part = 0; part < parts; ++part) {
            painter_.setBrush(qt(part % 2 == 0 ? paper::ink : paper::ground));
            painter_.drawRect(QRectF(bar.left() + width * part / parts, bar.top(), width / parts, bar.height()));
        }
        centred(bar.topLeft() - QPointF(0, 10), "0");
        centred(bar.topRight() - QPointF(0, 10),
                metres < 1000 ? QString("%1 m").arg(metres) : QString("%1 km").arg(metres / 1000));
    }

    /// Legends stand side by side in the bottom right corner.
    void legend(const Legend& legend, bool squares)
    {
        if (legend.entries.empty()) {
            return;
        }
        use_font(11, QFont::DemiBold);
        double width = std::max(text_width(QString::fromStdString(legend.title)), legend.continuous ? 130.0 : 0.0);
        use_font(11);
        for (const Legend::Entry& entry : legend.entries) {
            width = std::max(width, 18 + text_width(shortened(entry.label)));
        }
        const double rows = 1 + (legend.continuous ? 2 : static_cast<double>(legend.entries.size()));
        QRectF box(0, 0, width + 2 * padding, rows * row_height + 2 * padding - 4);
        box.moveBottomRight({legend_edge_, page_.bottom() - margin});
        legend_edge_ = box.left() - 6;
        card(box);
        const QRectF first_row(box.left() + padding, box.top() + padding - 2, width + 1, row_height);
        legend.continuous ? ramp(legend, first_row.translated(0, row_height)) : swatches(legend, first_row, squares);
        use_font(11, QFont::DemiBold);
        painter_.drawText(first_row, Qt::AlignVCenter, QString::fromStdString(legend.title));
    }

    void names(bool with_targets)
    {
        use_font(12, QFont::DemiBold);
        for (const Building& building : layout_.buildings) {
            if (building.kind < BuildingKind::tree) {
                name(building, building.outline, paper::ink, true);
            }
        }
        use_font(12, QFont::Normal, true);
        for (const Zone& zone : layout_.zones) {
            name(zone, zone.area, rgb(0x6b5420), true);
        }
        use_font(11, QFont::Normal, true);
        for (std::size_t i = 0; with_targets && i < layout_.targets.size(); ++i) {
            name(layout_.targets[i], layout_.targets[i].area, rgb(0x2f6657), false);
        }
        for (std::size_t i = 0; with_targets && i < layout_.measurements.size(); ++i) {
            const Measurement& gauge = layout_.measurements[i];
            const Box box = bounds(gauge.line.empty() ? gauge.area : Shape{{Polygon{gauge.line}}}).grown(0.01);
            name(gauge, rectangle(box.low, box.high), paper::gauge, true);
        }
    }

    /// Over the monuments that are near enough, and not behind another.
    void names(const Lens& lens, const Palette& palette)
    {
        use_font(12, QFont::Normal, true);
        halo_ = palette.paper.faded(0.92);
        for (const Building& building : layout_.buildings) {
            if (building.name.empty() || building.kind >= BuildingKind::tree) {
                continue;
            }
            const Vec3 top = lift(bounds(building.outline).centre(), height_of(building));
            const double pixels = length(bounds(building.outline).size()) * lens.focal / lens.depth(top);
            if (pixels > 40 && node_along(layout_, lens.at, top - upward * 0.02F - lens.at) == &building) {
                const QString text = shortened(building.name);
                letter(text, {text_width(text) + 4, 15}, qt(lens.to_pixel(top)) - QPointF(0, 12), 0, palette.ink);
            }
        }
    }

private:
    void use_font(int pixels, QFont::Weight weight = QFont::Normal, bool italic = false)
    {
        QFont font = painter_.font();
        font.setPixelSize(pixels);
        font.setWeight(weight);
        font.setItalic(italic);
        font.setHintingPreference(QFont::PreferNoHinting); // so that letters fit their halo at any scale
        painter_.setFont(font);
    }
    [[nodiscard]] double text_width(const QString& text) const
    {
        return QFontMetricsF(painter_.font()).horizontalAdvance(text);
    }
    [[nodiscard]] QString shortened(const std::string& text) const
    {
        return QFontMetricsF(painter_.font()).elidedText(printable(text).simplified(), Qt::ElideRight, 220);
    }
    void centred(QPointF at, const QString& text)
    {
        painter_.drawText(QRectF(at - QPointF(50, 10), QSizeF(100, 20)), Qt::AlignCenter, text);
    }

    void card(const QRectF& box)
    {
        painter_.setPen(qt(paper::faint_ink.faded(0.5)));
        painter_.setBrush(qt(paper::ground.faded(0.94)));
        painter_.drawRoundedRect(QRectF(box.toRect()).translated(0.5, 0.5), 3, 3);
        painter_.setPen(qt(paper::ink));
        taken_.push_back(box);
    }

    void swatches(const Legend& legend, QRectF row, bool squares)
    {
        for (const Legend::Entry& entry : legend.entries) {
            row.translate(0, row_height);
            const bool doubtful = entry.colour == paper::building(Certainty::conjecture);
            const QRectF swatch(row.left() + 1, row.center().y() - 5, 10, 10);
            painter_.setPen(squares ? QPen(qt(paper::ink), 1, doubtful ? Qt::DotLine : Qt::SolidLine)
                                    : QPen(qt(entry.colour).darker(140)));
            painter_.setBrush(qt(entry.colour));
            squares ? painter_.drawRect(swatch) : painter_.drawEllipse(swatch);
            painter_.setPen(qt(paper::ink));
            painter_.drawText(row.adjusted(18, 0, 0, 0), Qt::AlignVCenter, shortened(entry.label));
        }
    }

    void ramp(const Legend& legend, const QRectF& row)
    {
        const QRectF bar = row.adjusted(4, 4, -4, -3);
        QLinearGradient gradient(bar.topLeft(), bar.topRight());
        for (std::size_t i = 0; i < legend.entries.size(); ++i) {
            const double share = static_cast<double>(i) / static_cast<double>(legend.entries.size() - 1);
            gradient.setColorAt(share, qt(legend.entries[i].colour));
            centred({bar.left() + share * bar.width(), bar.bottom() + 11},
                    QString::fromStdString(legend.entries[i].label));
        }
        painter_.fillRect(bar, gradient);
    }

    /// On the shape if it fits, along it if it is long, else beside it; nowhere if that would cover other lettering.
    void name(const Node& node, const Shape& shape, Colour colour, bool may_stand_beside)
    {
        const Box box = bounds(shape);
        const QRectF whole(qt(camera_.to_pixel({box.low.x, box.high.y})),
                           qt(camera_.to_pixel({box.high.x, box.low.y})));
        const QRectF shown = whole & page_;
        constexpr double smallest = 9;
        if (node.name.empty() || std::max(shown.width(), shown.height()) < smallest) {
            return;
        }
        const QString text = shortened(node.name);
        const QSizeF size(text_width(text) + 4, 15);
        const Vec2 axis = longest_edge(shape) * camera_.pixels_per_metre;
        const double thickness = area(shape) * camera_.pixels_per_metre * camera_.pixels_per_metre / length(axis);
        const bool slim = thickness < 0.45 * length(axis);
        if (slim && page_.contains(whole.center()) && size.width() < length(axis) && thickness > 0.7 * size.height()) {
            const double degrees = -std::atan(axis.y / axis.x) * 180 / std::numbers::pi;
            letter(text, size, whole.center(), degrees, colour);
            return;
        }
        const QPointF above(0, -(shown.height() + size.height()) / 2);
        const QPointF right((shown.width() + size.width()) / 2 + 2, 0);
        std::vector<QPointF> places;
        if (may_stand_beside && page_.contains(whole.center())) {
            places = {shown.center() + right, shown.center() + above, shown.center() - above, shown.center() - right};
            // Lettering off the walkable ground hides nobody.
            std::ranges::stable_partition(places, [&](QPointF pixel) {
                const Vec2 place = camera_.to_place({pixel.x(), pixel.y()});
                return !world_.can_walk(place, place);
            });
        }
        if (!slim && size.width() < shown.width() * 0.95 && size.height() < shown.height()) {
            places.insert(places.begin(), shown.center());
        }
        for (const QPointF place : places) {
            if (letter(text, size, place, 0, colour)) {
                return;
            }
        }
    }

    bool letter(const QString& text, QSizeF size, QPointF centre, double degrees, Colour colour)
    {
        const QTransform placing = QTransform::fromTranslate(centre.x(), centre.y()).rotate(degrees);
        const QRectF label(QPointF(-size.width(), -size.height()) / 2, size);
        const QRectF covered = placing.mapRect(label);
        if (!page_.contains(covered) ||
            std::ranges::any_of(taken_, [&](const QRectF& other) { return other.intersects(covered); })) {
            return false;
        }
        QPainterPath letters;
        letters.addText(label.bottomLeft() + QPointF(2, -3), painter_.font(), text);
        letters = placing.map(letters);
        painter_.strokePath(letters, QPen(qt(halo_), 3.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter_.save();
        painter_.setTransform(placing, true);
        painter_.setPen(qt(colour));
        painter_.drawText(label.bottomLeft() + QPointF(2, -3), text);
        painter_.restore();
        taken_.push_back(covered);
        return true;
    }

    QPainter& painter_;
    const World& world_;
    const Scene& layout_;
    const Camera& camera_;
    QRectF page_;
    Colour halo_ = paper::ground.faded(0.7);
    double legend_edge_ = page_.right() - margin;
    std::vector<QRectF> taken_;
};

Legend certainty_legend(const Scene& layout)
{
    Legend legend{"Monuments", false, {}};
    for (const Certainty level : {Certainty::attested, Certainty::inferred, Certainty::conjecture}) {
        if (std::ranges::count(layout.buildings, level, &Building::certainty) > 0) {
            legend.entries.push_back({paper::building(level), std::string(to_string(level))});
        }
    }
    return legend;
}

} // namespace

double round_length(double most)
{
    const double power = std::pow(10, std::floor(std::log10(most)));
    return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

void draw_annotations(QPainter& painter, const CrowdPicture& picture, std::span<const Legend> more_legends,
                      const Eye* eye)
{
    const PlanStyle& style = picture.style;
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    Annotator annotator(painter, picture.world, picture.layout(), picture.camera);
    // At eye height no one scale holds for more than a strip of the picture.
    if (style.scale && (eye == nullptr || eye->dip() > 15 * degree)) {
        annotator.scale_and_north(eye != nullptr ? eye->bearing() / degree - 90 : 0);
    }
    if (style.legends && (eye == nullptr || !style.impostors || style.dyed || style.trails)) {
        annotator.legend(CrowdColours(picture.world.layout(), style.colouring).legend(), false);
    }
    if (style.legends && eye == nullptr) {
        annotator.legend(certainty_legend(picture.layout()), true);
    }
    for (const Legend& legend : more_legends) {
        annotator.legend(legend, true);
    }
    if (style.names && style.title) {
        annotator.title();
    }
    if (style.names) {
        eye != nullptr ? annotator.names(Lens(*eye, picture.camera.viewport), palette_of(style.look))
                       : annotator.names(style.targets);
    }
}

} // namespace ochlos::render
