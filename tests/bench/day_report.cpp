// The memory that the window takes while a day goes by in the agora of Argos. It needs a display.
#include <clocale>
#include <fstream>

#include <QApplication>
#include <fmt/format.h>
#include <unistd.h>

#include "ochlos/scene_file.hpp"
#include "support/files.hpp"
#include "workbench/main_window.hpp"

namespace {

using namespace ochlos;

double resident_megabytes()
{
    double mapped = 0;
    double resident = 0;
    std::ifstream("/proc/self/statm") >> mapped >> resident;
    return resident * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

} // namespace

int main(int argc, char** argv)
{
    const test::Folder home;
    qputenv("XDG_CONFIG_HOME", (home / "config").c_str());
    qputenv("XDG_DATA_HOME", (home / "data").c_str());
    const QApplication application(argc, argv);
    static_cast<void>(std::setlocale(LC_NUMERIC, "C"));
    constexpr double hour = 3600;
    Scene scene = load_scene(test::project_file("scenes/argos.json"));
    scene.duration = 24 * hour;
    save_scene(scene, home / "day.json");

    workbench::MainWindow window;
    window.resize(1366, 768);
    window.show();
    window.open(home / "day.json");
    workbench::Document& document = window.document();
    QObject::connect(&document, &workbench::Document::opened,
                     [&] { document.simulation().set_speed(std::numeric_limits<double>::infinity()); });
    fmt::print("| Hour | Present | Stuck | Arrived | MB |\n|---|---|---|---|---|\n");
    int hours = 1;
    QObject::connect(&document, &workbench::Document::advanced, [&] {
        if (const auto& moment = document.moment(); moment->reached > hours * hour - 0.01) {
            const Statistics& now = moment->statistics;
            fmt::print("| {} | {} | {} | {} | {:.0f} |\n", hours, now.present, now.stuck, now.arrived,
                       resident_megabytes());
            static_cast<void>(std::fflush(stdout));
            if (++hours > 24) {
                QApplication::exit();
            }
        }
    });
    return QApplication::exec();
}
