#include <gtest/gtest.h>

#include "ochlos/scene_file.hpp"
#include "support/audit.hpp"
#include "support/files.hpp"

namespace ochlos::test {
namespace {

Scene argos() { return load_scene(project_file("scenes/argos.json")); }

TEST(Argos, SaysWhatIsKnownAndUsesThePapersValues)
{
    const World world(argos());
    EXPECT_TRUE(world.warnings().empty());
    EXPECT_NE(world.layout().description.find("schematic"), std::string::npos);
    EXPECT_GE(world.layout().buildings.size(), 12U);
    for (const Building& monument : world.layout().buildings) {
        const bool invented =
            monument.description.starts_with("Invented") && monument.certainty == Certainty::conjecture;
        EXPECT_TRUE(invented ||
                    (!monument.name.empty() && !monument.source.empty() && monument.certainty != Certainty::unstated))
            << monument.name;
    }
    const ParameterValues square = Tuning(argos()).values();
    EXPECT_EQ(std::tuple(square.at("d1"), square.at("d2"), square.at("d3"), square.at("speed_mean")),
              std::tuple(1, 3, 5, 1.5));
}

TEST(Argos, HoldsItsCrowdForTenMinutesWithNobodyStuckAndFewOnTheTrack)
{
    const Scene flat = flatten(argos());
    const Shape track = std::ranges::find(flat.zones, "Race track", &Zone::name)->area;
    Simulation simulation({argos()});
    const double walkable = area(simulation.world().walkable());
    double on_track = 0;
    double everyone = 0;
    for (int second = 0; second <= 600; ++second) {
        simulation.advance_to(second);
        const Statistics now = simulation.statistics();
        ASSERT_EQ(now.stuck, 0) << second;
        ASSERT_GE(now.present, 500) << second;
        ASSERT_NEAR(walkable / static_cast<double>(now.present), 15, 2) << second;
        for (const Walker& walker : simulation.frame().walkers) {
            on_track += inside(track, walker.position) ? 1 : 0;
            everyone += 1;
        }
    }
    EXPECT_GT(simulation.statistics().arrived, 700);
    EXPECT_LT(on_track / everyone, 0.2 * area(track) / walkable);
}

} // namespace
} // namespace ochlos::test
