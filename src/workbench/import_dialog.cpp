#include "workbench/import_dialog.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QTableWidget>

#include "scene/files.hpp"
#include "workbench/background_work.hpp"
#include "workbench/document/document.hpp"
#include "workbench/text.hpp"
#include "workbench/views/import_preview.hpp"

namespace ochlos::workbench {
namespace {

/// The messages are written for the command line too.
QString without_flags(std::string_view message)
{
    return to_qt(message)
        .replace(", as in --layer NAME=ground", "")
        .replace(", or allow wider gaps with --gap", "")
        .replace("--unit", "“Unit”")
        .replace("--crs", "“Reference system”");
}

QString summary_of(const import::Imported& result)
{
    const Scene flat = flatten(result.scene);
    const Vec2 size = bounds(flat.ground).size();
    QStringList lines{QObject::tr("%L1 by %L2 m. Buildings: %L3, sources: %L4, targets: %L5.")
                          .arg(size.x, 0, 'f', 1)
                          .arg(size.y, 0, 'f', 1)
                          .arg(flat.buildings.size())
                          .arg(flat.injectors.size())
                          .arg(flat.targets.size())};
    std::ranges::for_each(result.notes, [&](const std::string& note) { lines << capitalised(without_flags(note)); });
    return lines.join('\n');
}

} // namespace

ImportDialog::ImportDialog(QWidget& parent, Document& document, const std::filesystem::path& path, Guard guard)
    : QDialog(&parent), document_(document), guard_(std::move(guard)), request_{path}, layers_(new QTableWidget(0, 3)),
      preview_(new ImportPreview), unit_(new QComboBox), crs_(new QLineEdit),
      crowd_(new QCheckBox(tr("Add people who suit the site"))),
      add_(new QCheckBox(tr("Add it to the open scene, as a layer"))), notes_(new QPlainTextEdit),
      progress_(new QProgressBar)
{
    setObjectName("import");
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Import %1").arg(from_path(path.filename())));
    lay_out();
    connect(&timer_, &QTimer::timeout, this, &ImportDialog::poll);
    connect(unit_, &QComboBox::currentIndexChanged, this, [this] { start(true); });
    connect(crs_, &QLineEdit::editingFinished, this, [this] {
        if (crs_->text().trimmed().toStdString() != request_.reading.crs.value_or("")) {
            start(true);
        }
    });
    connect(add_, &QCheckBox::toggled, this, [this](bool on) {
        crowd_->setEnabled(!on);
        start(true);
    });
    connect(layers_, &QTableWidget::currentCellChanged, preview_, [this](int row) { preview_->highlight(row); });
    start(true);
}

void ImportDialog::lay_out()
{
    layers_->setHorizontalHeaderLabels({tr("Layer"), tr("Features"), tr("Becomes")});
    layers_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    layers_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    layers_->verticalHeader()->hide();
    layers_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    layers_->setSelectionBehavior(QAbstractItemView::SelectRows);
    layers_->setSelectionMode(QAbstractItemView::SingleSelection);
    unit_->setObjectName("import unit");
    unit_->addItems({tr("As the file says"), "m", "cm", "mm", "ft", "in"});
    crs_->setPlaceholderText(tr("As the file says; or EPSG:2100"));
    crowd_->setObjectName("import crowd");
    add_->setObjectName("import as layer");
    add_->setEnabled(document_.moment() != nullptr);
    unit_->setEnabled(ending_of(request_.path) != ".scenario");
    crs_->setEnabled(unit_->isEnabled());
    notes_->setObjectName("import notes");
    notes_->setReadOnly(true);
    notes_->setMaximumHeight(8 * fontMetrics().lineSpacing());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("Import"), QDialogButtonBox::AcceptRole);
    import_->setObjectName("import now");
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* form = new QFormLayout;
    form->addRow(tr("Unit"), unit_);
    form->addRow(tr("Reference system"), crs_);
    form->addRow(crowd_);
    form->addRow(add_);
    auto* grid = new QGridLayout(this);
    grid->addWidget(layers_, 0, 0);
    grid->addLayout(form, 1, 0);
    grid->addWidget(preview_, 0, 1, 2, 1);
    grid->addWidget(notes_, 2, 0, 1, 2);
    grid->addWidget(progress_, 3, 0);
    grid->addWidget(buttons, 3, 1);
    grid->setColumnStretch(0, 2);
    grid->setColumnStretch(1, 3);
    grid->setRowStretch(0, 1);
    resize(1000, 640);
}

void ImportDialog::start(bool read_again)
{
    const std::string crs = crs_->text().trimmed().toStdString();
    request_.making.unit =
        unit_->currentIndex() > 0 ? std::optional(unit_length(unit_->currentText().toStdString())) : std::nullopt;
    request_.reading = {crs.empty() ? std::nullopt : std::optional(crs), request_.making.unit.has_value(),
                        add_->isChecked() ? document_.editor().latest().georeference : Georeference{}};
    request_.plan = read_again ? nullptr : request_.plan;
    work_.emplace(request_);
    import_->setEnabled(false);
    progress_->show();
    timer_.start(30);
}

void ImportDialog::poll()
{
    progress_->setValue(static_cast<int>(100 * work_->share_done()));
    std::optional<Importing::Outcome> outcome = work_->take_outcome();
    if (!outcome) {
        return;
    }
    timer_.stop();
    progress_->hide();
    const bool had_result = outcome_.result.has_value();
    outcome_ = std::move(*outcome);
    if (!std::exchange(request_.plan, outcome_.plan)) {
        list_layers();
    }
    preview_->show_import(outcome_.plan, outcome_.result ? &outcome_.result->scene : nullptr);
    notes_->setPlainText(outcome_.result ? summary_of(*outcome_.result)
                                         : tr("It cannot be imported so: %1.").arg(without_flags(outcome_.error)));
    import_->setEnabled(outcome_.result.has_value());
    if (outcome_.result) {
        const bool empty = flatten(outcome_.result->scene).injectors.empty();
        crowd_->setChecked(empty && (!had_result || crowd_->isChecked()));
    }
}

void ImportDialog::list_layers()
{
    layers_->setRowCount(outcome_.plan ? static_cast<int>(outcome_.plan->layers.size()) : 0);
    for (int row = 0; row < layers_->rowCount(); ++row) {
        const import::PlanLayer& layer = outcome_.plan->layers[static_cast<std::size_t>(row)];
        layers_->setItem(row, 0, new QTableWidgetItem(to_qt(layer.name).simplified()));
        layers_->setItem(row, 1, new QTableWidgetItem(QString("%L1").arg(layer.features.size())));
        auto* role = new QComboBox;
        role->setObjectName("role " + to_qt(layer.name));
        std::ranges::for_each(import::role_names(), [&](const std::string& name) { role->addItem(to_qt(name)); });
        role->setCurrentIndex(static_cast<int>(layer.role));
        connect(role, &QComboBox::currentIndexChanged, this, [this, name = layer.name](int index) {
            request_.roles[name] = static_cast<import::Role>(index);
            start(false);
        });
        layers_->setCellWidget(row, 2, role);
    }
}

void ImportDialog::accept()
{
    if (!import_->isEnabled()) {
        return;
    }
    Scene scene = outcome_.result->scene;
    if (add_->isChecked()) {
        try {
            Scene whole = *document_.editor().scene();
            import::add_as_layer(whole, scene);
            document_.editor().apply(tr("Import a layer"), [&](Scene& edited, Focus& /*focus*/) { edited = whole; });
            QDialog::accept();
        } catch (const InputError& error) {
            notes_->setPlainText(tr("It cannot be added: %1.").arg(to_qt(error.problems().front().message)));
        }
        return;
    }
    const auto add_people = [&](const Report& report) {
        import::add_crowd(scene);
        report(1);
    };
    const std::optional<QString> error =
        crowd_->isChecked() ? work_behind_dialog(*this, tr("Adding people…"), add_people) : QString();
    if (error && error->isEmpty()) {
        QDialog::accept();
        guard_([&document = document_, opened = Opened{scene, request_.path, true}] {
            document.simulation().open(opened);
        });
    } else if (error) {
        notes_->setPlainText(*error);
    }
}

} // namespace ochlos::workbench
