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
    for (const bool trails : {false, true}) {
        QAction* action = add_choice(view, menu, *drawing, trails ? PlanView::tr("Trails") : PlanView::tr("Discs"),
                                     &PlanStyle::trails, trails);
        action->setObjectName(trails ? "trails" : "discs");
        action->setShortcut(trails ? Qt::Key_T : Qt::Key_D);
        bar.addAction(action);
    }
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
        restyle(view, &PlanStyle::colouring, static_cast<render::Colouring>(index));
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
