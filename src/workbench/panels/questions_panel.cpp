#include "workbench/panels/questions_panel.hpp"

#include <set>

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include "scene/files.hpp"
#include "studio/map_files.hpp"
#include "workbench/background_work.hpp"
#include "workbench/document/document.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/panels/result_table.hpp"
#include "workbench/panels/variant_list.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {

QuestionsPanel::QuestionsPanel(Document& document)
    : document_(document), variants_(new VariantList(document.editor())), seeds_(new QSpinBox),
      monument_(new QComboBox), range_(new QSpinBox), map_(new QComboBox), table_(new ResultTable("comparison"))
{
    setObjectName("questions");
    seeds_->setObjectName("seeds");
    seeds_->setRange(2, study::ComparisonPlan::most_seeds);
    seeds_->setValue(10);
    seeds_->setToolTip(tr("Runs of each variant. More of them show smaller differences."));
    monument_->setObjectName("monument");
    monument_->setToolTip(tr("Counts who passes in sight of a named building, and for how long"));
    range_->setRange(1, 5000);
    range_->setValue(100);
    range_->setSuffix(" m");
    map_->setObjectName("finding");
    for (QComboBox* box : {monument_, map_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(10);
    }
    lay_out();
    setEnabled(false);

    connect(map_, &QComboBox::currentIndexChanged, this, &QuestionsPanel::show_map);
    connect(&document.editor(), &Editor::scene_changed, this, &QuestionsPanel::list_monuments);
    connect(&document, &Document::opened, this, [this] {
        setEnabled(true);
        take({}, {});
    });
    connect(&document, &Document::advanced, this, [this] {
        if (chosen_map() != nullptr && origin_ != document_.moment()->world.origin()) {
            show_map();
        }
    });
}

void QuestionsPanel::lay_out()
{
    const auto button = [this](const QString& name, const QString& text, auto act) {
        auto* made = new QPushButton(text);
        made->setObjectName(name);
        connect(made, &QPushButton::clicked, this, act);
        return made;
    };
    auto* form = new QFormLayout;
    form->addRow(tr("Seeds"), seeds_);
    form->addRow(tr("Who sees"), monument_);
    form->addRow(tr("Within"), range_);
    form->addRow(button("compare variants", tr("Run and compare"), [this] { compare(); }));
    form->addRow(button("map visibility", tr("Map visual integration"), [this] { map_visibility(); }));
    auto* choice = new QHBoxLayout;
    choice->addWidget(new QLabel(tr("Map")));
    choice->addWidget(map_, 1);
    choice->addWidget(button("save map", tr("Save map…"), [this] {
        if (const study::SiteMap* map = chosen_map()) {
            save_map_to(ask_where_to_save(
                *this, tr("Save the map"),
                tr("GeoTIFF (*.tif);;SVG (*.svg);;PDF (*.pdf);;PNG (*.png);;Its cells (*.csv)"), to_qt(map->file)));
        }
    }));
    choice->addWidget(button("save findings", tr("Save all…"), [this] {
        save_all_to(maps_.empty() ? QString()
                                  : QFileDialog::getExistingDirectory(this, tr("Save all in"), recent_folder()));
    }));
    auto* results = new QVBoxLayout;
    results->addLayout(choice);
    results->addWidget(table_, 1);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 2, 6, 2);
    variants_->setMaximumWidth(variants_->minimumSizeHint().width());
    row->addWidget(variants_);
    row->addLayout(form);
    row->addLayout(results, 1);
}

void QuestionsPanel::list_monuments()
{
    const Scene& scene = *document_.editor().scene();
    std::set<std::string> names;
    for (const edit::NodeRef& building : edit::all_of_kind(scene, edit::Kind::building)) {
        names.insert(edit::node_at(scene, building).name);
    }
    names.erase("");
    const QString chosen = monument_->currentText();
    monument_->clear();
    monument_->addItem(tr("no monument"));
    std::ranges::for_each(names, [&](const std::string& name) { monument_->addItem(to_qt(name)); });
    monument_->setCurrentIndex(std::max(monument_->findText(chosen), 0));
}

void QuestionsPanel::compare()
{
    study::ComparisonPlan plan{document_.editor().latest(), variants_->ticked(),
                               static_cast<std::size_t>(seeds_->value())};
    plan.range = range_->value();
    if (monument_->currentIndex() > 0) {
        plan.monuments = {monument_->currentText().toStdString()};
    }
    study::Comparison found;
    const std::optional<QString> error =
        work_behind_dialog(*this, tr("Running every variant with %1 seeds…").arg(plan.seeds),
                           [&](const Report& report) { found = study::compare(plan, report); });
    if (error) {
        std::vector<study::SiteMap> maps = std::exchange(found.maps, {});
        error->isEmpty() ? take(std::move(maps), found) : emit document_.failed(*error);
    }
}

void QuestionsPanel::map_visibility()
{
    std::vector<study::SiteMap> maps;
    const std::optional<QString> error = work_behind_dialog(
        *this, tr("Finding what is seen from where…"), [&, scene = document_.editor().latest()](const Report& report) {
            maps = study::visibility_maps(World(scene), {}, report);
        });
    if (error && !error->isEmpty()) {
        emit document_.failed(*error);
    } else if (error) {
        // The maps of the last comparison took longer, and stay.
        std::ranges::copy_if(maps_, std::back_inserter(maps),
                             [](const study::SiteMap& map) { return map.scale != study::SiteMap::Scale::rank; });
        take(maps, comparison_);
    }
}

void QuestionsPanel::take(std::vector<study::SiteMap> maps, std::optional<study::Comparison> comparison)
{
    map_->clear();
    maps_ = std::move(maps);
    comparison_ = std::move(comparison);
    map_->addItem(tr("None"));
    std::ranges::for_each(maps_, [&](const study::SiteMap& map) { map_->addItem(to_qt(map.caption)); });
    map_->setCurrentIndex(maps_.empty() ? 0 : 1);

    table_->fill(comparison_ ? study::table_of(*comparison_) : study::Table(1));
}

const study::SiteMap* QuestionsPanel::chosen_map() const
{
    return map_->currentIndex() > 0 ? &maps_.at(static_cast<std::size_t>(map_->currentIndex() - 1)) : nullptr;
}

void QuestionsPanel::show_map()
{
    const study::SiteMap* map = chosen_map();
    origin_ = document_.moment()->world.origin();
    const auto overlay = map != nullptr ? std::make_shared<const Overlay>(map->overlay(origin_)) : nullptr;
    document_.measuring().show_finding(overlay);
    if (overlay && overlay->patches.empty() && map->scale == study::SiteMap::Scale::difference) {
        emit document_.noted(tr("No place differs by more than noise. More seeds may find one."));
    }
}

void QuestionsPanel::save_map_to(const QString& name)
{
    if (const study::SiteMap* map = chosen_map()) {
        save_or_complain(document_, name,
                         [&] { studio::save_map(*map, document_.editor().latest().georeference, to_path(name)); });
    }
}

void QuestionsPanel::save_all_to(const QString& folder)
{
    save_or_complain(document_, folder, [&] {
        const std::filesystem::path path = to_path(folder);
        prepare_folder(path);
        for (const auto& [name, text] :
             comparison_ ? study::csv_files(*comparison_) : std::vector<study::NamedText>{}) {
            write_file(path / name, text);
        }
        for (const study::SiteMap& map : maps_) {
            for (const char* ending : {".tif", ".svg"}) {
                studio::save_map(map, document_.editor().latest().georeference, path / (map.file + ending));
            }
        }
    });
}

} // namespace ochlos::workbench
