// A run is a value: the same scene, seed and log give the same bits.
#include <gtest/gtest.h>

#include "ochlos/model.hpp"
#include "ochlos/scene_file.hpp"
#include "support/audit.hpp"
#include "support/files.hpp"
#include "support/towns.hpp"

namespace ochlos::test {
namespace {

std::uint64_t hash_at(double time, const Run& run, const Execution& execution = {})
{
    Simulation simulation(run, execution);
    simulation.advance_to(time);
    return simulation.state_hash();
}

Scene argos() { return load_scene(project_file("scenes/argos.json")); }

TEST(Determinism, TheSameBitsForAnyThreadCountAndVectorWidth)
{
    const std::vector<std::pair<Scene, double>> cases{
        {plaza(6000, 1.8), 1.5},
        {argos(), 6},
        {random_site(3), 40},
        {with(plaza(6000, 1.8), {"model=grid"}), 3},
        {with(random_site(3), {"model=grid"}), 40},
        {crooked_town(250, 4000), 6},
        {with(plaza(6000, 2), {"model=direction-table"}), 2},
        {with(plaza(3000, 2), {"model=direction-table", "preset=paper"}), 1},
        {with(random_site(3), {"model=direction-table"}), 40},
        {example("town"), 30}};
    for (const auto& [scene, time] : cases) {
        const std::uint64_t plain = hash_at(time, {scene}, {1, "scalar"});
        for (const std::string& simd : simd_choices()) {
            EXPECT_EQ(hash_at(time, {scene}, {1, simd}), plain) << simd;
            EXPECT_EQ(hash_at(time, {scene}, {8, simd}), plain) << simd;
        }
    }
}

TEST(Determinism, AnotherSeedGivesAnotherRun)
{
    Scene scene = random_site(3);
    const std::uint64_t first = hash_at(1, {scene});
    ++scene.seed;
    EXPECT_NE(hash_at(1, {scene}), first);
}

TEST(Log, AChangeActsAtTheNextStepAndReplays)
{
    Simulation live({argos()});
    live.advance_to(1);
    live.change(SetParameter{"k2", 9});
    live.change(SetParameter{"k2", 3});
    EXPECT_EQ(live.state_hash(), hash_at(1, {argos()}));
    live.step();
    EXPECT_NE(live.state_hash(), hash_at(live.time(), {argos()}));
    live.advance_to(2);
    live.change(SetPreset{"default", 1});
    live.advance_to(3);
    EXPECT_EQ(live.run().log, (std::vector<Change>{{20, SetParameter{"k2", 3}}, {40, SetPreset{"default", 1}}}));
    EXPECT_EQ(hash_at(3, live.run()), live.state_hash());
}

TEST(Log, APresetReplacesEverythingButTheTimeStep)
{
    Tuning tuning(argos());
    tuning.apply(SetPreset{"default"});
    ParameterValues expected = require_model("particle").resolve({});
    expected["time_step"] = 0.05;
    EXPECT_EQ(tuning.values(), expected);
}

TEST(Log, ABadChangeIsRefusedAndLeavesNoTrace)
{
    Simulation simulation({random_site(1)});
    for (const Action& bad :
         std::vector<Action>{SetParameter{"k9", 1}, SetParameter{"k1", -1}, SetParameter{"k1", std::nan("")},
                             SetParameter{"time_step", 0.01}, SetParameter{"k1", 1, 0}, SetPreset{"x"}}) {
        EXPECT_THROW(simulation.change(bad), InputError);
    }
    EXPECT_TRUE(simulation.run().log.empty());
}

TEST(Snapshot, GoesOnExactlyAndCanBranch)
{
    for (const Scene& scene : {argos(), random_site(5), four_blocks(300), example("town"),
                               with(random_site(5), {"model=direction-table"})}) {
        Simulation simulation({scene});
        simulation.advance_to(15.15);
        const Snapshot earlier = simulation.snapshot();
        simulation.advance_to(20);
        const std::uint64_t straight_on = simulation.state_hash();

        simulation.restore(earlier);
        simulation.change(SetParameter{scene.model == "grid"       ? "fade_time"
                                       : scene.model == "particle" ? "d3"
                                                                   : "depth",
                                       7});
        simulation.advance_to(20);
        EXPECT_NE(simulation.state_hash(), straight_on);
        EXPECT_EQ(simulation.state_hash(), hash_at(20, simulation.run()));

        simulation.restore(earlier);
        EXPECT_TRUE(simulation.run().log.empty());
        simulation.advance_to(20);
        EXPECT_EQ(simulation.state_hash(), straight_on);
        EXPECT_THROW(Simulation({random_site(6)}).restore(earlier), InputError);
    }
}

TEST(Walls, HoldUnderAnyParametersChangedAtAnyTime)
{
    for (std::uint64_t seed = 1; seed <= 90; ++seed) {
        const ModelInfo& model = require_model(seed <= 25 ? "particle" : seed <= 60 ? "grid" : "direction-table");
        const Scene site = seed > 85                 ? example("red-light")
                           : seed > 50 && seed <= 65 ? four_blocks(60)
                                                     : random_site(seed);
        Scene scene = with(site, {"model=" + model.name, "time_step=0.1"});
        scene.seed = seed;
        scene.duration = 30;
        Random random(seed, Purpose("meddling"), 0);
        const Audit result = audit(scene, [&](Simulation& simulation) {
            const Parameter& parameter = model.parameters[random.bits() % model.parameters.size()];
            const double share = std::clamp(random.uniform(-0.5, 1.5), 0.0, 1.0);
            const double value = parameter.kind == Parameter::Kind::toggle
                                     ? std::round(share)
                                     : std::lerp(parameter.low, parameter.high, share);
            if (!parameter.fixed) {
                simulation.change(SetParameter{std::string(parameter.key), value});
            }
        });
        EXPECT_EQ(result.fault, "") << "seed " << seed;
        EXPECT_GT(result.least_wall_gap, 0.16) << "seed " << seed;
    }
}

/// A model from outside, which gives velocities, keeps state of its own and resolves contacts.
class Marcher final : public Model {
public:
    [[nodiscard]] std::unique_ptr<Model> clone() const override { return std::make_unique<Marcher>(*this); }
    void configure(std::span<const ParameterValues> by_zone) override
    {
        brake_ = static_cast<float>(by_zone[0].at("brake"));
    }
    [[nodiscard]] double birth_spacing(std::size_t /*zone*/) const override { return 0.5; }
    void steer(const Step& step, std::span<Vec2f> steering) override
    {
        for (std::size_t i = 0; i < step.people.size(); ++i) {
            const bool set_off = ++step.state<int>()[i] > 20;
            steering[i] = set_off ? step.people[i].way * step.people[i].desired_speed : Vec2f{std::nanf(""), 0};
        }
    }
    void resolve_contacts(const Step& /*step*/, std::span<Vec2f> velocities) override
    {
        std::ranges::for_each(velocities, [&](Vec2f& velocity) { velocity = velocity * brake_; });
    }

private:
    float brake_ = 1;
};

TEST(ModelInterface, AnotherModelNeedsOneRegistration)
{
    register_model({.name = "marcher",
                    .title = "Marcher",
                    .drive = ModelInfo::Drive::velocity,
                    .resolves_contacts = true,
                    .state_bytes = sizeof(int),
                    .parameters = {{.key = "brake", .label = "Brake", .group = "Test", .initial = 1}},
                    .create = [](const World&) { return std::make_unique<Marcher>(); }});
    Scene scene = open_ground({0, 0}, {20, 4});
    scene.model = "marcher";
    add_target(scene, "out", rectangle({11, 0}, {20, 4}));
    add_walker(scene, {1, 2}, {"out"}, 2);
    Simulation simulation({parse_scene(to_json(with(scene, {"brake=0.5"})))});
    simulation.advance_to(60);
    EXPECT_NEAR(simulation.time(), 20 * simulation.time_step() + 10, 0.09);
}

} // namespace
} // namespace ochlos::test
