#pragma once

#include <QWidget>

#include "workbench/document/document.hpp"

class QComboBox;
class QLabel;
class QTableWidget;

namespace ochlos::workbench {

/// One plot of all the runs in the window, and their figures side by side.
class MeasurePanel : public QWidget {
public:
    explicit MeasurePanel(Document& document);

    /// Null if there is nothing to show.
    [[nodiscard]] const study::Plot* plot() const { return plot_ ? &*plot_ : nullptr; }
    /// As SVG, PDF, PNG or CSV, or a map as GeoTIFF, by the ending.
    void save_plot_to(const QString& name);
    /// The tables and plots of every run, in a folder that is made if need be.
    void save_all_to(const QString& folder);

private:
    class Canvas;

    void refresh();
    void list_plots();
    void fill_table();
    [[nodiscard]] FrameRange range_of(const Survey& survey) const;

    Document& document_;
    QComboBox* choice_;
    QComboBox* range_;
    QLabel* state_;
    Canvas* canvas_;
    QTableWidget* table_;
    std::vector<study::PlotChoice> choices_;
    std::optional<study::Plot> plot_;
};

} // namespace ochlos::workbench
