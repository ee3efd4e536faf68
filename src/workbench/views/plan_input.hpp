#pragma once

#include "workbench/views/plan_view.hpp"

namespace ochlos::workbench {

/// Gives a plan's mouse and keys to the tool in hand. With none, a drag pans, a click follows a person and the right
/// button steers them.
class PlanInput : public QObject {
public:
    /// Without `edits`, the plan can only be panned and zoomed.
    PlanInput(PlanView& view, Document& document, Toolbox& toolbox, bool edits);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    [[nodiscard]] Tool* tool() const { return edits_ ? toolbox_.tool() : nullptr; }
    [[nodiscard]] Pointer pointer(const QMouseEvent& event) const;
    [[nodiscard]] std::optional<std::uint32_t> person_at(Vec2 place) const;
    void press(const QMouseEvent& event);
    void move(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void double_click(const QMouseEvent& event);
    bool key(const QKeyEvent& event);
    void escape();
    void arrow(Vec2 direction, Qt::KeyboardModifiers modifiers);
    void show_cursor();

    PlanView& view_;
    Document& document_;
    Toolbox& toolbox_;
    bool edits_;
    QPointF last_mouse_;
    bool clicking_ = false; // a button is down, and the mouse has hardly moved
};

} // namespace ochlos::workbench
