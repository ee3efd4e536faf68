#include <sstream>

#include <gtest/gtest.h>

#include "geometry/overlay.hpp"
#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "recording/database.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

/// One walker at 1 m/s, at map coordinates.
Scene lane()
{
    Scene scene = open_ground({651900, -4166204}, {651920, -4166200});
    scene.name = "'); DROP TABLE metadata; -- in cm, framerate: 1";
    scene.duration = 10;
    add_target(scene, "out", rectangle({651919, -4166204}, {651920, -4166200}));
    add_walker(scene, {651901, -4166202}, {"out"}, 1);
    return scene;
}

std::string answer(const std::filesystem::path& path, const char* sql)
{
    Database database(path, Database::Access::read);
    Statement statement = database.prepare(sql);
    return statement.next_row() ? statement.text(0) : "no row";
}

TEST(Trajectory, TextHasPedPysHeaderAndEvenFramesAtAnyRate)
{
    const Folder folder;
    for (const int fps : {25, 7, 60}) {
        Simulation simulation({lane()});
        ASSERT_TRUE(record(simulation, folder / "run.TXT", fps));
        const std::vector<std::string> lines = lines_of(folder / "run.TXT");
        ASSERT_EQ(std::ssize(lines), 3 + 10 * fps + 1);
        EXPECT_EQ(lines[1], "# framerate: " + std::to_string(fps));
        EXPECT_EQ(lines[2], "# id frame x/m y/m z/m");
        EXPECT_EQ(lines[3], "1 0 651901.0000 -4166202.0000 0");
        const auto x_on = [&](std::size_t line) {
            double value = 0;
            std::istringstream(lines[line]) >> value >> value >> value;
            return value;
        };
        for (std::size_t line = lines.size() / 2; line < lines.size(); ++line) {
            EXPECT_NEAR(x_on(line) - x_on(line - 1), 1.0 / fps, 2e-4);
        }
    }
}

TEST(Trajectory, CsvHasTimesAndVelocities)
{
    const Folder folder;
    Simulation simulation({lane()});
    record(simulation, folder / "run.csv", 2);
    const std::vector<std::string> lines = lines_of(folder / "run.csv");
    EXPECT_EQ(lines.front(), "id,frame,time,x,y,vx,vy,injector");
    EXPECT_TRUE(lines.back().starts_with("1,20,10.0000,651910.")) << lines.back();
    EXPECT_TRUE(lines.back().ends_with(",-4166202.0000,1.0000,0.0000,0")) << lines.back();
}

TEST(Recording, HasJuPedSimsTablesAndRepeatsTheRun)
{
    const Folder folder;
    const auto path = folder / "run.sqlite";
    Simulation simulation(
        {lane(), {{10, SetParameter{"speed_factor", 0.5}}, {30, SetPreset{"paper"}}, {40, SetParameter{"k1"}}}});
    EXPECT_FALSE(record(simulation, path, 10, [&] { return simulation.time() < 4; }));
    EXPECT_EQ(answer(path, "SELECT group_concat(key || '=' || value, ' ') FROM metadata"),
              "fps=10 version=2 xmax=651920 xmin=651900 ymax=-4166200 ymin=-4166204");
    EXPECT_EQ(answer(path, "SELECT count(*) FROM trajectory_data JOIN frame_data USING (frame) "
                           "JOIN geometry ON hash = geometry_hash JOIN ochlos_people USING (id) WHERE ori_x > 0.99"),
              "41");
    EXPECT_EQ(area(parse_wkt(answer(path, "SELECT wkt FROM geometry"))), 80);

    Simulation again(load_run(path));
    EXPECT_EQ(again.run().scene.name, lane().name);
    EXPECT_EQ(again.run().log, simulation.run().log);
    again.advance_to(100);
    EXPECT_EQ(again.state_hash(), simulation.state_hash());
}

TEST(Recording, Version1OpensWhole)
{
    const auto path = project_file("tests/data/recording-v1.sqlite");
    const ochlos::Run run = load_run(path);
    EXPECT_TRUE(run.scene == load_scene(project_file("tests/data/scene-v1.json")));
    EXPECT_EQ(run.log, (std::vector<Change>{
                           {20, SetParameter{"k2", 1.5}}, {40, SetPreset{"default", 1}}, {60, SetParameter{"d1"}}}));
    EXPECT_EQ(answer(path, "SELECT count(DISTINCT id) || ' ' || max(frame) FROM trajectory_data"), "8 25");
}

TEST(Recording, ThoseOfEarlierVersionsRunAsTheyDidThoughThePresetsHaveChanged)
{
    // The hashes are as those versions print them.
    for (const auto& [name, hash] : {std::pair{"tests/data/recording-v1.sqlite", 0x9d74a3ad2b4f594dULL},
                                     {"tests/data/recording-v1-0.2.sqlite", 0x1b61c69f8de15187ULL},
                                     {"tests/data/recording-v1-0.3.sqlite", 0xaa3ae3d6a165ddeeULL}}) {
        Simulation simulation(load_run(project_file(name)));
        simulation.advance_to(1e6);
        EXPECT_EQ(simulation.state_hash(), hash) << name;
    }
}

TEST(Recording, AFailedRunLeavesTheOldFileAndNoOther)
{
    for (const char* name : {"old.txt", "old.csv", "old.sqlite"}) {
        const Folder folder;
        Simulation simulation({lane()});
        const auto fail = [&] { return simulation.time() < 1 ? true : throw std::runtime_error("power cut"); };
        EXPECT_THROW(record(simulation, folder.write(name, "precious"), 25, fail), std::runtime_error);
        EXPECT_EQ(contents(folder / name), "precious");
        EXPECT_EQ(folder.names(), std::vector<std::string>{name});
        EXPECT_THROW(load_run(folder / name), InputError);
    }
}

} // namespace
} // namespace ochlos::test
