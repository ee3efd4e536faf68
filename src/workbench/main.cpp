#include <clocale>
#include <iostream>

#include <QApplication>
#include <QIcon>

#include "ochlos/installation.hpp"
#include "scene/examples.hpp"
#include "workbench/main_window.hpp"

namespace {

constexpr const char* usage =
    "Usage: ochlos-workbench [FILE]\n"
    "Opens a scene (.json), a recording (.sqlite), trajectories or an image of a town's buildings;\n"
    "without FILE, the agora of Argos.\n";

bool has_display()
{
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

} // namespace

int main(int argc, char** argv)
{
    // Before Qt starts, so that these work without a display.
    const std::string_view first = argc > 1 ? argv[1] : "";
    if (first == "--help" || first == "-h" || first == "--version") {
        std::cout << (first == "--version" ? "ochlos-workbench " + std::string(ochlos::version()) + "\n" : usage);
        return 0;
    }
    if (!has_display()) {
        std::cerr << "error: there is no display to open a window on; `ochlos run SCENE` needs none\n";
        return 1;
    }
    const QApplication application(argc, argv); // removes Qt's own arguments
    static_cast<void>(std::setlocale(LC_NUMERIC, "C")); // Qt adopts the user's, whose decimal comma would break WKT
    QApplication::setOrganizationName("Ochlos");
    QApplication::setApplicationName("Ochlos");
    QApplication::setDesktopFileName("ochlos");
    QApplication::setWindowIcon(
        QIcon(QApplication::applicationDirPath() + "/../share/icons/hicolor/scalable/apps/ochlos.svg"));
    if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
        std::cerr << usage;
        return 2;
    }
    ochlos::workbench::MainWindow window;
    const std::vector<std::filesystem::path> examples = ochlos::example_scenes();
    window.show();
    if (argc == 2 || !examples.empty()) {
        window.open(argc == 2 ? ochlos::file_or_example(argv[1], examples) : examples.front());
    }
    window.offer_recovery();
    return QApplication::exec();
}
