#pragma once

#include <QWidget>

#include "ochlos/model.hpp"

namespace ochlos::workbench {

/// A model's force against distance. Drag a threshold's line sideways, or the dot on a piece to tilt it.
class ForceCurve : public QWidget {
    Q_OBJECT

public:
    explicit ForceCurve(const ModelInfo& model);

    void show_values(const ParameterValues& values);
    [[nodiscard]] QPointF threshold_handle(std::size_t piece) const;
    [[nodiscard]] QPointF slope_handle(std::size_t piece) const;

signals:
    void edited(const ochlos::Parameter& parameter, double value);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Piece {
        double inner;
        double outer;
        double slope;
    };
    struct Handle {
        std::size_t piece;
        bool slope;
        bool operator==(const Handle&) const = default;
    };

    [[nodiscard]] double force_at(double distance) const;
    [[nodiscard]] double grip_distance(std::size_t piece) const;
    [[nodiscard]] QRectF plot() const;
    [[nodiscard]] QPointF to_pixel(double distance, double force) const;
    [[nodiscard]] std::optional<Handle> handle_at(QPointF pixel) const;
    void drag(Handle handle, QPointF pixel);
    void rescale();
    void paint_axes(QPainter& painter) const;
    void paint_handles(QPainter& painter) const;

    const ModelInfo& model_;
    std::vector<Piece> pieces_;
    double furthest_ = 1; // the axes' ends, which hold still during a drag
    double strongest_ = 1;
    std::optional<Handle> hovered_;
    bool dragging_ = false;
};

} // namespace ochlos::workbench
