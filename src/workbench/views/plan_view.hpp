#pragma once

#include <QImage>
#include <QOpenGLWidget>

#include "render/plan_renderer.hpp"
#include "render/space_renderer.hpp"
#include "workbench/document/document.hpp"
#include "workbench/tools/toolbox.hpp"
#include "workbench/views/backdrop_loader.hpp"
#include "workbench/views/space_camera.hpp"

namespace ochlos::workbench {

/// What a node is and how certain. `kind` stands in for a missing name.
QString as_html(const Node& node, const QString& kind);

/// One run from above or in space, and the cameras on it. `PlanInput` and `SpaceInput` take its mouse and keys.
class PlanView : public QOpenGLWidget {
    Q_OBJECT

public:
    /// Pane 0 shows the scene that is being edited, and the others the runs that it is compared with.
    PlanView(Document& document, Toolbox& toolbox, std::size_t pane);
    ~PlanView() override;

    /// Null if the pane has no run.
    [[nodiscard]] const Moment* moment() const;
    [[nodiscard]] const render::Camera& camera() const { return camera_; }
    /// The same, in the scene's own coordinates.
    [[nodiscard]] render::Camera scene_camera() const;
    /// Takes the other's camera and style, and emits nothing.
    void mirror(const PlanView& other);
    [[nodiscard]] const render::PlanStyle& plan_style() const { return style_; }
    void set_plan_style(const render::PlanStyle& style);
    /// The scene's own view, or with `everything` all of its ground and buildings.
    void fit(bool everything);
    void zoom(double factor);
    void zoom_at(double factor, QPointF pixel);
    void pan(Vec2 pixels);
    /// Brings a box of the scene's own coordinates to the middle, near enough to work on.
    void show_place(const Box& box);
    /// For a pane that changes its size by this factor and should show as much as before.
    void rescale(double factor);
    /// Without the grid and the handles.
    [[nodiscard]] QImage clean_picture();
    /// What the tooltip says at a pixel, as HTML; empty over bare ground.
    [[nodiscard]] QString describe(QPointF pixel) const;
    /// Whether the view keeps the selected person in its middle.
    [[nodiscard]] bool following() const { return following_; }
    void set_following(bool following);

    [[nodiscard]] const SpaceCamera& space() const { return space_; }
    void move_in_space(const std::function<void(SpaceCamera&)>& move);
    /// In the scene's own coordinates.
    void go_to(const Viewpoint& viewpoint);
    /// Null for our own figures.
    [[nodiscard]] const std::shared_ptr<const render::Atlas>& atlas() const { return atlas_; }
    void set_atlas(std::shared_ptr<const render::Atlas> atlas);
    /// In the world's local coordinates. It needs a moment.
    [[nodiscard]] const Scene& shown_layout() const { return draft_ ? *draft_ : moment()->world.layout(); }

signals:
    void failed(const QString& message);
    /// The camera or the style has changed.
    void changed();

protected:
    void initializeGL() override;
    void resizeGL(int width, int height) override;
    void paintGL() override;

private:
    void release_renderer();
    void moved_by_hand();
    void redraw_lettering();
    void redraw_sketch();
    void keep_up();
    void fit_in_space(const Box& box, bool everything);
    void draw_in_space(const render::CrowdPicture& picture);
    void keep_origin();
    void letter(const render::CrowdPicture& picture);
    [[nodiscard]] QImage blank_sheet() const;

    Document& document_;
    Toolbox& toolbox_;
    std::size_t pane_;
    Vec2 origin_; // of the world that the camera looks at
    std::shared_ptr<const Scene> draft_; // null when out of date
    std::unique_ptr<render::PlanRenderer> renderer_;
    std::unique_ptr<render::SpaceRenderer> space_renderer_; // made when first needed
    std::shared_ptr<const render::Atlas> atlas_;
    BackdropLoader backdrop_;
    std::optional<Backdrop> last_backdrop_;
    SpaceCamera space_;
    render::Camera camera_;
    render::PlanStyle style_;
    std::optional<bool> fitted_; // the last argument of `fit`, until the user moves the view
    QImage lettering_; // null when out of date
    std::vector<render::Legend> legends_; // of the town and the overlay, as lettered
    QImage sketch_; // the tool's marks under the lettering; null when out of date
    std::optional<World> lettered_world_;
    bool sketching_ = true;
    bool following_ = false;
};

} // namespace ochlos::workbench
