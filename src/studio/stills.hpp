// Single pictures as the bytes of their files, each with the stamp of its runs.
#pragma once

#include <functional>
#include <optional>

#include <QImage>

namespace ochlos::studio {

struct Page {
    /// A figure's lettering is 6 to 7 points high at this scale.
    static constexpr double units_per_millimetre = 5;

    QSizeF size;
    std::function<void(QPainter&)> paint;
    QString title = "Crowd simulation";
};

std::string png_file(QImage image, const std::string& stamp, std::optional<double> dpi = {});
std::string svg_file(const Page& page, const std::string& stamp);
std::string pdf_file(const Page& page, const std::string& stamp);

} // namespace ochlos::studio
