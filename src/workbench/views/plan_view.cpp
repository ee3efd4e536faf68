#include "workbench/views/plan_view.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QOpenGLContext>
#include <QPainter>
#include <QToolTip>

#include "render/annotations.hpp"
#include "render/overlay_meshes.hpp"

namespace ochlos::workbench {
namespace {

Vec2 vec(QPointF point) { return {point.x(), point.y()}; }

bool covers(const Shape& shape, Vec2 p)
{
    const Box box = bounds(shape);
    if (!box.contains(p)) {
        return false;
    }
    const Segment ray{p, box.high + Vec2{1, 0.618}};
    return std::ranges::count_if(edges(shape), [&](const Segment& edge) { return ray.crossing(edge) <= 1; }) % 2 == 1;
}

QString as_html(const Node& node, const QString& kind)
{
    const auto text = [](std::string_view words) { return QString::fromStdString(std::string(words)).toHtmlEscaped(); };
    QString html = "<p><b>" + (node.name.empty() ? kind : text(node.name)) + "</b>";
    html += node.certainty == Certainty::unstated ? "" : " (" + text(to_string(node.certainty)) + ")";
    html += node.description.empty() ? "" : "<br>" + text(node.description);
    html += node.source.empty() ? "" : "<br><i>Source: " + text(node.source) + "</i>";
    return html + "</p>";
}

} // namespace

PlanView::PlanView(Document& document) : document_(document)
{
    setObjectName("plan");
    setMinimumSize(420, 320);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setCursor(Qt::OpenHandCursor);
    QSurfaceFormat surface;
    surface.setVersion(3, 3);
    surface.setProfile(QSurfaceFormat::CoreProfile);
    setFormat(surface);
    connect(&document, &Document::opened, this, [this] { fit(false); });
    connect(&document, &Document::selection_changed, this, [this] { set_following(document_.selected() != nullptr); });
    connect(&document, &Document::advanced, this, &PlanView::keep_up);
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
    doneCurrent();
}

void PlanView::set_plan_style(const render::PlanStyle& style)
{
    style_ = style;
    redraw_lettering();
}

void PlanView::fit(bool everything)
{
    if (!document_.moment()) {
        return;
    }
    const Scene& layout = document_.moment()->world.layout();
    const bool own_view = !everything && !layout.view.empty();
    Box box = bounds(own_view ? layout.view : layout.ground);
    for (std::size_t i = 0; everything && i < layout.buildings.size(); ++i) {
        box.include(bounds(layout.buildings[i].outline).low);
        box.include(bounds(layout.buildings[i].outline).high);
    }
    camera_.viewport = vec(QPointF(width(), height()));
    camera_.fit(box, own_view ? Vec2{} : Vec2{30, 100}); // clear of the title and the legend
    fitted_ = everything;
    following_ = false;
    redraw_lettering();
}

void PlanView::zoom(double factor) { zoom_at(factor, QRectF(rect()).center()); }

void PlanView::zoom_at(double factor, QPointF pixel)
{
    camera_.zoom(factor, following_ ? camera_.viewport / 2 : vec(pixel));
    moved_by_hand();
}

void PlanView::pan(Vec2 pixels)
{
    following_ = false;
    camera_.pan(pixels);
    moved_by_hand();
}

void PlanView::set_following(bool following)
{
    following_ = following;
    keep_up();
    emit changed();
}

void PlanView::keep_up()
{
    if (const Inspection* person = following_ ? document_.selected() : nullptr) {
        const Vec2 place = render::inspected_place(document_.moment()->world, document_.moment()->frame, *person);
        // Only a real move is announced, since the simulation answers each one with a new moment.
        if (std::exchange(camera_.centre, place) != place) {
            moved_by_hand();
        }
    }
    update();
}

std::optional<std::uint32_t> PlanView::person_at(QPointF pixel) const
{
    constexpr double slack = 9; // pixels
    const Moment& moment = *document_.moment();
    const Vec2 place = camera_.to_place(vec(pixel)) + moment.world.origin();
    double nearest = moment.world.layout().body_radius + slack / camera_.pixels_per_metre;
    std::optional<std::uint32_t> found;
    for (const Walker& walker : moment.frame.walkers) {
        if (const double distance = length(walker.position - place); distance < nearest) {
            nearest = distance;
            found = walker.id;
        }
    }
    return found;
}

void PlanView::steer_to(QPointF pixel)
{
    if (document_.moment()) {
        document_.steer(camera_.to_place(vec(pixel)) + document_.moment()->world.origin());
    }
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
    fitted_ ? fit(*fitted_) : redraw_lettering();
}

void PlanView::paintGL()
{
    const std::shared_ptr<const Moment>& moment = document_.moment();
    if (!moment || !renderer_) {
        QPainter painter(this);
        painter.fillRect(rect(), palette().window());
        painter.drawText(rect(), Qt::AlignCenter, tr("Open a scene from the File or the Examples menu."));
        return;
    }
    const render::CrowdPicture picture{moment->world, moment->frame, moment->trails,  camera_,
                                       style_,        moment->town,  moment->overlay, document_.selected()};
    renderer_->draw(picture);
    std::vector<render::Legend> legends = render::overlay_legends(picture);
    if (lettering_.isNull() || legends != legends_ || lettering_.devicePixelRatio() != devicePixelRatio()) {
        legends_ = std::move(legends);
        lettering_ = QImage(size() * devicePixelRatio(), QImage::Format_RGBA8888_Premultiplied);
        lettering_.setDevicePixelRatio(devicePixelRatio());
        lettering_.fill(Qt::transparent);
        QPainter painter(&lettering_);
        render::draw_annotations(painter, moment->world, camera_, style_, legends_);
    }
    QPainter(this).drawImage(0, 0, lettering_);
}

QString PlanView::describe(QPointF pixel) const
{
    QString html;
    if (document_.moment()) {
        const Scene& layout = document_.moment()->world.layout();
        const Vec2 place = camera_.to_place(vec(pixel));
        const auto add = [&](const auto& nodes, auto shape, const QString& kind) {
            for (const auto& node : nodes) {
                html += covers(node.*shape, place) ? as_html(node, kind) : "";
            }
        };
        add(layout.buildings, &Building::outline, tr("Building"));
        add(layout.borders, &Border::area, tr("Border cells"));
        add(layout.zones, &Zone::area, tr("Zone"));
        add(layout.targets, &Target::area, tr("Target"));
    }
    return html;
}

bool PlanView::event(QEvent* event)
{
    if (const auto* help = event->type() == QEvent::ToolTip ? dynamic_cast<QHelpEvent*>(event) : nullptr) {
        QToolTip::showText(help->globalPos(), describe(help->pos()), this);
        return true;
    }
    return QOpenGLWidget::event(event);
}

void PlanView::mousePressEvent(QMouseEvent* event)
{
    last_mouse_ = event->position();
    clicking_ = event->button() == Qt::LeftButton;
    if (event->button() == Qt::RightButton) {
        steer_to(event->position());
    }
}

void PlanView::mouseMoveEvent(QMouseEvent* event)
{
    clicking_ =
        clicking_ && (event->position() - last_mouse_).manhattanLength() < QApplication::startDragDistance() / 2.0;
    if ((event->buttons() & Qt::RightButton) != 0) {
        steer_to(event->position());
    } else if (!clicking_ && (event->buttons() & (Qt::LeftButton | Qt::MiddleButton)) != 0) {
        pan(vec(event->position() - std::exchange(last_mouse_, event->position())));
    }
}

void PlanView::mouseReleaseEvent(QMouseEvent* event)
{
    if (std::exchange(clicking_, false) && document_.moment()) {
        document_.simulation().inspect(person_at(event->position()));
    }
}

void PlanView::mouseDoubleClickEvent(QMouseEvent* event)
{
    event->button() == Qt::RightButton ? steer_to(event->position()) : zoom_at(2, event->position());
}

void PlanView::wheelEvent(QWheelEvent* event)
{
    zoom_at(std::pow(1.25, event->angleDelta().y() / 120.0), event->position());
}

void PlanView::keyPressEvent(QKeyEvent* event)
{
    const auto axis = [&](int less, int more) {
        return event->key() == less ? 60.0 : event->key() == more ? -60.0 : 0.0;
    };
    const Vec2 shift{axis(Qt::Key_Left, Qt::Key_Right), axis(Qt::Key_Up, Qt::Key_Down)};
    if (shift != Vec2{}) {
        pan(shift);
    } else if (event->key() == Qt::Key_Escape) {
        document_.simulation().inspect({});
    } else {
        QOpenGLWidget::keyPressEvent(event);
    }
}

} // namespace ochlos::workbench
