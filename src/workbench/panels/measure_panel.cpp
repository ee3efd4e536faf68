#include "workbench/panels/measure_panel.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QSplitter>
#include <QTableWidget>

#include "gis/gis.hpp"
#include "scene/files.hpp"
#include "studio/plot_painter.hpp"
#include "study/site_maps.hpp"
#include "study/tables.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

using Kind = study::PlotChoice::Kind;

bool of_a_gauge(const study::PlotChoice& choice) { return choice.kind <= Kind::diagram; }

/// The figures that go with a plot: those of its line, of its area, or of the whole crowd.
std::vector<study::Figure> figures_for(const study::PlotChoice& choice, const Survey& survey, FrameRange range)
{
    using Of = study::Figure::Of;
    const Of of = choice.kind <= Kind::flow ? Of::line : of_a_gauge(choice) ? Of::area : Of::crowd;
    const std::string gauge = of == Of::line   ? survey.lines.at(choice.index).name
                              : of == Of::area ? survey.areas.at(choice.index).name
                                               : "";
    std::vector<study::Figure> figures = study::figures_of(survey, range);
    std::erase_if(figures, [&](const study::Figure& figure) { return figure.of != of || figure.gauge != gauge; });
    return figures;
}

} // namespace

class MeasurePanel::Canvas : public QWidget {
public:
    explicit Canvas(const MeasurePanel& panel) : panel_(panel) { setMinimumSize(260, 170); }
    [[nodiscard]] QSize sizeHint() const override { return {600, 230}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.fillRect(rect(), palette().base());
        if (const study::Plot* plot = panel_.plot()) {
            const bool timed = plot->x_label == "time, s";
            studio::paint_plot(painter, size(), *plot,
                               {palette().base().color(), palette().text().color(), false,
                                timed ? std::optional(panel_.document_.moment()->clock) : std::nullopt});
        }
    }

private:
    const MeasurePanel& panel_;
};

MeasurePanel::MeasurePanel(Document& document)
    : document_(document), choice_(new QComboBox), range_(new QComboBox), state_(new QLabel),
      canvas_(new Canvas(*this)), table_(new QTableWidget)
{
    setObjectName("measure");
    choice_->setObjectName("plot");
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choice_->setMinimumContentsLength(24);
    choice_->setMaxVisibleItems(24);
    range_->setObjectName("range");
    range_->addItems({tr("Steady part"), tr("Whole run")});
    range_->setToolTip(
        tr("<p>What the figures cover. The steady part lasts from when a fifth of the people have crossed "
           "the first line until four fifths have. Without ten such people it is the whole run.</p>"));
    state_->setObjectName("survey state");
    state_->setTextFormat(Qt::PlainText);
    state_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    table_->setObjectName("figure table");
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    table_->setShowGrid(false);
    auto* save_plot = new QPushButton(tr("Save plot…"));
    auto* save_all = new QPushButton(tr("Save all…"));
    save_all->setToolTip(tr("Every table as CSV and every plot as SVG, in one folder"));

    auto* row = new QHBoxLayout;
    row->addWidget(choice_);
    row->addWidget(state_, 1);
    row->addWidget(range_);
    row->addWidget(save_plot);
    row->addWidget(save_all);
    auto* halves = new QSplitter;
    halves->addWidget(canvas_);
    halves->addWidget(table_);
    halves->setChildrenCollapsible(false);
    halves->setSizes({2000, 1100});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 2, 6, 2);
    column->addLayout(row);
    column->addWidget(halves, 1);

    connect(&document.measuring(), &Measuring::surveyed, this, &MeasurePanel::refresh);
    connect(choice_, &QComboBox::currentIndexChanged, this, &MeasurePanel::refresh);
    connect(range_, &QComboBox::currentIndexChanged, this, &MeasurePanel::refresh);
    connect(save_plot, &QPushButton::clicked, this, [this] {
        const QString name =
            plot_ ? ask_where_to_save(*this, tr("Save the plot"),
                                      tr("SVG (*.svg);;PDF (*.pdf);;PNG (*.png);;") +
                                          (plot_->map ? tr("GeoTIFF (*.tif)") : tr("Its points (*.csv)")),
                                      to_qt(choices_.at(static_cast<std::size_t>(choice_->currentIndex())).file))
                  : QString();
        if (!name.isEmpty()) {
            save_plot_to(name);
        }
    });
    connect(save_all, &QPushButton::clicked, this, [this] {
        const QString folder =
            plot_ ? QFileDialog::getExistingDirectory(this, tr("Save all in"), recent_folder()) : QString();
        if (!folder.isEmpty()) {
            save_all_to(folder);
        }
    });
}

/// A gauge that has just been drawn is the one that the user wants to see.
void MeasurePanel::list_plots()
{
    const std::vector<study::Source>& sources = document_.measuring().surveys().sources;
    const std::vector<study::PlotChoice> former = std::exchange(
        choices_, sources.empty() ? std::vector<study::PlotChoice>{} : study::plot_choices(*sources[0].survey));
    if (former == choices_) {
        return;
    }
    const QSignalBlocker blocker(choice_);
    const int before = choice_->currentIndex();
    const QString title = choice_->currentText();
    choice_->clear();
    std::ranges::for_each(choices_, [&](const study::PlotChoice& choice) { choice_->addItem(to_qt(choice.title)); });
    const auto fresh = std::ranges::find_if(choices_, [&](const study::PlotChoice& choice) {
        return std::ranges::count(former, choice.title, &study::PlotChoice::title) == 0;
    });
    choice_->setCurrentIndex(former.size() == choices_.size() ? before
                             : fresh != choices_.end()        ? static_cast<int>(fresh - choices_.begin())
                                                              : std::max(choice_->findText(title), 0));
}

FrameRange MeasurePanel::range_of(const Survey& survey) const
{
    return range_->currentIndex() == 0 ? survey.usual_frames() : survey.frames;
}

void MeasurePanel::fill_table()
{
    const std::vector<study::Source>& sources = document_.measuring().surveys().sources;
    const auto put = [&](int row, int column, const QString& text) {
        table_->setItem(row, column, new QTableWidgetItem(text));
    };
    table_->setColumnCount(static_cast<int>(sources.size()));
    QStringList labels;
    QStringList quantities;
    for (const study::Source& source : sources) {
        const Survey& survey = *source.survey;
        const FrameRange range = range_of(survey);
        const auto figures = figures_for(choices_.at(static_cast<std::size_t>(choice_->currentIndex())), survey, range);
        const auto column = static_cast<int>(labels.size());
        labels << fontMetrics().elidedText(to_qt(source.label), Qt::ElideRight, 130);
        quantities = QStringList{tr("Over")};
        table_->setRowCount(static_cast<int>(figures.size()) + 1);
        put(0, column,
            tr("%1 – %2 s")
                .arg(survey.seconds(range.first) + source.shift, 0, 'f', 0)
                .arg(survey.seconds(std::max(range.last, range.first)) + source.shift, 0, 'f', 0));
        for (const study::Figure& figure : figures) {
            put(static_cast<int>(quantities.size()), column, to_qt(figure.text()));
            quantities << capitalised(to_qt(figure.quantity).replace('_', ' '));
        }
    }
    table_->setRowCount(static_cast<int>(quantities.size()));
    table_->setHorizontalHeaderLabels(labels);
    table_->setVerticalHeaderLabels(quantities);
}

void MeasurePanel::refresh()
{
    const Surveys& surveys = document_.measuring().surveys();
    list_plots();
    plot_.reset();
    if (!choices_.empty()) {
        plot_ = study::make_plot(choices_.at(static_cast<std::size_t>(choice_->currentIndex())), surveys.sources);
    }
    fill_table();
    state_->setText(!surveys.error.empty() ? to_qt(surveys.error)
                    : surveys.reached      ? tr("Measured up to %L1 s…").arg(*surveys.reached, 0, 'f', 0)
                    : std::ranges::none_of(choices_, of_a_gauge)
                        ? tr("Draw a gauge line or area for flow, density and speed.")
                        : QString());
    canvas_->update();
}

void MeasurePanel::save_plot_to(const QString& name)
{
    save_or_complain(document_, name, [&] {
        const study::PlotChoice& choice = choices_.at(static_cast<std::size_t>(choice_->currentIndex()));
        if (choice.kind == Kind::map && ending_of(to_path(name)).starts_with(".tif")) {
            const Survey& survey = *document_.measuring().surveys().sources.at(0).survey;
            gis::save_geotiff(study::raster_of(survey, static_cast<Survey::Map::Kind>(choice.index)),
                              document_.editor().latest().georeference, to_path(name));
        } else {
            studio::save_plot(plot_.value(), to_path(name));
        }
    });
}

void MeasurePanel::save_all_to(const QString& folder)
{
    save_or_complain(document_, folder, [&] {
        const std::filesystem::path path = to_path(folder);
        const std::vector<study::Source>& sources = document_.measuring().surveys().sources;
        std::filesystem::create_directories(path);
        for (std::size_t i = 0; i < sources.size(); ++i) {
            const std::string prefix = sources.size() == 1 ? "" : "run-" + std::to_string(i + 1) + "-";
            for (const auto& [name, text] : study::csv_files(*sources[i].survey, range_of(*sources[i].survey))) {
                write_file(path / (prefix + name), text);
            }
        }
        for (const study::PlotChoice& choice : choices_) {
            studio::save_plot(study::make_plot(choice, sources), path / (choice.file + ".svg"));
        }
    });
}

} // namespace ochlos::workbench
