#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "models/particle/pair_forces.hpp"
#include "ochlos/model.hpp"
#include "ochlos/random.hpp"

namespace ochlos::particle {
namespace {

struct Body {
    Vec2f position;
    Vec2f velocity;
    Law law;
};

Settings paper() { return read_settings(fields(), require_model("particle").resolve({"paper"})); }

/// With no asymmetry, as under the `paper` preset.
std::vector<Vec2> kernel_forces(const std::vector<Body>& bodies, const std::string& simd,
                                std::span<const Screen> screens = {})
{
    const auto count = static_cast<std::uint32_t>(bodies.size());
    PairColumns columns;
    columns.resize(count);
    std::vector<Subject> subjects(count);
    for (std::uint32_t i = 0; i < count; ++i) {
        columns.store(i, bodies[i].position, bodies[i].velocity, bodies[i].law);
        subjects[i].slot = i;
        subjects[i].neighbours = {{{0, count / 3}, {count / 3, count / 2}, {count / 2, count}}};
        subjects[i].screens = {0, static_cast<std::uint32_t>(screens.size())};
        subjects[i].all_round = 1;
    }
    std::vector<PairSum> sums(count);
    pair_kernel(simd)(columns, {subjects, screens, 0.05F}, sums);
    std::vector<Vec2> forces(count);
    std::ranges::transform(sums, forces.begin(), [](const PairSum& sum) { return widen(sum.force); });
    return forces;
}

/// Section 4.2 as Fig. 2's automaton, in double precision.
Vec2 force_by_the_paper(const Body& on, const Body& from)
{
    const auto mean = [&](std::array<float, 3> Law::*values, std::size_t zone) {
        return (double{(on.law.*values)[zone]} + (from.law.*values)[zone]) / 2;
    };
    const Vec2 away = widen(on.position) - widen(from.position);
    double elastic = 0;
    double viscosity = 0;
    for (std::size_t zone = 0; zone < 3; ++zone) {
        const double inner = zone == 0 ? 0 : mean(&Law::d, zone - 1);
        const double depth = mean(&Law::d, zone) - std::max(length(away), inner);
        elastic += mean(&Law::k, zone) * std::max(depth, 0.0);
        viscosity = depth > 0 && length(away) >= inner ? mean(&Law::z, zone) : viscosity;
    }
    const double closing = dot(widen(from.velocity) - widen(on.velocity), unit(away));
    return unit(away) * (elastic + viscosity * closing);
}

RC_GTEST_PROP(PairLaw, MatchesThePaperOnEveryInstructionSetAndConservesMomentum, (std::uint64_t seed))
{
    Random random(seed, Purpose("test"), 0);
    const auto any = [&](double most) { return narrow({random.uniform(-most, most), random.uniform(-most, most)}); };
    const Settings settings = paper();
    std::vector<Body> bodies(2 + random.bits() % 60);
    for (std::uint32_t id = 0; id < bodies.size(); ++id) {
        bodies[id] = {any(6), any(1.5), personal_law(settings, seed, id, static_cast<float>(random.uniform()), 0.4F)};
    }
    const std::vector<Vec2> forces = kernel_forces(bodies, "scalar");
    Vec2 total;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        Vec2 expected;
        for (const Body& other : bodies) {
            expected += force_by_the_paper(bodies[i], other);
        }
        RC_ASSERT(length(forces[i] - expected) < 0.005);
        total += forces[i];
    }
    RC_ASSERT(total == Vec2{});
    for (const std::string& simd : simd_choices()) {
        RC_ASSERT(kernel_forces(bodies, simd) == forces);
    }
}

TEST(PairLaw, IsContinuousZeroAtD3AndSteepestInC)
{
    const Law law{{1, 3, 5}, {100, 0.6F, 0.06F}, {}};
    const auto repulsion = [&](float distance) {
        return kernel_forces({{{}, {}, law}, {{distance, 0}, {}, law}}, "auto")[1].x;
    };
    EXPECT_EQ(repulsion(5), 0);
    EXPECT_EQ(repulsion(6), 0);
    EXPECT_NEAR(repulsion(4.999F), 0, 1e-3);
    EXPECT_NEAR(repulsion(3.0001F), 0.12, 1e-3);
    EXPECT_NEAR(repulsion(2.9999F), 0.12, 1e-3);
    EXPECT_NEAR(repulsion(1.0001F), 1.32, 1e-3);
    EXPECT_NEAR(repulsion(0.9F), 11.32, 1e-3);
}

TEST(PairLaw, AWallHidesThoseBehindItOnly)
{
    const Law law{{1, 3, 5}, {100, 1, 0}, {}};
    const std::vector<Screen> wall{{{1, -1}, {1, 1}}};
    for (const std::string& simd : simd_choices()) {
        const auto felt = [&](Vec2f other) {
            return kernel_forces({{{}, {}, law}, {other, {}, law}}, simd, wall)[0] != Vec2{};
        };
        EXPECT_FALSE(felt({2, 1.9F}));
        EXPECT_TRUE(felt({2, 2.1F}));
        EXPECT_TRUE(felt({0.9F, 0}));
        EXPECT_TRUE(felt({-2, 0}));
    }
}

TEST(PaperPreset, HasThePapersValuesAndNoAdditions)
{
    const ParameterValues values = require_model("particle").resolve({"paper"});
    EXPECT_EQ(std::tuple(values.at("d1"), values.at("d2"), values.at("d3"), values.at("speed_mean")),
              std::tuple(1, 3, 5, 1.5));
    for (const char* addition : {"front_back", "left_right", "steady_heading", "give_way", "fidget", "wall_push"}) {
        EXPECT_EQ(values.at(addition), 0) << addition;
    }
}

TEST(Variety, IsUniformBetweenAMinimumAndAMaximum)
{
    Settings settings = paper();
    std::array<int, 4> quarters{};
    for (std::uint32_t id = 0; id < 8000; ++id) {
        const float d2 = personal_law(settings, 1, id, 1, 0.4F).d[1];
        ++quarters.at(static_cast<std::size_t>(std::floor((d2 - 3 * 0.85) / (3 * 0.3) * 4)));
    }
    for (const int count : quarters) {
        EXPECT_NEAR(count, 2000, 130);
    }
    settings.variety = 0;
    EXPECT_EQ(personal_law(settings, 1, 7, 1, 0.4F).d, (std::array<float, 3>{1, 3, 5}));
}

TEST(Place, AnAlleyIsSmallerSofterAndMoreViscousThanASquare)
{
    const Law square = personal_law(paper(), 1, 1, 1, 0.4F);
    const Law alley = personal_law(paper(), 1, 1, 0, 0.4F);
    for (std::size_t zone = 0; zone < 3; ++zone) {
        EXPECT_LT(alley.d.at(zone), square.d.at(zone));
        EXPECT_LT(alley.k.at(zone), square.k.at(zone));
        EXPECT_GT(alley.z.at(zone), square.z.at(zone));
    }
}

} // namespace
} // namespace ochlos::particle
