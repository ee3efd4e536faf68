#pragma once

#include <set>

#include <QElapsedTimer>
#include <QTimer>

#include "workbench/views/plan_view.hpp"

class QLabel;

namespace ochlos::workbench {

/// The mouse and keys of a view while it is in space. It must be made after the view's `PlanInput`, to come first.
class SpaceInput : public QObject {
public:
    SpaceInput(PlanView& view, Document& document, bool selects);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void drag(const QMouseEvent& event);
    void click(QPointF pixel);
    bool key(const QKeyEvent& event);
    void stride(double seconds);
    [[nodiscard]] std::optional<std::uint32_t> person_at(const render::Lens& lens, Vec2 pixel) const;

    PlanView& view_;
    Document& document_;
    bool selects_;
    QLabel* card_;
    QPointF last_mouse_;
    bool clicking_ = false;
    std::set<int> held_;
    QTimer timer_;
    QElapsedTimer since_stride_;
};

} // namespace ochlos::workbench
