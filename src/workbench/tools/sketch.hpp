#pragma once

#include <QPainter>

#include "edit/site.hpp"
#include "render/camera.hpp"

namespace ochlos::workbench {

/// Draws a tool's handles and previews over the plan. Places are in the scene's own coordinates.
class Sketch {
public:
    static constexpr QColor accent{0, 110, 220};
    static constexpr QColor warm{213, 94, 0};

    Sketch(QPainter& painter, const render::Camera& camera) : painter_(painter), camera_(camera) {}

    [[nodiscard]] const render::Camera& camera() const { return camera_; }
    void line(const std::vector<Vec2>& points, bool closed, QColor colour = accent, double width = 1.5);
    void outline(const edit::Item& item, QColor colour = accent, double width = 1.5,
                 const std::function<Vec2(Vec2)>& map = {});
    void area(const Shape& shape, QColor colour = accent);
    void fill(const Shape& shape, QColor colour);
    void arrow(Vec2 from, Vec2 to, QColor colour = accent);
    void handle(Vec2 at, bool chosen = false, QColor colour = accent);
    void dot(Vec2 at, bool chosen = false, QColor colour = accent);
    void label(Vec2 at, const QString& text);
    void grid(double step);

private:
    [[nodiscard]] QPointF pixel(Vec2 place) const;
    [[nodiscard]] QPainterPath path_of(const Shape& shape) const;

    QPainter& painter_;
    render::Camera camera_;
};

QString metres(double length);

} // namespace ochlos::workbench
