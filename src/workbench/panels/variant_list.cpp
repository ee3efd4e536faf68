#include "workbench/panels/variant_list.hpp"

#include <QGridLayout>
#include <QInputDialog>
#include <QListWidget>
#include <QPushButton>

#include "workbench/document/editor.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

bool is_shown(const Scene& scene, const Variant& variant)
{
    Scene switched = scene;
    switch_to_variant(switched, variant.name);
    return switched == scene;
}

} // namespace

VariantList::VariantList(Editor& editor) : editor_(editor), list_(new QListWidget)
{
    list_->setObjectName("variants");
    list_->setToolTip(
        tr("<p>The ticked variants are compared with the first of them. The one on the plan is bold.</p>"));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addWidget(list_, 0, 0, 1, 3);
    int column = 0;
    const auto add = [&](const QString& name, const QString& text, const QString& tip, auto act) {
        auto* button = new QPushButton(text);
        button->setObjectName(name + " variant");
        button->setToolTip(tip);
        grid->addWidget(button, 1, column++);
        connect(button, &QPushButton::clicked, this, act);
    };
    const auto show = [this] {
        if (!current().empty()) {
            editor_.apply(tr("Show a variant"),
                          [name = current()](Scene& scene, Focus& /*focus*/) { switch_to_variant(scene, name); });
        }
    };
    add("keep", tr("Keep variant…"), tr("Remembers which layers are ticked under Use in the Scene panel"),
        [this] { ask_for_name(); });
    add("show", tr("Show"), tr("Switches the layers as the selected variant says"), show);
    add("remove", tr("Remove"), tr("Forgets the selected variant; its layers stay"), [this] {
        editor_.apply(tr("Remove a variant"), [name = current()](Scene& scene, Focus& /*focus*/) {
            std::erase_if(scene.variants, [&](const Variant& variant) { return variant.name == name; });
        });
    });
    connect(list_, &QListWidget::itemDoubleClicked, this, show, Qt::QueuedConnection);
    connect(&editor, &Editor::scene_changed, this, &VariantList::refresh);
}

std::string VariantList::current() const
{
    return list_->currentItem() != nullptr ? list_->currentItem()->text().toStdString() : "";
}

std::vector<std::string> VariantList::ticked() const
{
    std::vector<std::string> names;
    for (int row = 0; row < list_->count(); ++row) {
        if (list_->item(row)->checkState() == Qt::Checked) {
            names.push_back(list_->item(row)->text().toStdString());
        }
    }
    return names;
}

void VariantList::refresh()
{
    const std::string selected = current();
    QStringList unticked;
    for (int row = 0; row < list_->count(); ++row) {
        unticked << (list_->item(row)->checkState() == Qt::Checked ? "" : list_->item(row)->text());
    }
    list_->clear();
    for (const Variant& variant : editor_.scene()->variants) {
        auto* item = new QListWidgetItem(to_qt(variant.name), list_);
        item->setCheckState(unticked.contains(item->text()) ? Qt::Unchecked : Qt::Checked);
        QFont face = font();
        face.setBold(is_shown(*editor_.scene(), variant));
        item->setFont(face);
        if (variant.name == selected) {
            list_->setCurrentItem(item);
        }
    }
}

void VariantList::ask_for_name()
{
    auto* question = new QInputDialog(this);
    question->setObjectName("variant name");
    question->setAttribute(Qt::WA_DeleteOnClose);
    question->setWindowTitle(tr("Keep a variant"));
    question->setLabelText(
        tr("A name for the site with the layers that are now in use.\nA variant of that name is replaced."));
    connect(question, &QInputDialog::textValueSelected, this, [this](const QString& text) {
        editor_.apply(tr("Keep a variant"), [name = text.simplified().toStdString()](Scene& scene, Focus& /*focus*/) {
            const Variant variant = present_variant(scene, name);
            const auto former = std::ranges::find(scene.variants, name, &Variant::name);
            (former != scene.variants.end() ? *former : scene.variants.emplace_back()) = variant;
        });
    });
    question->open();
}

} // namespace ochlos::workbench
