// How the time from a file to a running crowd grows with the town.
#include <chrono>
#include <utility>

#include <fmt/format.h>

#include "gis/gis.hpp"
#include "support/files.hpp"
#include "support/plans.hpp"

int main()
{
    using namespace ochlos;
    using Clock = std::chrono::steady_clock;
    const test::Folder folder;
    gis::read_plan(folder.write("first.geojson", test::town_in_degrees(4))); // GDAL sets itself up once
    fmt::print(
        "| Buildings | Import, s | People, s | Start, s | All, s | Against a tenth |\n|---|---|---|---|---|---|\n");
    double before = 0;
    for (int buildings = 500; buildings <= 50'000; buildings *= 10) {
        const auto file = folder.write("town.geojson", test::town_in_degrees(buildings));
        auto mark = Clock::now();
        const auto lap = [&] {
            const auto start = std::exchange(mark, Clock::now());
            return std::chrono::duration<double>(mark - start).count();
        };
        Scene scene = import::make_scene(gis::read_plan(file)).scene;
        const double importing = lap();
        import::add_crowd(scene);
        const double peopling = lap();
        Simulation({scene}).step();
        const double starting = lap();
        const double all = importing + peopling + starting;
        fmt::print("| {} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {} |\n", buildings, importing, peopling, starting, all,
                   before > 0 ? fmt::format("{:.1f} times", all / before) : "");
        before = all;
    }
}
