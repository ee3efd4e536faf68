#include "lettering.hpp"

#include "scene/wording.hpp"

#ifdef OCHLOS_RENDERS
#include <QGuiApplication>

#include "studio/plot_painter.hpp"
#else
#include <iostream>
#endif

namespace ochlos::cli {

#ifdef OCHLOS_RENDERS

std::shared_ptr<void> start_lettering()
{
    static int count = 1;
    static std::string name = "ochlos";
    static char* arguments = name.data();
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false"); // a cluster's job has no runtime folder, and needs none
    qunsetenv("QT_QPA_PLATFORMTHEME");
    auto application = std::make_shared<QGuiApplication>(count, &arguments);
    static_cast<void>(std::setlocale(LC_NUMERIC, "C")); // Qt adopts the user's
    return application;
}

void draw_plot(const study::Plot& plot, const std::filesystem::path& path) { studio::save_plot(plot, path); }

#else

std::shared_ptr<void> start_lettering()
{
    std::cerr << "warning: this ochlos was built without Qt, so it writes tables but no plots\n";
    return nullptr;
}

void draw_plot(const study::Plot& /*plot*/, const std::filesystem::path& /*path*/) {}

#endif

void require_plot_format(const std::string& format)
{
    if (const std::vector<std::string> known{"svg", "pdf", "png"}; std::ranges::count(known, format) == 0) {
        throw InputError(unknown("format", format, known));
    }
}

} // namespace ochlos::cli
