#pragma once

#include <QImage>

#include "render/gl.hpp"
#include "render/plan_renderer.hpp"
#include "studio/stills.hpp"
#include "studio/take.hpp"

namespace ochlos::studio {

/// The page or frame of a job: its views side by side, and their lettering. Its units are those of the lettering.
class Sheet {
public:
    static constexpr double units_per_millimetre = Page::units_per_millimetre;

    /// Throws InputError for a run that cannot start.
    explicit Sheet(const Job& job);

    [[nodiscard]] QSizeF size() const { return size_; }
    [[nodiscard]] QSize pixels() const { return pixels_; }
    /// A plan for print is drawn as paths.
    [[nodiscard]] bool needs_opengl() const { return job_.style.perspective || !printed_; }
    [[nodiscard]] std::vector<Take>& takes() { return takes_; }
    [[nodiscard]] bool found_person() const { return found_person_; }

    /// Needs the context from here on, until the sheet has gone.
    void start_opengl();
    void paint(QPainter& painter, double time);
    [[nodiscard]] QImage image(double time);

private:
    [[nodiscard]] double strip_height() const;
    void lay_out();
    void choose_camera();
    [[nodiscard]] QRectF pane(std::size_t index) const;
    [[nodiscard]] QImage render_pane(Take& take, const render::CrowdPicture& picture, const render::Eye& eye,
                                     QSize pixels);
    void paint_pane(QPainter& painter, std::size_t index, double time);

    const Job& job_;
    bool printed_;
    std::vector<Take> takes_;
    std::vector<CameraKey> keys_;
    Box region_; // that a plan shows, in the scene's own coordinates
    QSizeF size_;
    QSize pixels_;
    double caption_height_ = 0;
    double border_height_ = 0;
    bool found_person_ = false;
    std::optional<render::gl::Target> target_;
    std::vector<std::unique_ptr<render::PlanRenderer>> plans_;
};

} // namespace ochlos::studio
