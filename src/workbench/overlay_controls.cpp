#include "workbench/overlay_controls.hpp"

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QToolBar>

#include "workbench/view_controls.hpp"

namespace ochlos::workbench {
namespace {

constexpr int map_role = Qt::UserRole + 1;

void add_goal_switch(Document& document, PlanView& view, QMenu& menu, QToolBar& bar)
{
    QAction* goals = menu.addAction(PlanView::tr("Goal graph"));
    goals->setObjectName("goal graph");
    goals->setCheckable(true);
    goals->setEnabled(false);
    goals->setShortcut(Qt::Key_G);
    goals->setToolTip(PlanView::tr("Where people without a route wander (G)"));
    bar.addAction(goals);
    QObject::connect(goals, &QAction::toggled, &view,
                     [&view](bool on) { restyle(view, &render::PlanStyle::goals, on); });
    QObject::connect(&document, &Document::advanced, goals,
                     [&document, goals] { goals->setEnabled(document.moment()->town != nullptr); });
}

void add_overlay_choice(Document& document, PlanView& view, QMenu& menu, QToolBar& bar)
{
    auto* choice = new QComboBox;
    choice->setObjectName("overlay");
    choice->setFocusPolicy(Qt::TabFocus);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    choice->setToolTip(PlanView::tr("What the model keeps on the ground, or a heat map of the run so far (O)"));
    bar.addWidget(new QLabel(PlanView::tr("  Overlay ")));
    bar.addWidget(choice);
    QObject::connect(choice, &QComboBox::currentIndexChanged, &view, [&document, &view, choice] {
        const QVariant map = choice->currentData(map_role);
        document.measuring().show_heat_map(map.isValid() ? std::optional(static_cast<Survey::Map::Kind>(map.toInt()))
                                                         : std::nullopt);
        restyle(view, &render::PlanStyle::overlay, choice->currentData().toString().toStdString());
    });
    QObject::connect(&document, &Document::model_set, choice, [&document, choice] {
        const QVariant chosen = choice->currentData();
        choice->clear();
        choice->addItem(PlanView::tr("None"), "");
        for (const OverlayInfo& overlay : document.model().overlays) {
            choice->addItem(QString::fromStdString(overlay.title), QString::fromStdString(overlay.key));
        }
        const QStringList maps{PlanView::tr("Mean density"), PlanView::tr("Mean speed"), PlanView::tr("Footfall")};
        for (int kind = 0; kind < maps.size(); ++kind) {
            choice->addItem(maps[kind], QString("heat map %1").arg(kind));
            choice->setItemData(choice->count() - 1, kind, map_role);
        }
        choice->setCurrentIndex(std::max(choice->findData(chosen), 0));
    });
    QAction* next = menu.addAction(PlanView::tr("Next overlay"));
    next->setShortcut(Qt::Key_O);
    QObject::connect(next, &QAction::triggered, choice, [choice] {
        choice->setCurrentIndex((choice->currentIndex() + 1) % std::max(choice->count(), 1));
    });
}

} // namespace

void add_overlay_controls(Document& document, PlanView& view, QMenu& menu, QToolBar& bar)
{
    menu.addSeparator();
    bar.addSeparator();
    add_goal_switch(document, view, menu, bar);
    add_overlay_choice(document, view, menu, bar);
    QObject::connect(&view, &PlanView::changed, &document, [&document, &view] {
        render::Camera camera = view.camera();
        if (view.plan_style().perspective && document.moment()) { // in space anything may be in view
            camera.fit(bounds(document.moment()->world.layout().ground), {});
        }
        document.simulation().look_at({view.plan_style().overlay, camera.visible(), 1 / camera.pixels_per_metre},
                                      view.following());
    });
}

} // namespace ochlos::workbench
