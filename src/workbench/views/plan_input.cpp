#include "workbench/views/plan_input.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QToolTip>

#include "edit/geometry_edits.hpp"

namespace ochlos::workbench {

PlanInput::PlanInput(PlanView& view, Document& document, Toolbox& toolbox, bool edits)
    : QObject(&view), view_(view), document_(document), toolbox_(toolbox), edits_(edits)
{
    view.installEventFilter(this);
    view.setMouseTracking(true);
    connect(&toolbox, &Toolbox::tool_changed, this, &PlanInput::show_cursor);
    show_cursor();
}

void PlanInput::show_cursor()
{
    view_.setCursor(tool() == nullptr                     ? Qt::OpenHandCursor
                    : toolbox_.current().name == "select" ? Qt::ArrowCursor
                                                          : Qt::CrossCursor);
}

bool PlanInput::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const auto mouse = [event] { return dynamic_cast<const QMouseEvent*>(event); };
    const QEvent::Type type = event->type();
    const bool ours = event->isInputEvent() || type == QEvent::ToolTip;
    switch (ours && view_.moment() != nullptr ? type : QEvent::None) {
    case QEvent::MouseButtonPress: press(*mouse()); break;
    case QEvent::MouseMove: move(*mouse()); break;
    case QEvent::MouseButtonRelease: release(*mouse()); break;
    case QEvent::MouseButtonDblClick: double_click(*mouse()); break;
    case QEvent::KeyPress:
        if (!key(dynamic_cast<const QKeyEvent&>(*event))) {
            return false;
        }
        break;
    case QEvent::Wheel: {
        const auto& wheel = dynamic_cast<const QWheelEvent&>(*event);
        view_.zoom_at(std::pow(1.25, wheel.angleDelta().y() / 120.0), wheel.position());
        break;
    }
    case QEvent::ToolTip: {
        const auto& help = dynamic_cast<const QHelpEvent&>(*event);
        QToolTip::showText(help.globalPos(), tool() == nullptr ? view_.describe(help.pos()) : QString(), &view_);
        break;
    }
    default: return false;
    }
    if (tool() != nullptr) {
        emit toolbox_.changed();
    }
    return true;
}

Pointer PlanInput::pointer(const QMouseEvent& event) const
{
    const render::Camera camera = view_.scene_camera();
    return {camera.to_place({event.position().x(), event.position().y()}), 1 / camera.pixels_per_metre,
            event.modifiers().testFlag(Qt::ShiftModifier),
            !toolbox_.snapping() || event.modifiers().testFlag(Qt::ControlModifier)};
}

std::optional<std::uint32_t> PlanInput::person_at(Vec2 place) const
{
    constexpr double slack = 9; // pixels
    double nearest = view_.moment()->world.layout().body_radius + slack / view_.camera().pixels_per_metre;
    std::optional<std::uint32_t> found;
    for (const Walker& walker : view_.moment()->frame.walkers) {
        if (const double distance = length(walker.position - place); distance < nearest) {
            nearest = distance;
            found = walker.id;
        }
    }
    return found;
}

void PlanInput::press(const QMouseEvent& event)
{
    last_mouse_ = event.position();
    clicking_ = true;
    if (tool() != nullptr && event.button() == Qt::LeftButton) {
        if (view_.following()) {
            view_.set_following(false); // the plan must stay under the mouse
        }
        tool()->press(pointer(event));
    } else if (edits_ && tool() == nullptr && event.button() == Qt::RightButton) {
        document_.steer(pointer(event).at);
    }
}

void PlanInput::move(const QMouseEvent& event)
{
    const QPointF shift = event.position() - last_mouse_;
    clicking_ = clicking_ && shift.manhattanLength() < QApplication::startDragDistance() / 2.0;
    const Qt::MouseButtons panning = Qt::MiddleButton | (tool() != nullptr ? Qt::RightButton : Qt::LeftButton);
    if (!clicking_ && event.buttons().testAnyFlags(panning)) {
        last_mouse_ = event.position();
        view_.pan({shift.x(), shift.y()});
    } else if (tool() != nullptr) {
        tool()->move(pointer(event));
    } else if (edits_ && event.buttons().testFlag(Qt::RightButton)) {
        document_.steer(pointer(event).at);
    }
}

void PlanInput::release(const QMouseEvent& event)
{
    const bool clicked = std::exchange(clicking_, false);
    if (tool() != nullptr && event.button() == Qt::LeftButton) {
        tool()->release(pointer(event));
    } else if (tool() != nullptr && event.button() == Qt::RightButton && clicked) {
        tool()->finish();
    } else if (edits_ && tool() == nullptr && event.button() == Qt::LeftButton && clicked) {
        document_.simulation().inspect(person_at(pointer(event).at));
    }
}

void PlanInput::double_click(const QMouseEvent& event)
{
    if (event.button() != Qt::LeftButton) {
        press(event);
    } else if (tool() != nullptr) {
        tool()->double_click(pointer(event));
    } else {
        view_.zoom_at(2, event.position());
    }
}

bool PlanInput::key(const QKeyEvent& event)
{
    switch (event.key()) {
    case Qt::Key_Left: arrow({-1, 0}, event.modifiers()); return true;
    case Qt::Key_Right: arrow({1, 0}, event.modifiers()); return true;
    case Qt::Key_Up: arrow({0, 1}, event.modifiers()); return true;
    case Qt::Key_Down: arrow({0, -1}, event.modifiers()); return true;
    case Qt::Key_Escape: escape(); return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        if (tool() != nullptr) {
            tool()->finish();
        }
        return true;
    default: return false;
    }
}

/// Each press undoes one more level: the gesture, the selection, the tool.
void PlanInput::escape()
{
    if (tool() != nullptr && tool()->cancel()) {
        return;
    }
    if (!document_.editor().focus().nodes.empty()) {
        document_.editor().select({});
    } else if (tool() != nullptr) {
        toolbox_.take("look");
    } else {
        document_.simulation().inspect({});
    }
}

void PlanInput::arrow(Vec2 direction, Qt::KeyboardModifiers modifiers)
{
    const edit::Selection nodes = document_.editor().editable_selection();
    if (tool() == nullptr || nodes.empty()) {
        view_.pan(Vec2{-direction.x, direction.y} * 60);
        return;
    }
    const double steps = modifiers.testFlag(Qt::ShiftModifier) ? 5 : modifiers.testFlag(Qt::ControlModifier) ? 0.1 : 1;
    const Vec2 shift = direction * (steps * grid_step(view_.camera()));
    document_.editor().apply(
        Tool::tr("Nudge"), [&](Scene& scene, Focus& /*focus*/) { edit::move(scene, nodes, {shift}); }, "nudge");
}

} // namespace ochlos::workbench
