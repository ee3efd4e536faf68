// What the commands need of Qt. Without it, they write no pictures.
#pragma once

#include <filesystem>
#include <memory>

#include "study/plots.hpp"

namespace ochlos::cli {

/// Qt has fonts only in an application. This one opens no window, and lasts as long as the result is held.
/// Null in a build without Qt.
std::shared_ptr<void> start_lettering();

/// Throws InputError unless `--plots` names one that can be drawn.
void require_plot_format(const std::string& format);

/// While lettering is held.
void draw_plot(const study::Plot& plot, const std::filesystem::path& path);

} // namespace ochlos::cli
