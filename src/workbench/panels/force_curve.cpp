#include "workbench/panels/force_curve.hpp"

#include <QMouseEvent>
#include <QPainter>

#include "render/annotations.hpp"
#include "workbench/panels/parameter_row.hpp"

namespace ochlos::workbench {
namespace {

constexpr QColor curve_colour(0, 114, 178);
constexpr QColor threshold_colour(213, 94, 0);

} // namespace

ForceCurve::ForceCurve(const ModelInfo& model) : model_(model)
{
    setObjectName("force curve");
    setFixedHeight(190);
    setMouseTracking(true);
}

void ForceCurve::show_values(const ParameterValues& values)
{
    pieces_.clear();
    for (const CurvePiece& piece : model_.force_curve) {
        const double inner = pieces_.empty() ? 0 : pieces_.back().outer;
        pieces_.push_back({inner, std::max(inner, values.at(piece.threshold_key)), values.at(piece.slope_key)});
    }
    rescale();
}

void ForceCurve::rescale()
{
    if (!dragging_) {
        furthest_ = 1.25 * pieces_.back().outer;
        // The nearest piece is far steeper than the rest, and would flatten them if it were shown whole.
        strongest_ = std::max(2 * force_at(pieces_.front().outer), 1.0);
    }
    update();
}

double ForceCurve::force_at(double distance) const
{
    double force = 0;
    for (const Piece& piece : pieces_) {
        force += piece.slope * (piece.outer - std::clamp(distance, piece.inner, piece.outer));
    }
    return force;
}

/// The middle of the piece, or of as much of it as is on the plot.
double ForceCurve::grip_distance(std::size_t piece) const
{
    const auto [inner, outer, slope] = pieces_[piece];
    const double headroom = std::max(0.0, strongest_ - force_at(outer));
    return outer - std::min((outer - inner) / 2, 0.65 * headroom / std::max(slope, 1e-9));
}

QRectF ForceCurve::plot() const { return QRectF(rect()).adjusted(34, 20, -8, -32); }

QPointF ForceCurve::to_pixel(double distance, double force) const
{
    return plot().bottomLeft() + QPointF(distance / furthest_ * plot().width(), -force / strongest_ * plot().height());
}

QPointF ForceCurve::threshold_handle(std::size_t piece) const { return to_pixel(pieces_.at(piece).outer, strongest_); }
QPointF ForceCurve::slope_handle(std::size_t piece) const
{
    return to_pixel(grip_distance(piece), force_at(grip_distance(piece)));
}

std::optional<ForceCurve::Handle> ForceCurve::handle_at(QPointF pixel) const
{
    std::optional<Handle> nearest;
    double least = 7;
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
        if (QLineF(pixel, slope_handle(piece)).length() < 8) {
            return Handle{piece, true};
        }
        // Of thresholds that coincide, the one on the mouse's side is taken.
        const double gap = pixel.x() - threshold_handle(piece).x();
        if (gap >= 0 ? gap <= least : -gap < least) {
            least = std::abs(gap);
            nearest = Handle{piece, false};
        }
    }
    return nearest;
}

void ForceCurve::drag(Handle handle, QPointF pixel)
{
    const double distance = (pixel.x() - plot().left()) / plot().width() * furthest_;
    const double force = (plot().bottom() - pixel.y()) / plot().height() * strongest_;
    const CurvePiece& keys = model_.force_curve[handle.piece];
    if (!handle.slope) {
        emit edited(*model_.find_parameter(keys.threshold_key), rounded(distance));
        return;
    }
    // The piece turns about its outer end, to point at the mouse.
    const double outer = pieces_[handle.piece].outer;
    const double run = std::max(outer - std::max(distance, pieces_[handle.piece].inner), 1e-3);
    emit edited(*model_.find_parameter(keys.slope_key), rounded((force - force_at(outer)) / run));
}

void ForceCurve::mousePressEvent(QMouseEvent* event)
{
    hovered_ = handle_at(event->position());
    dragging_ = hovered_.has_value() && event->button() == Qt::LeftButton;
}

void ForceCurve::mouseMoveEvent(QMouseEvent* event)
{
    if (dragging_ && hovered_) {
        drag(*hovered_, event->position());
        return;
    }
    hovered_ = handle_at(event->position());
    setCursor(!hovered_ ? Qt::ArrowCursor : hovered_->slope ? Qt::SizeAllCursor : Qt::SizeHorCursor);
    update();
}

void ForceCurve::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    dragging_ = false;
    rescale();
}

void ForceCurve::leaveEvent(QEvent* /*event*/)
{
    if (!dragging_) {
        hovered_.reset();
        update();
    }
}

void ForceCurve::paint_axes(QPainter& painter) const
{
    const QRectF area = plot();
    painter.setPen(palette().color(QPalette::WindowText));
    const double across = render::round_length(furthest_ / 4);
    for (int tick = 0; tick * across <= furthest_; ++tick) {
        const QPointF at = to_pixel(tick * across, 0);
        painter.drawLine(at, at + QPointF(0, 3));
        painter.drawText(QRectF(at + QPointF(-20, 4), QSizeF(40, 14)), Qt::AlignCenter, QString::number(tick * across));
    }
    const double up = render::round_length(strongest_ / 2.5);
    for (int tick = 0; tick * up <= strongest_; ++tick) {
        const QPointF at = to_pixel(0, tick * up);
        painter.drawLine(at, at - QPointF(3, 0));
        painter.drawText(QRectF(at - QPointF(35, 7), QSizeF(30, 14)), Qt::AlignRight, QString::number(tick * up));
    }
    painter.drawPolyline(QPolygonF({area.topLeft(), area.bottomLeft(), area.bottomRight()}));
    painter.drawText(QRectF(area.left(), area.bottom() + 17, area.width(), 14), Qt::AlignCenter,
                     tr("distance between two people, m"));
    painter.drawText(QRectF(0, 0, width(), 14), Qt::AlignLeft, tr("repulsion, m/s²"));
    painter.setPen(palette().color(QPalette::PlaceholderText));
    painter.drawText(QRectF(0, 0, area.right(), 14), Qt::AlignRight, tr("drag the lines and dots"));
}

void ForceCurve::paint_handles(QPainter& painter) const
{
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
        const QPointF top = threshold_handle(piece);
        painter.setPen(QPen(threshold_colour, hovered_ == Handle{piece, false} ? 2.5 : 1));
        painter.drawLine(top, QPointF(top.x(), plot().bottom()));
        painter.fillRect(QRectF(top - QPointF(3.5, 4), QSizeF(7, 11)), threshold_colour);
    }
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
        painter.setPen(QPen(curve_colour, 2));
        painter.setBrush(hovered_ == Handle{piece, true} ? curve_colour : palette().color(QPalette::Base));
        painter.drawEllipse(slope_handle(piece), 4.5, 4.5);
    }
}

void ForceCurve::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QFont small = font();
    small.setPixelSize(11);
    painter.setFont(small);
    painter.fillRect(plot(), palette().base());

    painter.setClipRect(plot().adjusted(0, 0, 0, 2));
    QPolygonF curve{to_pixel(0, force_at(0))};
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
        const QRectF band(to_pixel(pieces_[i].inner, strongest_), to_pixel(pieces_[i].outer, 0));
        QColor wash = threshold_colour;
        wash.setAlphaF(0.2F / static_cast<float>(1U << i));
        painter.fillRect(band, wash);
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(band.adjusted(0, 3, 0, 0), Qt::AlignHCenter,
                         QString::fromStdString(model_.force_curve[i].label));
        curve << to_pixel(pieces_[i].outer, force_at(pieces_[i].outer));
    }
    painter.setClipping(false);
    paint_axes(painter);
    painter.setClipRect(plot().adjusted(0, 0, 0, 2));
    painter.setPen(QPen(curve_colour, 2));
    painter.drawPolyline(curve << to_pixel(furthest_, 0));
    painter.setClipping(false);
    paint_handles(painter);
}

} // namespace ochlos::workbench
