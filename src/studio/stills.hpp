// Single pictures as the bytes of their files, each with the stamp of its runs.
#pragma once

#include <optional>

#include <QImage>

namespace ochlos::studio {

class Sheet;

std::string png_file(QImage image, const std::string& stamp, std::optional<double> dpi = {});
std::string svg_file(Sheet& sheet, double time, const std::string& stamp);
std::string pdf_file(Sheet& sheet, double time, const std::string& stamp);

} // namespace ochlos::studio
