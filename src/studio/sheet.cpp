#include "studio/sheet.hpp"

#include <QPainter>

#include "render/annotations.hpp"
#include "render/captions.hpp"
#include "render/overlay_meshes.hpp"
#include "render/plan_painter.hpp"
#include "studio/camera_path.hpp"

namespace ochlos::studio {
namespace {

constexpr double gutter = 4;

std::size_t columns_for(std::size_t views) { return views == 4 ? 2 : views; }
double caption_font(bool printed) { return printed ? 13 : 20; }
Vec2 vec(QSizeF size) { return {size.width(), size.height()}; }

} // namespace

Sheet::Sheet(const Job& job) : job_(job), printed_(job.millimetres || format_of(job.out) > Format::png), keys_(job.keys)
{
    const double end = moves(format_of(job.out)) ? job.to.value_or(0) : job.still_time();
    for (const Job::View& view : job.views) {
        Run run = view.run;
        run.scene.duration = std::max(run.scene.duration, job.from || job.to ? end : 0);
        takes_.emplace_back(std::move(run), job.style, view.replay);
    }
    const Scene flat = flatten(job.views.front().run.scene);
    region_ = bounds(flat.view.empty() ? flat.ground : flat.view);
    region_ = region_.grown(flat.view.empty() ? 0.02 * length(region_.size()) : 0);
    lay_out();
    choose_camera();
}

/// The scale bar and the legend stand along the bottom of a plan. In print they never cover it.
double Sheet::strip_height() const
{
    const render::Legend legend =
        render::CrowdColours(takes_.front().simulation().world().layout(), job_.style.colouring).legend();
    const double rows =
        !printed_ || !job_.style.legends || legend.continuous ? 2 : static_cast<double>(legend.entries.size());
    return job_.style.scale || job_.style.legends ? 44 + 17 * std::max(rows, 1.0) : 0;
}

void Sheet::lay_out()
{
    const auto [width, height] = job_.size.value_or(Job::Size{});
    const QString caption = render::printable(job_.caption);
    border_height_ = job_.border ? 30 : 0;
    if (!printed_) {
        pixels_ = {width, height};
        size_ = QSizeF(pixels_) / std::max(std::sqrt(width * height / (1280.0 * 720)), 0.6);
        caption_height_ =
            std::min(render::caption_height(caption, size_.width(), caption_font(false)), size_.height() / 2);
        border_height_ = std::min(border_height_, size_.height() / 8);
        return;
    }
    const double millimetres = job_.millimetres.value_or(183);
    size_ = QSizeF(1, static_cast<double>(height) / width) * (millimetres * units_per_millimetre);
    caption_height_ = render::caption_height(caption, size_.width(), caption_font(true));
    if (job_.size || job_.style.perspective) {
        caption_height_ = std::min(caption_height_, size_.height() / 2);
    } else { // as tall as the site needs
        const double panes = takes_.size() == 4 ? 1 : 1 / static_cast<double>(takes_.size());
        const double site = size_.width() * panes * std::clamp(region_.size().y / region_.size().x, 0.25, 1.2);
        const double lettering = strip_height() * (takes_.size() == 4 ? 2 : 1);
        size_.setHeight(std::round((site + lettering + caption_height_ + border_height_) / units_per_millimetre) *
                        units_per_millimetre);
    }
    pixels_ = (size_ * (job_.dpi / 25.4 / units_per_millimetre)).toSize();
}

void Sheet::choose_camera()
{
    if (!keys_.empty()) {
        return;
    }
    const Vec2 viewport = vec(pane(0).size());
    const Scene flat = flatten(job_.views.front().run.scene);
    const Vec2 origin = takes_.front().simulation().world().origin();
    Viewpoint viewpoint;
    if (job_.follow) {
        viewpoint = job_.style.perspective ? render::Eye::round({0, 0, 1.1F}, 8, 2, 0.2F).viewpoint({}, {})
                                           : plan_viewpoint(Box{{-10, -10}, {10, 10}}, viewport);
    } else if (job_.style.perspective) {
        viewpoint =
            flat.viewpoints.empty()
                ? render::Eye::over({region_.low - origin, region_.high - origin}, viewport).viewpoint({}, origin)
                : flat.viewpoints.front();
    } else {
        const double strip = std::min(strip_height(), viewport.y / 2);
        const double metres = std::max(region_.size().x / viewport.x, region_.size().y / (viewport.y - strip));
        viewpoint = plan_viewpoint({region_.low - Vec2{0, strip * metres}, region_.high}, viewport);
    }
    keys_.push_back({0, viewpoint});
}

QRectF Sheet::pane(std::size_t index) const
{
    const std::size_t columns = columns_for(takes_.size());
    const std::size_t rows = takes_.size() / columns;
    const std::size_t row = index / columns;
    const double width = (size_.width() + gutter) / static_cast<double>(columns);
    const double height = (size_.height() - caption_height_ - border_height_ + gutter) / static_cast<double>(rows);
    return {width * static_cast<double>(index % columns), height * static_cast<double>(row),
            std::max(width - gutter, 2.0), std::max(height - gutter, 2.0)};
}

void Sheet::start_opengl()
{
    for (Take& take : takes_) {
        if (job_.style.perspective) {
            take.renderer = std::make_unique<render::SpaceRenderer>(render::SpaceRenderer::Quality::best);
            take.renderer->set_atlas(job_.atlas);
        } else {
            plans_.push_back(std::make_unique<render::PlanRenderer>());
        }
    }
}

QImage Sheet::render_pane(Take& take, const render::CrowdPicture& picture, const render::Eye& eye, QSize pixels)
{
    if (!target_ || !target_->is(pixels.width(), pixels.height(), 0)) {
        target_.emplace(pixels.width(), pixels.height());
    }
    target_->bind();
    take.renderer ? take.renderer->draw(picture, eye)
                  : plans_.at(static_cast<std::size_t>(&take - takes_.data()))->draw(picture);
    QImage image(pixels, QImage::Format_RGBX8888);
    glReadPixels(0, 0, pixels.width(), pixels.height(), GL_RGBA, GL_UNSIGNED_BYTE, image.bits());
    if (glGetError() == GL_OUT_OF_MEMORY) {
        throw std::runtime_error("the graphics driver is out of memory; choose a smaller size");
    }
    return std::move(image).mirrored();
}

void Sheet::paint_pane(QPainter& painter, std::size_t index, double time)
{
    Take& take = takes_[index];
    const Vec2 origin = take.simulation().world().origin();
    const QRectF place = pane(index);
    render::Eye eye = eye_at(keys_, time, origin);
    if (job_.follow) {
        const std::optional<Vec2> person = take.track(*job_.follow);
        const render::Vec3 shift = render::lift(person.value_or(region_.centre()) - origin - render::flat(eye.target));
        eye.at += shift;
        eye.target += shift;
        found_person_ = found_person_ || person;
    }
    render::PlanStyle style = job_.style;
    style.title = style.title && takes_.size() == 1;
    style.scale = style.scale && index == (takes_.size() == 4 ? 2 : 0);
    style.legends = style.legends && index + 1 == takes_.size();
    const render::Camera camera = eye.plan(vec(place.size()));
    const render::CrowdPicture picture = take.picture(camera, style);

    painter.save();
    if (needs_opengl()) {
        const QRectF exact = painter.transform().mapRect(place);
        const QImage image = render_pane(take, picture, eye, exact.size().toSize().expandedTo({1, 1}));
        painter.save();
        painter.resetTransform();
        painter.drawImage(exact.topLeft().toPoint(), image);
        painter.restore();
    }
    painter.translate(place.topLeft());
    if (!needs_opengl()) {
        render::paint_plan(painter, picture);
    }
    render::draw_annotations(painter, picture,
                             style.legends && !style.perspective ? render::overlay_legends(picture)
                                                                 : std::vector<render::Legend>{},
                             style.perspective ? &eye : nullptr);
    if (takes_.size() > 1) {
        render::draw_tag(painter, {{}, place.size()}, render::printable(job_.views[index].label), false);
    }
    painter.restore();
}

void Sheet::paint(QPainter& painter, double time)
{
    const render::Palette& palette = render::palette_of(job_.style.look);
    for (std::size_t index = 0; index < takes_.size(); ++index) {
        paint_pane(painter, index, time);
    }
    if (job_.clock) {
        const double below = takes_.size() > 1 && pane(0).width() < 420 ? 30 : 0; // clear of the view's label
        render::draw_tag(painter, {{0, below}, size_}, QString("t = %1 s").arg(time, 0, 'f', 1), true);
    }
    const double foot = size_.height() - caption_height_;
    if (job_.border) {
        render::draw_meander(painter, {0, foot - border_height_, size_.width(), border_height_ + 0.5}, palette);
    }
    if (caption_height_ > 0) {
        const bool on_paper = job_.style.perspective;
        render::draw_caption(painter, {0, foot, size_.width(), caption_height_}, render::printable(job_.caption),
                             caption_font(printed_), on_paper ? palette.paper : render::rgb(0xffffff),
                             on_paper ? palette.ink : render::paper::ink);
    }
}

QImage Sheet::image(double time)
{
    QImage image(pixels_, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.scale(pixels_.width() / size_.width(), pixels_.height() / size_.height());
    paint(painter, time);
    return image;
}

} // namespace ochlos::studio
