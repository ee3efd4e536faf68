// Contacts, against the laws of inelastic collision.
#include <gtest/gtest.h>

#include "models/direction_table/contact_solver.hpp"
#include "support/audit.hpp"

namespace ochlos::test {
namespace {

using direction_table::Body;
using direction_table::Contact;

std::vector<Body> solved(std::vector<Body> bodies, const std::vector<Contact>& contacts, int threads = 1)
{
    direction_table::solve_contacts(bodies, contacts, 0.1F, 0, Workers({threads}));
    return bodies;
}

TEST(Contacts, TwoBodiesGoOnAtTheSpeedOfTheirCentreOfMass)
{
    for (const float mass : {50.0F, 100.0F, 1500.0F}) {
        const auto after = solved({{{1, 0.5F}, 50}, {{-1, 0}, mass}}, {{0, 1, {-1, 0}, 0}});
        EXPECT_NEAR(after[0].velocity.x, (50 - mass) / (50 + mass), 1e-4);
        EXPECT_NEAR(after[1].velocity.x, (50 - mass) / (50 + mass), 1e-4);
        EXPECT_EQ(after[0].velocity.y, 0.5F);
    }
}

TEST(Contacts, AGapMayCloseButNotBeOverrun)
{
    EXPECT_NEAR(solved({{{1, 0}, 70}}, {{0, Contact::wall, {-1, 0}, 0.04F}})[0].velocity.x, 0.4, 1e-4);
    EXPECT_EQ(solved({{{1, 0}, 70}}, {{0, Contact::wall, {-1, 0}, 0.2F}})[0].velocity.x, 1);
    EXPECT_EQ(solved({{{-1, 0}, 70}}, {{0, Contact::wall, {-1, 0}, 0}})[0].velocity.x, -1);
}

TEST(Contacts, KeepTheMomentumOfAHeapOnAnyThreads)
{
    Random random(1, Purpose("heap"), 0);
    std::vector<Body> bodies(6000);
    std::vector<Contact> contacts;
    for (std::uint32_t i = 0; i < bodies.size(); ++i) {
        bodies[i] = {narrow(direction_at(random.uniform(0, 360))), static_cast<float>(random.uniform(40, 120))};
        if (i % 9 != 0) {
            contacts.push_back({i, i - 1, narrow(direction_at(random.uniform(0, 360))), 0});
        }
    }
    const std::vector<Body> after = solved(bodies, contacts);
    const std::vector<Body> threaded = solved(bodies, contacts, 4);
    Vec2 gained;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        gained += widen(after[i].velocity - bodies[i].velocity) * bodies[i].mass;
        ASSERT_EQ(after[i].velocity, threaded[i].velocity);
    }
    EXPECT_LT(length(gained), 0.1);
}

double weight_of(const Simulation& simulation, std::uint32_t id)
{
    const std::vector<Inspection::Fact> facts = simulation.inspect(id).value_or(Inspection{}).facts;
    const auto body = std::ranges::find(facts, "Body", &Inspection::Fact::label);
    return body != facts.end() ? std::stod(body->value) : 0;
}

TEST(Contacts, InARunTheHeavierOfTwoBlindWalkersPushesTheOtherBack)
{
    Scene scene = with(open_ground({-10, -0.21}, {10, 0.21}),
                       {"model=direction-table", "avoidance=false", "weight_sd=30", "firmness=1"});
    add_target(scene, "east", rectangle({9, -1}, {10, 1}));
    add_target(scene, "west", rectangle({-10, -1}, {-9, 1}));
    add_walker(scene, {-2, 0}, {"east"}, 1);
    add_walker(scene, {2, 0}, {"west"}, 1);
    for (scene.seed = 1; scene.seed <= 8; ++scene.seed) {
        Simulation simulation({scene});
        simulation.advance_to(4);
        const double one = weight_of(simulation, 1);
        const double other = weight_of(simulation, 2);
        EXPECT_NEAR(simulation.frame().walkers.at(0).velocity.x, (one - other) / (one + other), 0.02);
        EXPECT_NEAR(closest_pair(simulation.frame()), 0.4, 0.02);
    }
}

} // namespace
} // namespace ochlos::test
