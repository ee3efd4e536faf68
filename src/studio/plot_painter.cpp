#include "studio/plot_painter.hpp"

#include <QPainter>
#include <QPainterPath>

#include "render/annotations.hpp"
#include "render/captions.hpp"
#include "render/qt_types.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"
#include "studio/stills.hpp"

namespace ochlos::studio {
namespace {

using study::Plot;
using Style = Plot::Series::Kind;

constexpr double line_height = 16;
constexpr double key_width = 24;

Box snug_extent(const Plot& plot)
{
    Box box;
    for (const Plot::Series& series : plot.series) {
        for (const Vec2 point : series.points) {
            if (!std::isnan(point.y)) {
                box.include(point);
            }
        }
    }
    box = box.empty() ? Box{{}, {}} : box;
    const auto margin = [](double size, double at) {
        return size > 1e-9 * std::abs(at) ? 0.05 * size : std::max(0.1 * std::abs(at), 1.0);
    };
    const Vec2 room{margin(box.size().x, box.low.x), margin(box.size().y, box.low.y)};
    box = {box.low - room, box.high + room};
    if (!plot.categories.empty()) {
        box.low.x = 0.5;
        box.high.x = static_cast<double>(plot.categories.size()) + 0.5;
    }
    return box;
}

Box extent_of(const Plot& plot)
{
    if (!plot.from_zero) {
        return snug_extent(plot);
    }
    Box box = plot.map ? bounds(plot.walls) : Box{};
    for (const Plot::Series& series : plot.series) {
        for (const Vec2 point : series.points) {
            box.include({point.x, std::isnan(point.y) ? 0 : point.y});
        }
    }
    if (!plot.map) {
        // Times that begin late, as a file's may, need not be shown from zero.
        box.include({box.empty() || box.low.x < box.size().x / 2 ? 0 : box.low.x, 0});
        box.high =
            box.low + Vec2{box.size().x > 0 ? box.size().x * 1.02 : 1, box.size().y > 0 ? box.size().y * 1.06 : 1};
    }
    return box.empty() ? Box{{0, 0}, {1, 1}} : box;
}

class PlotPainter {
public:
    PlotPainter(QPainter& painter, QSizeF size, const Plot& plot, const PlotLook& look)
        : painter_(painter), size_(size), plot_(plot), look_(look), extent_(extent_of(plot))
    {
    }

    void paint()
    {
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.fillRect(QRectF({}, size_), look_.paper);
        double top = 8;
        if (look_.titled) {
            use_font(13, QFont::DemiBold);
            write({10, top + 8}, fitted(render::printable(plot_.title), size_.width() - 20), 0);
            top += 22;
        }
        use_font(11);
        lay_out(legend(top) + 4);
        axes();
        if (plot_.map) {
            map();
        }
        std::ranges::for_each(plot_.series, [&](const Plot::Series& series) { draw(series, places(series)); });
        if (look_.cursor >= extent_.low.x && look_.cursor <= extent_.high.x) {
            const double x = place({*look_.cursor, 0}).x();
            painter_.setPen(QPen(faint(120), 1, Qt::DotLine));
            painter_.drawLine(QLineF(x, frame_.top(), x, frame_.bottom()));
        }
    }

private:
    void use_font(int pixels, QFont::Weight weight = QFont::Normal)
    {
        QFont font = painter_.font();
        font.setPixelSize(pixels);
        font.setWeight(weight);
        font.setHintingPreference(QFont::PreferNoHinting);
        painter_.setFont(font);
    }
    [[nodiscard]] double width_of(const QString& text) const
    {
        return QFontMetricsF(painter_.font()).horizontalAdvance(text);
    }
    [[nodiscard]] QString fitted(const QString& text, double width) const
    {
        return QFontMetricsF(painter_.font()).elidedText(text.simplified(), Qt::ElideMiddle, width);
    }
    [[nodiscard]] QColor faint(int alpha) const
    {
        return {look_.ink.red(), look_.ink.green(), look_.ink.blue(), alpha};
    }

    /// `anchor` is the share of the text that lies left of the point.
    void write(QPointF at, const QString& text, double anchor)
    {
        painter_.setPen(look_.ink);
        painter_.drawText(at + QPointF(-anchor * width_of(text), 4), text);
    }

    /// In rows above the frame, where it hides nothing. Returns its lower edge.
    double legend(double top)
    {
        QPointF at(10, top + line_height / 2);
        bool any = false;
        const auto entry = [&](const std::string& label, double key, const auto& draw_key) {
            const QString text = fitted(render::printable(label), size_.width() - 20 - key);
            if (any && at.x() + key + width_of(text) > size_.width() - 6) {
                at = {10, at.y() + line_height};
            }
            draw_key();
            write(at + QPointF(key, 0), text, 0);
            at.rx() += key + width_of(text) + 14;
            any = true;
        };
        for (const Plot::Series& series : plot_.series) {
            const auto key = [&] {
                draw(series, series.kind == Style::band     ? QPolygonF(QRectF(at.x(), at.y() - 5, 18, 10))
                             : series.kind <= Style::dashed ? QPolygonF({at, at + QPointF(18, 0)})
                                                            : QPolygonF({at + QPointF(10, 0)}));
            };
            if (!series.label.empty()) {
                entry(series.label, key_width, key);
            }
        }
        if (plot_.map) {
            entry(plot_.map->title, 0, [] {});
            for (const Overlay::Kind& kind : plot_.map->kinds) {
                entry(kind.label, 15,
                      [&] { painter_.fillRect(QRectF(at.x(), at.y() - 5, 11, 11), QColor(kind.colour)); });
            }
        }
        return any ? at.y() + line_height / 2 : top;
    }

    [[nodiscard]] static std::vector<double> ticks(double low, double high, double most)
    {
        const double step = render::round_length(2.5 * (high - low) / std::max(most, 2.5));
        std::vector<double> values;
        for (auto i = static_cast<std::int64_t>(std::ceil(low / step)); static_cast<double>(i) * step <= high; ++i) {
            values.push_back(static_cast<double>(i) * step);
        }
        return values;
    }
    static QString numeral(double value) { return QString::number(value, 'g', 10).replace('-', QChar(0x2212)); }

    [[nodiscard]] double widest_category() const
    {
        double widest = 0;
        for (const std::string& name : plot_.categories) {
            widest = std::max(widest, width_of(render::printable(name)));
        }
        return widest;
    }
    [[nodiscard]] bool slanted() const
    {
        return (widest_category() + 8) * static_cast<double>(plot_.categories.size()) > size_.width() - 80;
    }
    [[nodiscard]] double slant_room() const { return 0.6 * size_.height(); }

    void name_categories()
    {
        const bool slant = slanted();
        for (std::size_t i = 0; i < plot_.categories.size(); ++i) {
            const QString name = render::printable(plot_.categories[i]);
            painter_.save();
            painter_.translate(place({static_cast<double>(i + 1), 0}).x(), frame_.bottom() + 13);
            painter_.rotate(slant ? -30 : 0);
            write({}, slant ? fitted(name, slant_room()) : name, slant ? 1 : 0.5);
            painter_.restore();
        }
    }

    void lay_out(double top)
    {
        const double slant = slanted() ? std::min(widest_category(), slant_room()) / 2 : 0;
        const double height = std::max(size_.height() - top - 38 - std::max(slant - 12, 0.0), 10.0);
        double numbers = 0;
        for (const double tick : ticks(extent_.low.y, extent_.high.y, height / 24)) {
            numbers = std::max(numbers, 32 + width_of(numeral(tick)));
        }
        const auto categories = static_cast<double>(std::max<std::size_t>(plot_.categories.size(), 1));
        const double left = std::max(numbers, 1.74 * slant - size_.width() / (3 * categories));
        frame_ = {left, top, std::max(size_.width() - left - 14, 10.0), height};
        if (plot_.map) {
            const QSizeF to_scale =
                QSizeF(extent_.size().x, extent_.size().y).scaled(frame_.size(), Qt::KeepAspectRatio);
            frame_ = {QPointF(frame_.center().x() - to_scale.width() / 2, top), to_scale};
        }
        label_x_ = frame_.left() - numbers + 12;
    }

    [[nodiscard]] QPointF place(Vec2 point) const
    {
        return {frame_.left() + (point.x - extent_.low.x) / extent_.size().x * frame_.width(),
                frame_.bottom() - (point.y - extent_.low.y) / extent_.size().y * frame_.height()};
    }
    [[nodiscard]] QPolygonF places(const Plot::Series& series) const
    {
        QPolygonF result;
        std::ranges::for_each(series.points, [&](Vec2 point) { result << place(point); });
        return result;
    }

    void axes()
    {
        const auto rule = [&](const QLineF& line, int alpha) {
            painter_.setPen(QPen(faint(alpha), 0.8));
            painter_.drawLine(line);
        };
        const double spacing = 22 + width_of(numeral(std::round(extent_.high.x)));
        name_categories();
        for (const double tick :
             plot_.categories.empty()
                 ? ticks(extent_.low.x, extent_.high.x, frame_.width() / (plot_.from_zero ? spacing : spacing + 24))
                 : std::vector<double>()) {
            const double x = place({tick, 0}).x();
            rule({x, frame_.bottom(), x, frame_.bottom() + 4}, 255);
            write({x, frame_.bottom() + 13}, numeral(tick), 0.5);
        }
        for (const double tick : ticks(extent_.low.y, extent_.high.y, frame_.height() / 24)) {
            const double y = place({0, tick}).y();
            rule({frame_.left() - 4, y, plot_.map ? frame_.left() : frame_.right(), y}, plot_.map ? 255 : 36);
            write({frame_.left() - 7, y}, numeral(tick), 1);
        }
        rule({frame_.bottomLeft(), frame_.bottomRight()}, 255);
        rule({frame_.bottomLeft(), frame_.topLeft()}, 255);
        write({frame_.center().x(), frame_.bottom() + 28}, render::printable(plot_.x_label), 0.5);
        painter_.save();
        painter_.translate(label_x_, frame_.center().y());
        painter_.rotate(-90);
        write({}, render::printable(plot_.y_label), 0.5);
        painter_.restore();
    }

    /// A class is one path, so that no seams show between its cells. What is not walkable is then painted over.
    void map()
    {
        std::vector<QPainterPath> classes(plot_.map->kinds.size());
        for (const Overlay::Patch& patch : plot_.map->patches) {
            classes.at(patch.kind).addRect(QRectF(place(patch.box.low), place(patch.box.high)).normalized() & frame_);
        }
        for (std::size_t i = 0; i < classes.size(); ++i) {
            painter_.fillPath(classes[i], QColor(plot_.map->kinds[i].colour));
        }
        QPainterPath walls;
        for (const std::vector<Segment>& ring : rings_of(plot_.walls)) {
            walls.moveTo(place(ring.front().a));
            std::ranges::for_each(ring, [&](const Segment& edge) { walls.lineTo(place(edge.b)); });
        }
        QPainterPath solid = walls;
        solid.addRect(frame_);
        painter_.fillPath(solid, render::qt(render::paper::outside));
        painter_.strokePath(walls, QPen(render::qt(render::paper::ink), 0.8));
    }

    void draw(const Plot::Series& series, const QPolygonF& points)
    {
        const bool black = series.colour == study::ink_colour;
        QColor colour = black ? look_.ink : QColor(series.colour);
        if (series.kind <= Style::dashed) {
            QPainterPath path;
            for (bool down = false; const QPointF point : points) {
                if (!std::isnan(point.y())) {
                    down ? path.lineTo(point) : path.moveTo(point);
                }
                down = !std::isnan(point.y());
            }
            painter_.strokePath(path, QPen(colour, 1.5, series.kind == Style::line ? Qt::SolidLine : Qt::DashLine,
                                           Qt::FlatCap, Qt::RoundJoin));
            return;
        }
        colour.setAlpha(series.kind == Style::band ? 55 : series.kind == Style::dots ? 170 : 230);
        painter_.setPen(series.kind == Style::rings ? QPen(colour, 1.4) : Qt::NoPen);
        painter_.setBrush(series.kind == Style::rings ? QBrush() : colour);
        if (series.kind == Style::band) {
            painter_.drawPolygon(points);
            return;
        }
        const double radius = series.kind == Style::dots ? 2.4 : 3.5;
        for (const QPointF point : points) {
            painter_.drawEllipse(point, radius, radius);
        }
    }

    QPainter& painter_;
    QSizeF size_;
    const Plot& plot_;
    const PlotLook& look_;
    Box extent_;
    QRectF frame_;
    double label_x_ = 0;
};

} // namespace

void paint_plot(QPainter& painter, QSizeF size, const Plot& plot, const PlotLook& look)
{
    painter.save();
    PlotPainter(painter, size, plot, look).paint();
    painter.restore();
}

void save_plot(const Plot& plot, const std::filesystem::path& path)
{
    constexpr double width = 600; // 120 mm
    const Vec2 site = extent_of(plot).size();
    const QSizeF size(width, plot.map ? 5 * std::round(std::clamp(108 * site.y / site.x, 20.0, 110.0) + 22) : 400);
    const Page page{size, [&](QPainter& painter) { paint_plot(painter, size, plot); }, render::printable(plot.title)};
    const std::string ending = ending_of(path);
    if (ending == ".png") {
        constexpr double dpi = 300;
        const double scale = dpi / 25.4 / Page::units_per_millimetre;
        QImage image((size * scale).toSize(), QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter painter(&image);
        painter.scale(scale, scale);
        page.paint(painter);
        painter.end();
        write_file(path, png_file(image, {}, dpi));
        return;
    }
    write_file(path, ending == ".svg"   ? svg_file(page, {})
                     : ending == ".pdf" ? pdf_file(page, {})
                     : ending == ".csv" ? study::to_csv(plot)
                                        : throw InputError(unknown("ending", ending, {".svg", ".pdf", ".png", ".csv"}),
                                                           path.string()));
}

} // namespace ochlos::studio
