#include "workbench/views/plan_view.hpp"

#include <QOpenGLContext>
#include <QPainter>

#include "edit/shapes.hpp"
#include "render/annotations.hpp"
#include "render/overlay_meshes.hpp"

namespace ochlos::workbench {
namespace {

Vec2 vec(QPointF point) { return {point.x(), point.y()}; }

} // namespace

QString as_html(const Node& node, const QString& kind)
{
    const auto text = [](std::string_view words) { return QString::fromStdString(std::string(words)).toHtmlEscaped(); };
    QString html = "<p><b>" + (node.name.empty() ? kind : text(node.name)) + "</b>";
    html += node.certainty == Certainty::unstated ? "" : " (" + text(to_string(node.certainty)) + ")";
    html += node.description.empty() ? "" : "<br>" + text(node.description);
    html += node.source.empty() ? "" : "<br><i>Source: " + text(node.source) + "</i>";
    return html + "</p>";
}

PlanView::PlanView(Document& document, Toolbox& toolbox, std::size_t pane)
    : document_(document), toolbox_(toolbox), pane_(pane)
{
    setObjectName(pane == 0 ? "plan" : QString("plan %1").arg(pane + 1));
    setMinimumSize(200, 140);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    QSurfaceFormat surface;
    surface.setVersion(3, 3);
    surface.setProfile(QSurfaceFormat::CoreProfile);
    setFormat(surface);
    connect(&document, &Document::advanced, this, &PlanView::keep_up);
    connect(&document.measuring(), &Measuring::surveyed, this, qOverload<>(&QWidget::update));
    if (pane > 0) {
        return;
    }
    connect(&document, &Document::opened, this, [this] { fit(false); });
    connect(&document.editor(), &Editor::scene_changed, this, [this] {
        draft_.reset();
        lettering_ = {};
        const Scene& scene = *document_.editor().scene();
        if (std::exchange(last_backdrop_, scene.backdrop) != scene.backdrop && scene.backdrop &&
            scene.ground == scene.backdrop->outline()) { // the site has changed its size with the scan
            fit(true);
        }
        update();
    });
    connect(&backdrop_, &BackdropLoader::loaded, this, qOverload<>(&QWidget::update));
    connect(&backdrop_, &BackdropLoader::failed, this, &PlanView::failed);
    connect(&toolbox, &Toolbox::tool_changed, this, [this] {
        if (toolbox_.tool() != nullptr && style_.perspective) { // the tools work on the plan
            style_.perspective = style_.impostors = false;
            redraw_lettering();
        }
    });
    connect(&toolbox, &Toolbox::changed, this, &PlanView::redraw_sketch);
    connect(&document, &Document::diagnosed, this, &PlanView::redraw_sketch);
    connect(&document, &Document::selection_changed, this, [this] { set_following(document_.selected() != nullptr); });
}

PlanView::~PlanView()
{
    if (context() != nullptr) {
        context()->disconnect(this);
    }
    release_renderer();
}

void PlanView::release_renderer()
{
    makeCurrent();
    renderer_.reset();
    space_renderer_.reset();
    doneCurrent();
}

const Moment* PlanView::moment() const
{
    const Moment* main = document_.moment().get();
    return pane_ == 0                                        ? main
           : main != nullptr && pane_ <= main->others.size() ? main->others[pane_ - 1].get()
                                                             : nullptr;
}

render::Camera PlanView::scene_camera() const
{
    return {camera_.centre + origin_, camera_.pixels_per_metre, camera_.viewport};
}

void PlanView::mirror(const PlanView& other)
{
    camera_.centre = other.scene_camera().centre - origin_;
    camera_.pixels_per_metre = other.camera_.pixels_per_metre;
    std::tie(style_, atlas_, space_) = std::tie(other.style_, other.atlas_, other.space_);
    space_.shift(other.origin_ - origin_);
    fitted_.reset();
    following_ = false;
    lettering_ = {};
    update();
}

/// A world's origin moves with its ground, and the view must not.
void PlanView::keep_origin()
{
    if (const Moment* shown = moment(); shown != nullptr && shown->world.origin() != origin_) {
        const Vec2 shift = std::exchange(origin_, shown->world.origin()) - shown->world.origin();
        camera_.centre += shift;
        space_.shift(shift);
        draft_.reset();
        lettering_ = {};
        if (pane_ == 0) {
            emit changed();
        }
    }
}

void PlanView::set_plan_style(const render::PlanStyle& style)
{
    const bool enters_space = style.perspective && !style_.perspective && moment() != nullptr;
    style_ = style;
    if (enters_space) {
        toolbox_.take("look");
        fit_in_space(camera_.visible(), fitted_ != false);
        set_following(following_);
    }
    redraw_lettering();
}

/// The scene's first viewpoint stands for its own view.
void PlanView::fit_in_space(const Box& box, bool everything)
{
    const std::vector<Viewpoint> viewpoints =
        everything ? std::vector<Viewpoint>{} : flatten(*document_.editor().scene()).viewpoints;
    const Box ground = bounds(moment()->world.layout().ground);
    const Box shown = box.contains(ground.low) && box.contains(ground.high) ? ground : box;
    space_.go_to(viewpoints.empty() ? render::Eye::over(shown, camera_.viewport)
                                    : render::Eye::from(viewpoints.front(), origin_),
                 moment()->world);
}

void PlanView::move_in_space(const std::function<void(SpaceCamera&)>& move)
{
    move(space_);
    following_ = following_ && !space_.walking();
    redraw_lettering();
}

void PlanView::go_to(const Viewpoint& viewpoint)
{
    following_ = false;
    move_in_space([&](SpaceCamera& camera) { camera.go_to(render::Eye::from(viewpoint, origin_), moment()->world); });
}

void PlanView::set_atlas(std::shared_ptr<const render::Atlas> atlas)
{
    atlas_ = std::move(atlas);
    redraw_lettering();
}

void PlanView::fit(bool everything)
{
    if (!document_.moment()) {
        return;
    }
    keep_origin();
    const Scene layout = edit::visible_layout(*document_.editor().scene(), origin_);
    const bool own_view = !everything && !layout.view.empty();
    Box box = bounds(own_view ? layout.view : layout.ground);
    for (std::size_t i = 0; everything && i < layout.buildings.size(); ++i) {
        box.include(bounds(layout.buildings[i].outline).low);
        box.include(bounds(layout.buildings[i].outline).high);
    }
    camera_.viewport = vec(QPointF(width(), height()));
    camera_.fit(box, own_view ? Vec2{}
                              : Vec2{30, height() > 500 ? (layout.name.empty() ? 66.0 : 100.0)
                                                        : 30.0}); // clear of the title and the legend
    if (style_.perspective) {
        fit_in_space(box, everything);
    }
    fitted_ = everything;
    following_ = false;
    redraw_lettering();
}

void PlanView::zoom(double factor) { zoom_at(factor, QRectF(rect()).center()); }

void PlanView::zoom_at(double factor, QPointF pixel)
{
    if (style_.perspective) {
        move_in_space([&](SpaceCamera& camera) { camera.zoom(factor); });
        return;
    }
    camera_.zoom(factor, following_ ? camera_.viewport / 2 : vec(pixel));
    moved_by_hand();
}

void PlanView::pan(Vec2 pixels)
{
    following_ = false;
    if (style_.perspective) {
        move_in_space([&](SpaceCamera& camera) { camera.pan(pixels, camera_.viewport); });
        return;
    }
    camera_.pan(pixels);
    moved_by_hand();
}

void PlanView::show_place(const Box& box)
{
    constexpr double surroundings = 6; // metres
    following_ = false;
    style_.perspective = style_.impostors = false;
    camera_.fit(box.grown(surroundings), {30, 30});
    camera_.centre -= origin_;
    moved_by_hand();
}

void PlanView::rescale(double factor)
{
    camera_.pixels_per_metre *= fitted_ ? 1 : factor;
    redraw_lettering();
}

QImage PlanView::clean_picture()
{
    sketching_ = false;
    QImage picture = grabFramebuffer();
    sketching_ = true;
    update();
    return picture;
}

void PlanView::set_following(bool following)
{
    following_ = following;
    if (const Inspection* person = following && style_.perspective ? document_.selected() : nullptr) {
        space_.follow(person->walker.position - origin_, true);
    }
    keep_up();
    emit changed();
}

void PlanView::keep_up()
{
    keep_origin();
    if (const Inspection* person = following_ ? document_.selected() : nullptr) {
        const Vec2 place = render::inspected_place(document_.moment()->world, document_.moment()->frame, *person);
        // Only a real move is announced, since the simulation answers each one with a new moment.
        if (std::exchange(camera_.centre, place) != place) {
            space_.follow(place, false);
            moved_by_hand();
        }
    }
    update();
}

void PlanView::moved_by_hand()
{
    fitted_.reset();
    redraw_lettering();
}

void PlanView::redraw_lettering()
{
    lettering_ = {};
    update();
    emit changed();
}

void PlanView::redraw_sketch()
{
    sketch_ = {};
    update();
}

void PlanView::initializeGL()
{
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &PlanView::release_renderer);
    try {
        renderer_ = std::make_unique<render::PlanRenderer>();
    } catch (const std::runtime_error& error) {
        emit failed(error.what());
    }
}

void PlanView::resizeGL(int width, int height)
{
    camera_.viewport = vec(QPointF(width, height));
    lettering_ = {};
    if (pane_ == 0) {
        fitted_ && !style_.perspective ? fit(*fitted_) : redraw_lettering();
    }
}

QImage PlanView::blank_sheet() const
{
    QImage sheet(size() * devicePixelRatio(), QImage::Format_ARGB32_Premultiplied);
    sheet.setDevicePixelRatio(devicePixelRatio());
    sheet.fill(Qt::transparent);
    return sheet;
}

void PlanView::letter(const render::CrowdPicture& picture)
{
    std::vector<render::Legend> legends =
        style_.perspective && !picture.overlay ? std::vector<render::Legend>{} : render::overlay_legends(picture);
    if (picture.ghosts != nullptr) {
        legends.push_back({"Ghosts", false, {{render::paper::ghost, "earlier run"}}});
    }
    const bool same_world = lettered_world_ && &lettered_world_->data() == &picture.world.data();
    if (lettering_.isNull() || !same_world || legends != legends_ ||
        lettering_.devicePixelRatio() != devicePixelRatio()) {
        legends_ = std::move(legends);
        lettered_world_ = picture.world;
        lettering_ = blank_sheet();
        sketch_ = {};
        QPainter painter(&lettering_);
        render::draw_annotations(painter, picture, legends_, style_.perspective ? &space_.eye() : nullptr);
    }
    const bool sketched = pane_ == 0 && sketching_ && !style_.perspective && toolbox_.paints();
    if (sketched && sketch_.isNull()) {
        sketch_ = blank_sheet();
        QPainter painter(&sketch_);
        toolbox_.paint(painter, scene_camera());
        painter.drawImage(0, 0, lettering_);
    }
    QPainter(this).drawImage(0, 0, sketched ? sketch_ : lettering_);
}

void PlanView::paintGL()
{
    const Moment* shown = moment();
    if (shown == nullptr || !renderer_) {
        QPainter painter(this);
        painter.fillRect(rect(), palette().window());
        painter.drawText(rect(), Qt::AlignCenter, tr("Begin with File ▸ New, or open one of the examples."));
        return;
    }
    const std::size_t last_pane = document_.moment()->others.size();
    render::PlanStyle style = style_;
    style.title = last_pane == 0;
    style.scale = pane_ == 0 && !style.perspective;
    style.legends = pane_ == last_pane;
    style.colouring = render::colouring_for(style.colouring, shown->replays());
    const render::Camera camera = style.perspective ? space_.eye().plan(camera_.viewport) : camera_;
    render::CrowdPicture picture{shown->world, shown->frame, shown->trails, camera, style, shown->town, shown->overlay};
    if (pane_ == 0) {
        draft_ =
            draft_ ? draft_ : std::make_shared<const Scene>(edit::visible_layout(*document_.editor().scene(), origin_));
        picture.draft = draft_;
        picture.backdrop = backdrop_.pixels_of(draft_->backdrop);
        picture.inspection = document_.selected();
        picture.ghosts = shown->ghost ? &shown->ghost->frame : nullptr;
    }
    picture.measured = shown->measured ? &*shown->measured : nullptr;
    if (const std::shared_ptr<const Overlay> heat = document_.measuring().heat_map(pane_)) {
        picture.overlay = heat;
    }
    style.perspective ? draw_in_space(picture) : renderer_->draw(picture);
    letter(picture);
}

void PlanView::draw_in_space(const render::CrowdPicture& picture)
{
    try {
        if (!space_renderer_) {
            space_renderer_ = std::make_unique<render::SpaceRenderer>(render::SpaceRenderer::Quality::live);
        }
        space_renderer_->set_atlas(atlas_);
        space_renderer_->draw(picture, space_.eye());
        if (!space_renderer_->settled()) {
            update();
        }
    } catch (const std::runtime_error& error) {
        style_.perspective = style_.impostors = false;
        emit failed(error.what());
        QTimer::singleShot(0, this, &PlanView::redraw_lettering);
    }
}

QString PlanView::describe(QPointF pixel) const
{
    QString html;
    if (moment() != nullptr) {
        const Scene& layout = shown_layout();
        const Vec2 place = camera_.to_place(vec(pixel));
        const auto add = [&](const auto& nodes, auto shape, const QString& kind) {
            for (const auto& node : nodes) {
                html += edit::covers(node.*shape, place) ? as_html(node, kind) : "";
            }
        };
        add(layout.buildings, &Building::outline, tr("Building"));
        add(layout.borders, &Border::area, tr("Border cells"));
        add(layout.zones, &Zone::area, tr("Zone"));
        add(layout.targets, &Target::area, tr("Target"));
    }
    return html;
}

} // namespace ochlos::workbench
