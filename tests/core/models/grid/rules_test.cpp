// The grid model's parts against the paper's table, equations and figures.
#include <map>
#include <set>

#include <gtest/gtest.h>

#include "models/grid/decision_table.hpp"
#include "models/grid/density_map.hpp"
#include "models/grid/direction_field.hpp"
#include "models/grid/groups.hpp"
#include "simulation/world_data.hpp"
#include "support/audit.hpp"
#include "support/towns.hpp"

namespace ochlos::test {
namespace {

using namespace grid;

TEST(DecisionTable, AllThirtySixCasesAreThoseOfFigure7)
{
    using enum Reaction;
    // Front, following and perpendicular, in normal conditions and then in congestion.
    const std::map<std::pair<Distance, Behaviour>, std::array<Reaction, 6>> figure{
        {{Distance::close, Behaviour::waiting}, {overtake_90, overtake_90, overtake_90, overtake_90, wait, wait}},
        {{Distance::close, Behaviour::walking}, {overtake_90, same_speed, wait, overtake_90, same_speed, wait}},
        {{Distance::near, Behaviour::waiting},
         {overtake_45, slow_down, overtake_45, overtake_45, slow_down, slow_down}},
        {{Distance::near, Behaviour::walking},
         {overtake_45, mean_speed, slow_or_wait, overtake_45, same_speed, slow_or_wait}},
        {{Distance::far, Behaviour::waiting}, {overtake_22, slow_down, overtake_22, none, none, none}},
        {{Distance::far, Behaviour::walking}, {overtake_22, none, slow_down, none, none, none}}};
    constexpr std::array types{Collision::front, Collision::following, Collision::perpendicular};
    int cases = 0;
    for (const auto& [situation, reactions] : figure) {
        for (std::size_t column = 0; column < reactions.size(); ++column, ++cases) {
            EXPECT_EQ(reaction_to(situation.first, situation.second, types.at(column % 3), column >= 3),
                      reactions[column])
                << cases;
        }
    }
    EXPECT_EQ(cases, 36);
    EXPECT_EQ(std::vector({distance_at(1), distance_at(2), distance_at(3), distance_at(4), distance_at(5)}),
              std::vector({Distance::close, Distance::near, Distance::near, Distance::far, Distance::far}));
    EXPECT_EQ(collision_between({1, 0}, {-1, 0}), Collision::front);
    EXPECT_EQ(collision_between({1, 0}, {0.8F, 0.6F}), Collision::following);
    EXPECT_EQ(collision_between({1, 0}, {0, -1}), Collision::perpendicular);
}

/// The first velocity of a walker at 1 m/s who has someone standing so many cells ahead.
Vec2f first_step(double cells, const std::vector<std::string>& assignments = {})
{
    Scene scene =
        with(with(open_ground({-30, -30}, {30, 30}), {"model=grid", "preset=paper", "wander=false"}), assignments);
    add_target(scene, "east", rectangle({29, -30}, {30, 30}));
    add_walker(scene, {0.1, 0.2}, {"east"}, 1);
    add_walker(scene, {0.1 + 0.4 * cells, 0.21}, {});
    Simulation simulation({scene});
    simulation.step();
    return simulation.frame().walkers.at(0).velocity;
}

TEST(DecisionTable, WalkersTurnByItsAngles)
{
    for (const auto& [cells, degrees] :
         {std::pair{1.2, 90.0}, {2.0, 45.0}, {3.0, 45.0}, {4.0, 22.5}, {5.0, 22.5}, {6.0, 0.0}}) {
        EXPECT_LT(length(widen(first_step(cells)) - direction_at(-degrees)), 1e-4) << cells;
    }
    for (const auto& [cells, speed] : {std::pair{1.2, 0.0}, {2.0, 0.5}, {4.0, 1.0}}) {
        EXPECT_LT(length(widen(first_step(cells, {"congested_above=0"})) - Vec2{speed, 0}), 1e-4) << cells;
    }
}

TEST(DirectionField, FadesByEquation1AndBlendsByEquation2)
{
    constexpr float tau = 50;
    DirectionField field(Lattice({{0, 0}, {100, 100}}, 0.5));
    const Cell cell{17, 90};
    const auto expect = [&](std::int64_t now, Vec2f direction) {
        EXPECT_LT(length(field.at(cell, now, tau) - direction), 1e-4) << now;
    };
    expect(0, {});
    field.blend(cell, {1, 0}, 100, tau);
    expect(100, {0.5F, 0});
    expect(110, {0.4F, 0});
    expect(150, {});
    expect(5000, {});
    field.blend(cell, {0, -1}, 130, tau);
    expect(130, {0.1F, -0.5F});
    expect(155, {0.05F, -0.25F});
    EXPECT_EQ(field.at({18, 90}, 130, tau), Vec2f{});
}

TEST(DirectionField, TurnsTheNextWalkerByEquation2)
{
    Scene scene = with(open_ground({-30, -30}, {30, 30}), {"model=grid", "preset=paper", "fade_time=10"});
    add_target(scene, "north", rectangle({-30, 29}, {30, 30}));
    add_target(scene, "east", rectangle({29, -30}, {30, 30}));
    add_walker(scene, {0.2, -1}, {"north"}, 1);
    add_walker(scene, {0.2, 0.2}, {"east"}, 1).start = 5.1;
    Simulation simulation({scene});
    simulation.advance_to(5.2);
    // The first left half of north in the cell about 4 s before: (1, 0) + 0.6 × (0, 0.5).
    const Vec2f velocity = simulation.frame().walkers.at(1).velocity;
    EXPECT_NEAR(velocity.y / velocity.x, 0.3, 0.015);
}

TEST(DirectionField, KeepsOnlyWhereSomeoneHasLatelyBeen)
{
    DirectionField field(Lattice({{0, 0}, {5000, 10}}, 0.5));
    field.forget_after(40);
    for (std::int32_t step = 0; step < 10'000; ++step) {
        field.blend({step, 3}, {1, 0}, step, 40);
        ASSERT_NEAR(field.at({std::max(step - 20, 0), 3}, step, 40).x, 0.5 - std::min(step, 20) / 80.0, 1e-4);
    }
    int cells = 0;
    field.for_each_cell([&](Cell) { ++cells; });
    EXPECT_LT(cells, 1000);
}

TEST(DensityMap, CountsTheGoalsRoundAPlace)
{
    Town town;
    town.goals = {{{0, 0}, 1, 0, 2}, {{6, 0}, 2}};
    const Box site{{-30, -30}, {30, 30}};
    const DensityMap map(site, &town, 12, false);
    EXPECT_NEAR(map.at({0, 0}), 1 + 2 * 0.75, 0.1);
    EXPECT_NEAR(map.at({15.5, 0.5}), 2 * (1 - 90.5 / 144), 0.01);
    EXPECT_EQ(map.at({0, 13}), 0);
    EXPECT_NEAR(DensityMap(site, &town, 12, true).at({0, 0}), 4 + 2 * 0.75, 0.1);
}

TEST(CellMap, TypesAreThoseOfTheCentresAndShortCutsAgreeWithTheOutlines)
{
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const World world(seed == 1 ? crooked_town(100, 0) : random_site(seed));
        const TownData& town = world.data().town(seed <= 2);
        const CellMap map(world, &town, seed % 2 == 0 ? 0.4 : 0.9);
        const Region& space = world.data().graph.space();
        Footing footing;
        Random random(seed, Purpose("cells"), 0);
        for (int sample = 0; sample < 4000; ++sample) {
            const Vec2 p = space.sample(random);
            const Vec2 direction = widen(narrow(direction_at(random.uniform(0, 360))));
            const Cell cell = map.lattice().cell_at(p + direction);
            const Vec2 centre = map.lattice().box(cell).centre();
            const bool on_strip = std::ranges::any_of(town.crossings.parts,
                                                      [&](const Polygon& strip) { return inside({{strip}}, centre); });
            ASSERT_EQ(map.type(cell), !inside(world.walkable(), centre) ? CellType::building
                                      : !town.streets                   ? CellType::ground
                                      : inside(town.pavements, centre)  ? CellType::pavement
                                      : on_strip                        ? CellType::crossing
                                                                        : CellType::road);
            ASSERT_EQ(map.open_ahead(p, narrow(direction), 5, footing),
                      space.sees(p, p + direction * map.lattice().size * 5));
            const Segment line{p, p + direction * random.uniform(0, 4)};
            if (space.contains(line.b)) {
                ASSERT_EQ(
                    map.wall_between(line.a, line.b),
                    std::ranges::any_of(world.walls(), [&](const Segment& wall) { return line.crossing(wall) <= 1; }));
            }
        }
    }
}

TEST(CellMap, TooLargeAGridIsRefusedWithTheCellSizeThatFits)
{
    const Scene scene = with(open_ground({0, 0}, {12'000, 9000}), {"model=grid"});
    try {
        const Simulation simulation({scene});
        FAIL();
    } catch (const InputError& error) {
        // 12,000 × 9,000 m over 400 million cells is (0.5196 m)².
        EXPECT_NE(std::string(error.what()).find("cell_size to 0.52 or more"), std::string::npos) << error.what();
    }
    EXPECT_NO_THROW(check_grid_size(World(scene), 0.52));
    EXPECT_THROW(check_grid_size(World(scene), 0.51), InputError);
}

TEST(Groups, NinetyFivePercentHaveOneOrTwoPeopleAndTheRestThreeToTen)
{
    // The members of a group are born side by side, one after the other.
    Scene scene = with(open_ground({0, 0}, {3000, 3000}), {"model=grid"});
    add_target(scene, "east", rectangle({2999, 0}, {3000, 3000}));
    add_injector(scene, rectangle({0, 0}, {2900, 3000}), 20'000, {"east"});
    const Simulation simulation({scene});
    const std::vector<Walker> walkers = simulation.frame().walkers;
    std::map<std::size_t, double> groups;
    double total = 0;
    for (std::size_t first = 0, end = 1; end <= walkers.size(); ++end) {
        if (end == walkers.size() || length(walkers[end].position - walkers[first].position) > 8) {
            ++groups[end - std::exchange(first, end)];
            ++total;
        }
    }
    EXPECT_NEAR(groups[1] / total, 0.475, 0.015);
    EXPECT_NEAR(groups[2] / total, 0.475, 0.015);
    EXPECT_NEAR(1 - (groups[1] + groups[2]) / total, 0.05, 0.006);
    EXPECT_EQ(groups.size(), 10);
    EXPECT_EQ(groups.rbegin()->first, 10);
    EXPECT_EQ(simulation.statistics().injected, 20'000); // and no leaders
}

TEST(Groups, EachMoverAdvisesTheThreeTilesBehind)
{
    const World world(open_ground({-20, -20}, {20, 20}));
    const CellMap map(world, nullptr, 0.5);
    Settings settings = read_settings(fields(), require_model("grid").resolve({"paper"}));
    settings.cell_size = 0.5;
    const auto member = [](std::uint32_t id, Vec2 at) { return Person{at, {}, {}, {1, 0}, 1, 1, id, 1}; };
    const std::vector people{member(1, {-0.65, 0.35}), member(2, {0.25, 0.25}), member(3, {-9, 0})};
    std::vector<std::uint32_t> members{0, 1, 2};
    std::vector<Vec2f> wishes(3, {1, 0});
    const std::vector<WalkerState> states(3);
    GroupMove move;
    move.plan(people, members, settings, map, states, wishes);

    // In cells from the foremost member, with the leader one ahead.
    std::set<std::pair<long, long>> advised;
    std::set<std::pair<long, long>> taken;
    for (const GroupMove::Tile& tile : move.tiles()) {
        const Vec2 cells = (tile.place - people[1].position) / 0.5;
        (tile.taken ? taken : advised).emplace(std::lround(cells.x), std::lround(cells.y));
    }
    EXPECT_EQ(move.leader(), (Vec2{0.75, 0.25}));
    EXPECT_EQ(taken, (std::set<std::pair<long, long>>{{0, 0}, {-1, 0}}));
    EXPECT_EQ(advised,
              (std::set<std::pair<long, long>>{{0, 1}, {0, -1}, {-1, 1}, {-1, -1}, {-2, 0}, {-2, 1}, {-2, -1}}));
    EXPECT_TRUE(wishes[0].x > 1 && wishes[0].y < 0);
    EXPECT_EQ(wishes[2], (Vec2f{1, 0})); // too far from every tile

    settings.rejoin = 1;
    wishes.assign(3, {1, 0});
    move.plan(people, members, settings, map, states, wishes);
    EXPECT_TRUE(wishes[2].x > 1 && wishes[1].x < 1);

    move.plan(people, std::span(members).first(1), settings, map, states, wishes);
    EXPECT_TRUE(move.tiles().empty());
}

} // namespace
} // namespace ochlos::test
