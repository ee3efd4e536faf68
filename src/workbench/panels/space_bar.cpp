#include "workbench/panels/space_bar.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

#include "render/people/atlas_file.hpp"
#include "workbench/text.hpp"
#include "workbench/view_controls.hpp"

namespace ochlos::workbench {

using render::PlanStyle;

SpaceBar::SpaceBar(Document& document, PlanView& view)
    : document_(document), view_(view), row_(new QHBoxLayout(this)), viewpoints_(new QComboBox)
{
    setFixedHeight(fontMetrics().height() + 14); // as the tools' options, so that the view stays put
    row_->setContentsMargins(4, 0, 4, 0);
    add_gaits();
    add_viewpoints();
    add_looks();
    auto* hint = new QLabel;
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    row_->addWidget(hint, 1);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    connect(&view, &PlanView::changed, this, [this, hint] {
        hint->setText(
            view_.space().walking()
                ? tr("Arrows or W A S D walk; Shift runs. Drag to look round. Click a monument or a person.")
                : tr("Drag to orbit, with the right button to pan. Click a monument, or a person to follow."));
    });
}

void SpaceBar::add_gaits()
{
    for (const bool walking : {false, true}) {
        auto* button = new QToolButton;
        button->setObjectName(walking ? "walk" : "orbit");
        button->setText(walking ? tr("Walk") : tr("Orbit"));
        button->setCheckable(true);
        row_->addWidget(button);
        connect(button, &QToolButton::clicked, this, [this, walking] {
            view_.move_in_space([&](SpaceCamera& camera) { camera.set_walking(walking, document_.moment()->world); });
            view_.setFocus();
        });
        connect(&view_, &PlanView::changed, button,
                [this, button, walking] { button->setChecked(view_.space().walking() == walking); });
    }
}

void SpaceBar::add_viewpoints()
{
    viewpoints_->setObjectName("viewpoints");
    viewpoints_->setPlaceholderText(tr("Viewpoint"));
    viewpoints_->setMinimumContentsLength(14);
    viewpoints_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    row_->addWidget(viewpoints_);
    connect(&document_.editor(), &Editor::scene_changed, this, &SpaceBar::list_viewpoints);
    connect(viewpoints_, &QComboBox::activated, this, [this](int index) {
        view_.go_to(flatten(*document_.editor().scene()).viewpoints.at(static_cast<std::size_t>(index)));
        view_.setFocus();
    });
    const auto add_button = [this](const char* name, const QString& text, const QString& tip, auto act) {
        auto* button = new QToolButton;
        button->setObjectName(name);
        button->setText(text);
        button->setToolTip(tip);
        row_->addWidget(button);
        connect(button, &QToolButton::clicked, this, act);
    };
    add_button("keep viewpoint", "+", tr("Keep this view in the scene, under a name"), [this] {
        auto* question = new QInputDialog(this);
        question->setObjectName("viewpoint name");
        question->setAttribute(Qt::WA_DeleteOnClose);
        question->setWindowTitle(tr("Keep this view"));
        question->setLabelText(tr("Its name"));
        question->setTextValue(tr("View %1").arg(viewpoints_->count() + 1));
        connect(question, &QInputDialog::textValueSelected, this, &SpaceBar::keep_viewpoint);
        question->open();
    });
    add_button("drop viewpoint", "−", tr("Remove the chosen viewpoint"), [this] {
        const std::string name = viewpoints_->currentText().toStdString();
        document_.editor().apply(tr("Remove a viewpoint"), [&](Scene& scene, Focus& /*focus*/) {
            std::erase_if(scene.viewpoints, [&](const Viewpoint& viewpoint) { return viewpoint.name == name; });
        });
    });
}

void SpaceBar::list_viewpoints()
{
    const QString chosen = viewpoints_->currentText();
    viewpoints_->clear();
    for (const Viewpoint& viewpoint : document_.editor().scene()->viewpoints) {
        viewpoints_->addItem(to_qt(viewpoint.name));
    }
    viewpoints_->setCurrentIndex(viewpoints_->findText(chosen));
}

void SpaceBar::keep_viewpoint(const QString& name)
{
    Viewpoint kept = view_.space().eye().viewpoint(name.simplified().toStdString(), document_.moment()->world.origin());
    document_.editor().apply(tr("Keep a viewpoint"), [&](Scene& scene, Focus& /*focus*/) {
        kept.eye = scene.transform.inverse().apply(kept.eye);
        kept.target = scene.transform.inverse().apply(kept.target);
        const auto same = std::ranges::find(scene.viewpoints, kept.name, &Viewpoint::name);
        (same != scene.viewpoints.end() ? *same : scene.viewpoints.emplace_back()) = kept;
    });
    viewpoints_->setCurrentIndex(viewpoints_->findText(name.simplified()));
}

void SpaceBar::add_looks()
{
    auto* looks = new QComboBox;
    looks->setObjectName("look");
    looks->addItems({tr("Ink on paper"), tr("Black-figure"), tr("Red-figure")});
    row_->addWidget(looks);
    connect(looks, &QComboBox::currentIndexChanged, this, [this](int index) {
        restyle(view_, &PlanStyle::look, static_cast<render::Look>(index));
        view_.setFocus();
    });
    auto* more = new QToolButton;
    more->setText(tr("More  "));
    more->setPopupMode(QToolButton::InstantPopup);
    more->setMenu(new QMenu(more));
    row_->addWidget(more);
    for (const auto& [text, member] : {std::pair(tr("Conjecture is paler"), &PlanStyle::pale_conjecture),
                                       std::pair(tr("Clothes take the colouring"), &PlanStyle::dyed)}) {
        QAction* action = more->menu()->addAction(text);
        action->setCheckable(true);
        action->setChecked(view_.plan_style().*member);
        connect(action, &QAction::toggled, this, [this, pointer = member](bool on) { restyle(view_, pointer, on); });
        connect(&view_, &PlanView::changed, action,
                [this, action, pointer = member] { action->setChecked(view_.plan_style().*pointer); });
    }
    more->menu()->addSeparator();
    more->menu()->addAction(tr("Load an atlas of figures…"), this, &SpaceBar::choose_atlas);
    more->menu()->addAction(tr("Built-in figures"), this, [this] { view_.set_atlas(nullptr); });
}

void SpaceBar::choose_atlas()
{
    const QString name =
        QFileDialog::getOpenFileName(this, tr("Load an atlas"), {}, tr("Atlas (*.json);;All files (*)"));
    try {
        if (!name.isEmpty()) {
            view_.set_atlas(render::load_atlas(to_path(name)));
        }
    } catch (const InputError& error) {
        emit failed(error.what());
    }
}

} // namespace ochlos::workbench
