// A slice of what bench-endurance does with a thousand sites.
#include "support/every_model.hpp"
#include "support/random_sites.hpp"

namespace ochlos::test {
namespace {

class Endurance : public testing::TestWithParam<const char*> {};

TEST_P(Endurance, RoughSitesEmptyWithNobodyInAWall)
{
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        const Audit found = audit(rough_site(seed, GetParam()));
        EXPECT_EQ(found.fault, "") << seed;
        EXPECT_GT(found.end.arrived, 0) << seed;
        EXPECT_EQ(found.end.present + found.end.waiting, 0) << seed;
    }
}

TEST_P(Endurance, OppositeFlowsClearACrookedPassageForOne)
{
    // One has a dead end at its bend, and the other a throng behind it.
    for (const std::uint64_t site : {411U, 927U}) {
        Scene scene = rough_site(site, GetParam());
        for (const std::uint64_t later : {0U, 7U, 13U, 23U}) {
            scene.seed = site + later;
            Simulation simulation({scene}, {.threads = 1});
            simulation.advance_to(scene.duration);
            EXPECT_EQ(simulation.statistics().present, 0) << site << " with seed " << scene.seed;
        }
    }
}

TEST_P(Endurance, NoTuningPutsAnyoneInAWall)
{
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        EXPECT_EQ(audit_while_tuned(seed, GetParam()).fault, "") << seed;
    }
}

INSTANTIATE_TEST_SUITE_P(EveryModel, Endurance, every_model(), [](const auto& info) { return test_name(info.param); });

} // namespace
} // namespace ochlos::test
