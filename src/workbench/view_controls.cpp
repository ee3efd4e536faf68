#include "workbench/view_controls.hpp"

#include <QActionGroup>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QToolBar>

namespace ochlos::workbench {
namespace {

using render::PlanStyle;

template <class Value>
QAction* add_choice(PlanView& view, QMenu& menu, QActionGroup& group, const QString& text, Value PlanStyle::*member,
                    Value value)
{
    QAction* action = group.addAction(menu.addAction(text));
    action->setCheckable(true);
    action->setChecked(view.plan_style().*member == value);
    QObject::connect(action, &QAction::triggered, &view, [&view, member, value] { restyle(view, member, value); });
    return action;
}

void add_switch(PlanView& view, QMenu& menu, const QString& text, Qt::Key key, bool PlanStyle::*member)
{
    QAction* action = menu.addAction(text);
    action->setCheckable(true);
    action->setChecked(view.plan_style().*member);
    action->setShortcut(key);
    QObject::connect(action, &QAction::toggled, &view, [&view, member](bool on) { restyle(view, member, on); });
}

void add_drawing(PlanView& view, QMenu& menu, QToolBar& bar)
{
    auto* drawing = new QActionGroup(&menu);
    const auto add = [&](const char* name, const QString& text, const QKeySequence& key, bool trails, bool impostors) {
        QAction* action = drawing->addAction(menu.addAction(text));
        action->setObjectName(name);
        action->setCheckable(true);
        action->setShortcut(key);
        bar.addAction(action);
        QObject::connect(action, &QAction::triggered, &view, [&view, trails, impostors] {
            PlanStyle style = view.plan_style();
            std::tie(style.trails, style.impostors, style.perspective) =
                std::tuple(trails, impostors, impostors || style.perspective);
            view.set_plan_style(style);
        });
        QObject::connect(&view, &PlanView::changed, action, [&view, action, trails, impostors] {
            action->setChecked(view.plan_style().trails == trails && view.plan_style().impostors == impostors);
        });
    };
    add("discs", PlanView::tr("Discs"), Qt::Key_D, false, false);
    add("trails", PlanView::tr("Trails"), Qt::Key_T, true, false);
    add("figures", PlanView::tr("Figures"), Qt::Key_F2, false, true);
    QAction* space = menu.addAction(PlanView::tr("3D"));
    space->setObjectName("3d");
    space->setCheckable(true);
    space->setShortcut(Qt::Key_F3);
    space->setToolTip(PlanView::tr("See the site in perspective (F3)"));
    bar.addAction(space);
    QObject::connect(space, &QAction::triggered, &view, [&view](bool on) {
        PlanStyle style = view.plan_style();
        std::tie(style.perspective, style.impostors) = std::pair(on, on && style.impostors);
        view.set_plan_style(style);
    });
    QObject::connect(&view, &PlanView::changed, space,
                     [&view, space] { space->setChecked(view.plan_style().perspective); });
    QMenu* lengths = menu.addMenu(PlanView::tr("Trail length"));
    auto* length = new QActionGroup(lengths);
    for (const double seconds : {5.0, 10.0, 20.0, 40.0, render::Trails::longest}) {
        add_choice(view, *lengths, *length, PlanView::tr("%1 s").arg(seconds), &PlanStyle::trail_seconds, seconds);
    }
    auto* colouring = new QComboBox;
    colouring->setObjectName("colouring");
    colouring->setFocusPolicy(Qt::TabFocus);
    colouring->addItems({PlanView::tr("origin"), PlanView::tr("speed"), PlanView::tr("jam"), PlanView::tr("direction"),
                         PlanView::tr("strategy"), PlanView::tr("group")});
    bar.addWidget(new QLabel(PlanView::tr("  Colour by ")));
    bar.addWidget(colouring);
    QObject::connect(colouring, &QComboBox::currentIndexChanged, &view, [&view](int index) {
        PlanStyle style = view.plan_style();
        style.colouring = static_cast<render::Colouring>(index);
        style.dyed = index > 0; // or else figures would not show the choice
        view.set_plan_style(style);
    });
}

} // namespace

void add_view_controls(PlanView& view, QMenu& menu, QToolBar& bar)
{
    add_drawing(view, menu, bar);
    menu.addSeparator();
    add_switch(view, menu, PlanView::tr("Title and names"), Qt::Key_N, &PlanStyle::names);
    add_switch(view, menu, PlanView::tr("Targets and injectors"), Qt::Key_I, &PlanStyle::targets);
    menu.addSeparator();
    const auto add = [&](const QString& text, const QList<QKeySequence>& keys, auto act) {
        QAction* action = menu.addAction(text);
        action->setShortcuts(keys);
        QObject::connect(action, &QAction::triggered, &view, act);
        return action;
    };
    add(PlanView::tr("Zoom in"), {Qt::Key_Plus, Qt::Key_Equal}, [&view] { view.zoom(1.5); });
    add(PlanView::tr("Zoom out"), {Qt::Key_Minus}, [&view] { view.zoom(1 / 1.5); });
    bar.addSeparator();
    bar.addAction(add(PlanView::tr("Fit"), {Qt::Key_F}, [&view] { view.fit(false); }));
    add(PlanView::tr("Fit everything"), {Qt::SHIFT | Qt::Key_F}, [&view] { view.fit(true); });
}

} // namespace ochlos::workbench
