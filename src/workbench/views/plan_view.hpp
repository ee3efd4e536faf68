#pragma once

#include <QImage>
#include <QOpenGLWidget>

#include "render/plan_renderer.hpp"
#include "workbench/document/document.hpp"

namespace ochlos::workbench {

/// The crowd from above. Drag to pan, scroll to zoom, and rest on a monument to read about it.
/// Click a person to follow them, and steer them with the right button.
class PlanView : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit PlanView(Document& document);
    ~PlanView() override;

    [[nodiscard]] const render::Camera& camera() const { return camera_; }
    [[nodiscard]] const render::PlanStyle& plan_style() const { return style_; }
    void set_plan_style(const render::PlanStyle& style);
    /// The scene's own view, or with `everything` all of its ground and buildings.
    void fit(bool everything);
    void zoom(double factor);
    /// What the tooltip says at a pixel, as HTML; empty over bare ground.
    [[nodiscard]] QString describe(QPointF pixel) const;
    /// Whether the view keeps the selected person in its middle.
    [[nodiscard]] bool following() const { return following_; }
    void set_following(bool following);

signals:
    void failed(const QString& message);
    /// The camera or the style has changed.
    void changed();

protected:
    void initializeGL() override;
    void resizeGL(int width, int height) override;
    void paintGL() override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void release_renderer();
    void moved_by_hand();
    void redraw_lettering();
    void pan(Vec2 pixels);
    void zoom_at(double factor, QPointF pixel);
    void keep_up();
    [[nodiscard]] std::optional<std::uint32_t> person_at(QPointF pixel) const;
    void steer_to(QPointF pixel);

    Document& document_;
    std::unique_ptr<render::PlanRenderer> renderer_;
    render::Camera camera_;
    render::PlanStyle style_;
    std::optional<bool> fitted_; // the last argument of `fit`, until the user moves the view
    QImage lettering_; // null when out of date
    std::vector<render::Legend> legends_; // of the town and the overlay, as lettered
    QPointF last_mouse_;
    bool clicking_ = false; // the left button is down, and the mouse has hardly moved
    bool following_ = false;
};

} // namespace ochlos::workbench
