#include "workbench/views/space_input.hpp"

#include <QApplication>
#include <QLabel>
#include <QMouseEvent>

namespace ochlos::workbench {
namespace {

bool is_arrow(int key) { return key >= Qt::Key_Left && key <= Qt::Key_Down; }
bool is_walking_letter(int key) { return key == Qt::Key_W || key == Qt::Key_A || key == Qt::Key_S || key == Qt::Key_D; }

} // namespace

SpaceInput::SpaceInput(PlanView& view, Document& document, bool selects)
    : QObject(&view), view_(view), document_(document), selects_(selects), card_(new QLabel(&view))
{
    view.installEventFilter(this);
    card_->setObjectName("monument card");
    card_->setTextFormat(Qt::RichText);
    card_->setWordWrap(true);
    card_->setStyleSheet("background: #fbf6ea; color: #35302a; border: 1px solid #8f877a; padding: 9px");
    card_->hide();
    connect(&view, &PlanView::changed, card_,
            [this] { card_->setVisible(card_->isVisible() && view_.plan_style().perspective); });
    connect(&document, &Document::opened, card_, &QWidget::hide);
    connect(&timer_, &QTimer::timeout, this,
            [this] { stride(std::min(static_cast<double>(since_stride_.restart()) / 1000, 0.2)); });
}

bool SpaceInput::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::FocusOut) {
        held_.clear();
    }
    const bool ours = event->isInputEvent() || event->type() == QEvent::ToolTip;
    if (!ours || !view_.plan_style().perspective || view_.moment() == nullptr) {
        return false;
    }
    const auto* mouse = dynamic_cast<const QMouseEvent*>(event);
    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        last_mouse_ = mouse->position();
        clicking_ = mouse->button() == Qt::LeftButton;
        return true;
    case QEvent::MouseMove: drag(*mouse); return true;
    case QEvent::MouseButtonRelease:
        if (std::exchange(clicking_, false)) {
            click(mouse->position());
        }
        return true;
    case QEvent::ShortcutOverride:
    case QEvent::KeyPress:
    case QEvent::KeyRelease:
        event->setAccepted(key(dynamic_cast<const QKeyEvent&>(*event)));
        return event->isAccepted();
    default: return event->type() == QEvent::ToolTip;
    }
}

void SpaceInput::drag(const QMouseEvent& event)
{
    const QPointF shift = event.position() - last_mouse_;
    clicking_ = clicking_ && shift.manhattanLength() < QApplication::startDragDistance() / 2.0;
    if (clicking_ || event.buttons() == Qt::NoButton) {
        return;
    }
    last_mouse_ = event.position();
    if (view_.space().walking() ||
        (event.buttons() == Qt::LeftButton && !event.modifiers().testFlag(Qt::ShiftModifier))) {
        view_.move_in_space([&](SpaceCamera& camera) { camera.turn({shift.x(), shift.y()}); });
    } else {
        view_.pan({shift.x(), shift.y()});
    }
}

std::optional<std::uint32_t> SpaceInput::person_at(const render::Lens& lens, Vec2 pixel) const
{
    const Moment& moment = *view_.moment();
    const double tall = view_.plan_style().impostors ? 1.6 : 0;
    std::optional<std::uint32_t> found;
    float nearest = std::numeric_limits<float>::infinity();
    for (const Walker& walker : moment.frame.walkers) {
        const Vec2 place = walker.position - moment.world.origin();
        const render::Vec3 top = render::lift(place, tall);
        const float depth = lens.depth(top);
        if (depth < 1 || depth > nearest) {
            continue;
        }
        const Segment body{lens.to_pixel(render::lift(place)), lens.to_pixel(top)};
        if (length(body.nearest(pixel) - pixel) < std::max(0.25F * lens.focal / depth, 3.0F) &&
            render::in_sight(view_.shown_layout(), lens.at, top)) {
            std::tie(found, nearest) = std::pair(walker.id, depth);
        }
    }
    return found;
}

void SpaceInput::click(QPointF pixel)
{
    const render::Lens lens(view_.space().eye(), view_.camera().viewport);
    const std::optional<std::uint32_t> person = selects_ ? person_at(lens, {pixel.x(), pixel.y()}) : std::nullopt;
    if (selects_) {
        document_.simulation().inspect(person);
    }
    const Node* node =
        person ? nullptr : render::node_along(view_.shown_layout(), lens.at, lens.ray({pixel.x(), pixel.y()}));
    card_->setVisible(node != nullptr);
    if (node != nullptr) {
        card_->setText(as_html(*node, PlanView::tr("Building")));
        const int width = std::min(340, view_.width() - 24);
        card_->setGeometry(view_.width() - width - 12, 12, width, card_->heightForWidth(width));
    }
}

bool SpaceInput::key(const QKeyEvent& event)
{
    if (event.key() == Qt::Key_Escape) {
        card_->hide();
    }
    const bool plain = !event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    if (event.type() == QEvent::KeyRelease) {
        return !event.isAutoRepeat() && held_.erase(event.key()) > 0;
    }
    if (!plain || !view_.space().walking() || !(is_arrow(event.key()) || is_walking_letter(event.key()))) {
        return false;
    }
    if (event.type() == QEvent::KeyPress && held_.insert(event.key()).second) {
        stride(0.05); // so that a tap counts
        since_stride_.start();
        timer_.start(16);
    }
    return true;
}

void SpaceInput::stride(double seconds)
{
    if (held_.empty() || !view_.plan_style().perspective || !view_.space().walking()) {
        held_.clear();
        timer_.stop();
        return;
    }
    const auto held = [this](int key) { return held_.contains(key) ? 1.0 : 0.0; };
    const double speed = QApplication::queryKeyboardModifiers().testFlag(Qt::ShiftModifier) ? 9 : 2.5;
    const Vec2 way{held(Qt::Key_D) - held(Qt::Key_A),
                   held(Qt::Key_W) + held(Qt::Key_Up) - held(Qt::Key_S) - held(Qt::Key_Down)};
    view_.move_in_space([&](SpaceCamera& camera) {
        camera.turn({700 * seconds * (held(Qt::Key_Left) - held(Qt::Key_Right)), 0});
        camera.walk(unit(way) * (speed * seconds), view_.moment()->world);
    });
}

} // namespace ochlos::workbench
