// Draws a plot, for the window and for files alike.
#pragma once

#include <filesystem>

#include <QColor>
#include <QSizeF>

#include "study/plots.hpp"

class QPainter;

namespace ochlos::studio {

struct PlotLook {
    QColor paper = Qt::white;
    QColor ink{0x35, 0x30, 0x2a};
    bool titled = true;
    std::optional<double> cursor = {}; ///< on the horizontal axis
};

void paint_plot(QPainter& painter, QSizeF size, const study::Plot& plot, const PlotLook& look = {});

/// As SVG, PDF, PNG or CSV, by the ending. Needs a QGuiApplication. Throws InputError for another ending.
void save_plot(const study::Plot& plot, const std::filesystem::path& path);

} // namespace ochlos::studio
