#include "workbench/panels/sweep_panel.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QMenu>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QStackedWidget>
#include <QStandardPaths>

#include "ochlos/installation.hpp"
#include "scene/files.hpp"
#include "studio/plot_painter.hpp"
#include "workbench/document/document.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/panels/result_table.hpp"
#include "workbench/panels/sweep_form.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {

class SweepPanel::Canvas : public QWidget {
public:
    explicit Canvas(const SweepPanel& panel) : panel_(panel) { setMinimumSize(260, 170); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.fillRect(rect(), palette().base());
        const std::vector<sweep::NamedPlot>& plots = panel_.outcome_.plots;
        if (const auto chosen = static_cast<std::size_t>(panel_.choice_->currentIndex()); chosen < plots.size()) {
            studio::paint_plot(painter, size(), plots[chosen].plot,
                               {palette().base().color(), palette().text().color(), false});
        }
    }

private:
    const SweepPanel& panel_;
};

SweepPanel::SweepPanel(Document& document)
    : document_(document), form_(new SweepForm(document)), start_(new QPushButton), more_(new QPushButton(tr("Files"))),
      progress_(new QProgressBar), choice_(new QComboBox), pages_(new QStackedWidget),
      table_(new ResultTable("sweep table")), note_(new QLabel(tr("Tick what to vary, and press Run.")))
{
    setObjectName("sweep");
    start_->setObjectName("run sweep");
    note_->setObjectName("sweep note");
    note_->setTextFormat(Qt::PlainText);
    note_->setWordWrap(true);
    choice_->setObjectName("sweep plot");
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    progress_->setFormat(tr("%v of %m runs"));
    auto* menu = new QMenu(this);
    menu->addAction(tr("Run a sweep file…"), this, [this] {
        run_file(QFileDialog::getOpenFileName(this, tr("Run a sweep file"), recent_folder(), tr("Sweep (*.json)")));
    });
    menu->addAction(tr("Save as a sweep file…"), this, [this] {
        save_sweep_to(ask_where_to_save(*this, tr("Save the sweep"), tr("Sweep (*.json)"), "sweep"));
    });
    save_results_ = menu->addAction(tr("Save the results…"), this, [this] {
        save_results_to(QFileDialog::getExistingDirectory(this, tr("Save the results in"), recent_folder()));
    });
    more_->setMenu(menu);
    lay_out();
    setEnabled(false);

    connect(start_, &QPushButton::clicked, this, [this] { sweeping_ ? sweeping_->stop() : start({}); });
    connect(&timer_, &QTimer::timeout, this, &SweepPanel::poll);
    connect(choice_, &QComboBox::currentIndexChanged, this, &SweepPanel::show_choice);
    connect(&document, &Document::opened, this, [this] { setEnabled(true); });
    show_state();
}

void SweepPanel::lay_out()
{
    pages_->addWidget(new Canvas(*this));
    pages_->addWidget(table_);
    auto* controls = new QHBoxLayout;
    controls->addWidget(start_);
    controls->addWidget(progress_, 1);
    controls->addWidget(choice_, 1);
    controls->addWidget(more_);
    auto* results = new QVBoxLayout;
    results->setSpacing(2);
    results->addLayout(controls);
    results->addWidget(pages_, 1);
    results->addWidget(note_);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 2, 6, 2);
    row->addWidget(form_, 4);
    row->addLayout(results, 3);
}

void SweepPanel::run_file(const QString& name)
{
    if (!name.isEmpty() && !sweeping_) {
        start(to_path(name));
    }
}

void SweepPanel::start(const std::filesystem::path& file)
{
    try {
        const std::string text = file.empty() ? form_->sweep_file() : read_file(file);
        const sweep::Plan plan = sweep::parse_plan(text, file, example_scenes());
        sweep_file_ = sweep::self_contained(text, plan);
        // Kept between launches, so that closing the window loses no finished run.
        const std::filesystem::path cache = to_path(QStandardPaths::writableLocation(QStandardPaths::CacheLocation));
        folder_ = file.empty() ? cache / "sweeps" / sweep::stamp_of(plan) : sweep::usual_folder(file);
        progress_->setRange(0, static_cast<int>(plan.runs()));
        progress_->setValue(0);
        outcome_ = {};
        choice_->clear();
        note_->clear();
        sweeping_ = std::make_unique<Sweeping>(plan, folder_);
        timer_.start(100);
    } catch (const InputError& error) {
        // A place in the form's own file would mean nothing.
        note_->setText(to_qt(file.empty() ? error.problems().front().message : error.what()));
    }
    show_state();
}

void SweepPanel::poll()
{
    progress_->setValue(static_cast<int>(sweeping_->runs_done()));
    if (std::optional<Sweeping::Outcome> outcome = sweeping_->take_outcome()) {
        timer_.stop();
        sweeping_.reset();
        outcome_ = std::move(*outcome);
        note_->setText(to_qt(outcome_.note));
        table_->fill(outcome_.table);
        for (const auto& [file, plot] : outcome_.plots) {
            choice_->addItem(plot.x_label.empty() ? to_qt(plot.y_label)
                                                  : tr("%1 against %2").arg(to_qt(plot.y_label), to_qt(plot.x_label)));
        }
        choice_->addItem(tr("Table of means and 95% intervals"));
        show_state();
    }
}

void SweepPanel::show_state()
{
    form_->setEnabled(!sweeping_);
    more_->setEnabled(!sweeping_);
    start_->setText(sweeping_ ? tr("Stop") : tr("Run"));
    progress_->setVisible(sweeping_ != nullptr);
    choice_->setVisible(sweeping_ == nullptr);
    choice_->setEnabled(outcome_.has_tables);
    save_results_->setEnabled(outcome_.has_tables);
    show_choice();
}

void SweepPanel::show_choice()
{
    pages_->setCurrentIndex(choice_->currentIndex() == std::ssize(outcome_.plots) ? 1 : 0);
    pages_->currentWidget()->update();
}

void SweepPanel::save_sweep_to(const QString& name)
{
    save_or_complain(document_, name, [&] { write_file(to_path(name), form_->sweep_file()); });
}

void SweepPanel::save_results_to(const QString& folder)
{
    save_or_complain(document_, folder, [&] {
        const std::filesystem::path path = to_path(folder);
        prepare_folder(path);
        sweep::write_tables(sweep::Ledger(sweep::parse_plan(sweep_file_, {}), folder_), path);
        write_file(path / "sweep-as-run.json", sweep_file_);
        for (const auto& [file, plot] : outcome_.plots) {
            studio::save_plot(plot, path / (file + ".svg"));
        }
    });
}

} // namespace ochlos::workbench
