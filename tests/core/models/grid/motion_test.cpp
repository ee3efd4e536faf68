// Cells, walls and bodies in the running grid model.
#include <map>

#include <gtest/gtest.h>

#include "models/grid/lattice.hpp"
#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "support/audit.hpp"
#include "support/files.hpp"
#include "support/towns.hpp"

namespace ochlos::test {
namespace {

Scene hard_scene(const std::string& name)
{
    return with(load_scene(project_file("tests/data/cases/" + name + ".json")), {"model=grid"});
}

TEST(GridMotion, AGateOfHalfAMetreIsOpenAtAnyAngleAndCellSize)
{
    Scene scene = hard_scene("narrow-gate");
    scene.injectors[0].count = 20;
    scene.injectors[0].group_sizes = {};
    for (int turn = 0; turn < 24; ++turn) {
        scene.transform = {{0.037 * turn, 0}, 3.75 * turn};
        const Audit result = audit(with(scene, {turn % 4 == 3   ? "cell_size=1"
                                                : turn % 4 == 2 ? "cell_size=0.25"
                                                                : "cell_size=0.4"}));
        EXPECT_EQ(result.fault, "");
        EXPECT_EQ(result.end.arrived, 20) << turn;
    }
}

TEST(GridMotion, NobodyFeelsAnyoneThroughAWallThinnerThanACell)
{
    Scene scene = with(open_ground({0, 0}, {30, 1.2}), {"model=grid", "cell_size=1", "side_margin=1"});
    scene.transform.rotate = 33;
    add_building(scene, rectangle({0, 0.595}, {30, 0.605}));
    add_target(scene, "east", rectangle({29, 0}, {30, 0.59}));
    add_target(scene, "west", rectangle({0, 0.61}, {1, 1.2}));
    add_walker(scene, {1, 0.38}, {"east"});
    Simulation alone({scene});
    Injector& others = add_injector(scene, rectangle({15, 0.61}, {29, 1.2}), 8, {"west"});
    others.group_sizes = {1};
    Simulation beside({scene});
    alone.advance_to(15);
    beside.advance_to(15);
    EXPECT_LT(length(beside.frame().walkers.at(0).position - alone.frame().walkers.at(0).position), 1e-3);
}

TEST(GridMotion, NobodyEntersACellThatIsHeldOrClaimed)
{
    for (const std::string preset : {"default", "paper"}) {
        Scene scene = with(plaza(400, 1.8), {"model=grid", "preset=" + preset, "cell_size=0.5"});
        scene.duration = 20;
        const grid::Lattice lattice(bounds(scene.ground), 0.5);
        int entries = 0;
        watch(scene, [&](const Frame& before, const Frame& now) {
            std::map<std::size_t, int> held;
            for (const Walker& walker : before.walkers) {
                held[lattice.index(lattice.cell_at(walker.position))] += walker.activity != Activity::arrived ? 1 : 0;
            }
            for (const Walker& walker : now.walkers) {
                const Walker* earlier = find_walker(before, walker.id);
                if (earlier != nullptr && lattice.cell_at(earlier->position) != lattice.cell_at(walker.position)) {
                    ASSERT_EQ(held[lattice.index(lattice.cell_at(walker.position))]++, 0)
                        << preset << " at " << now.time;
                    ++entries;
                }
            }
        });
        EXPECT_GT(entries, 1000);
    }
}

TEST(GridMotion, IsSmoothAndShowsNoGridDirections)
{
    for (const double degrees : {0.0, 17.0, 45.0}) {
        Scene scene = hard_scene("head-on");
        scene.transform.rotate = degrees;
        double walked = 0;
        double hardest = 0;
        watch(scene, [&](const Frame& before, const Frame& now) {
            const Walker* earlier = find_walker(before, 1);
            if (const Walker* walker = find_walker(now, 1); walker != nullptr && earlier != nullptr) {
                walked += length(walker->position - earlier->position);
                hardest =
                    now.time > 1 ? std::max<double>(hardest, length(walker->velocity - earlier->velocity) / 0.1) : 0;
            }
        });
        // The straight line is up to 17.1 m. Eight directions would add up to 8%.
        EXPECT_LT(walked, 17.1 * 1.025) << degrees;
        EXPECT_LT(hardest, 3.5) << degrees; // m/s²
    }
}

TEST(GridMotion, TheCityKeepsMoving)
{
    Simulation simulation({load_scene(project_file("scenes/city.json"))});
    EXPECT_EQ(simulation.statistics().present, 10'000);
    simulation.advance_to(45);
    EXPECT_EQ(simulation.statistics().stuck, 0);
    const Frame frame = simulation.frame();
    EXPECT_GT(std::ranges::count_if(frame.walkers, [](const Walker& walker) { return walker.pace > 0.5; }), 9000);
}

TEST(GridView, CollisionsAreSkippedOnlyWhenAskedAndTheViewIsLogged)
{
    const auto run = [](const Scene& scene, Box view) {
        Simulation simulation({scene});
        simulation.change(SetView{view});
        double closest = Box::far;
        while (simulation.time() < 9) {
            simulation.step();
            closest = std::min(closest, closest_pair(simulation.frame()));
        }
        return std::pair(closest, simulation.run());
    };
    Scene scene = open_ground({100, 0}, {120, 4});
    add_target(scene, "east", rectangle({119, 0}, {120, 4}));
    add_target(scene, "west", rectangle({100, 0}, {101, 4}));
    add_walker(scene, {102, 2}, {"east"});
    add_walker(scene, {118, 2}, {"west"});
    scene = with(scene, {"model=grid", "flows=false"});
    const Box middle{{105, 0}, {115, 4}};
    const Box corner{{100, 0}, {101.5, 1}};
    EXPECT_GT(run(scene, corner).first, 0.4);
    scene = with(scene, {"skip_unseen=true"});
    EXPECT_GT(run(scene, middle).first, 0.4);
    const auto [closest, logged] = run(scene, corner);
    EXPECT_LT(closest, 0.15);

    const Folder folder;
    Simulation recorded(logged);
    record(recorded, folder / "run.sqlite", 1);
    EXPECT_EQ(load_run(folder / "run.sqlite").log, (std::vector<Change>{{0, SetView{corner}}}));
    EXPECT_THROW(recorded.change(SetView{Box{}}), InputError);
}

TEST(GridOverlays, ShowTheMapAndChangeNothing)
{
    Simulation simulation({four_blocks(200)});
    Simulation unwatched({four_blocks(200)});
    simulation.advance_to(5);
    const Box everything = bounds(simulation.world().walkable());
    const Overlay cells = simulation.overlay({"cells", everything, 0.1});
    std::map<std::string, double> areas;
    for (const Overlay::Patch& patch : cells.patches) {
        areas[cells.kinds.at(patch.kind).label] += patch.box.size().x * patch.box.size().y;
    }
    EXPECT_NEAR(areas["pavement"], 4 * (36 * 26 - 30 * 20), 100);
    EXPECT_NEAR(areas["crossing"], 8 * 6 * 3, 20);
    EXPECT_GT(simulation.overlay({"directions", everything, 0.04}).arrows.size(), 1000);
    EXPECT_GT(simulation.overlay({"tiles", everything, 0.1}).patches.size(), 200);
    EXPECT_TRUE(simulation.overlay({"no such thing", everything, 0.1}).kinds.empty());
    simulation.advance_to(8);
    unwatched.advance_to(8);
    EXPECT_EQ(simulation.state_hash(), unwatched.state_hash());
}

} // namespace
} // namespace ochlos::test
