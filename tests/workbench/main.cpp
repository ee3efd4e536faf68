#include <clocale>

#include <QApplication>
#include <gtest/gtest.h>

#include "support/files.hpp"

int main(int argc, char** argv)
{
    testing::InitGoogleTest(&argc, argv);
    const ochlos::test::Folder home; // keeps the user's own settings and unsaved work out of it
    qputenv("XDG_CONFIG_HOME", (home / "config").c_str());
    qputenv("XDG_CACHE_HOME", (home / "cache").c_str());
    qputenv("XDG_DATA_HOME", (home / "data").c_str());
    const QApplication application(argc, argv);
    static_cast<void>(std::setlocale(LC_NUMERIC, "C"));
    QApplication::setOrganizationName("Ochlos");
    QApplication::setApplicationName("Ochlos");
    QApplication::setQuitOnLastWindowClosed(false);
    return RUN_ALL_TESTS();
}
