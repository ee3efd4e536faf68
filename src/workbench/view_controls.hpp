#pragma once

#include "workbench/views/plan_view.hpp"

class QMenu;
class QToolBar;

namespace ochlos::workbench {

/// Changes one member of the view's style.
template <class Value> void restyle(PlanView& view, Value render::PlanStyle::*member, Value value)
{
    render::PlanStyle style = view.plan_style();
    style.*member = std::move(value);
    view.set_plan_style(style);
}

/// Discs or trails, the colouring, what is lettered, and the zoom.
void add_view_controls(PlanView& view, QMenu& menu, QToolBar& bar);

} // namespace ochlos::workbench
