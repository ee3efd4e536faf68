// The table's loops, against trigonometry in double precision.
#include <numbers>

#include <gtest/gtest.h>

#include "models/direction_table/decision.hpp"
#include "ochlos/random.hpp"

namespace ochlos::direction_table {
namespace {

constexpr float depth = 5;
constexpr float radius = 0.2F;
constexpr float clearance = 0.1F;
constexpr double degree = std::numbers::pi / 180;

struct Other {
    Vec2f place;
    Vec2f velocity = {};
};

/// Someone at the origin who walks east and sees 180°.
class Eye {
public:
    explicit Eye(const std::string& simd = "auto", float pitch = 5)
        : kernels_(kernels_for(simd)), fan_(pitch), table_(fan_.table(180, depth, distances_.data()))
    {
    }

    /// Returns the obstruction rate.
    float look(const std::vector<Other>& others, float horizon = 0, float speed = 1.5, float oncoming = 0)
    {
        const auto count = static_cast<std::uint32_t>(others.size() + 1);
        Discs all;
        all.make_room(count);
        for (std::uint32_t slot = 1; slot < count; ++slot) {
            const Other& other = others[slot - 1];
            std::tie(all.x[slot], all.y[slot]) = std::pair(other.place.x, other.place.y);
            std::tie(all.velocity_x[slot], all.velocity_y[slot]) = std::pair(other.velocity.x, other.velocity.y);
            all.radius[slot] = radius;
            all.party[slot] = static_cast<std::int32_t>(slot);
        }
        const Gaze gaze{.runs = {{{0, count}}},
                        .forward = {1, 0},
                        .depth = depth,
                        .radius = radius,
                        .clearance = clearance,
                        .speed = speed,
                        .free_speed = speed,
                        .horizon = horizon,
                        .oncoming = oncoming};
        sight_.make_room(count);
        kernels_.gather(all, gaze, sight_);
        kernels_.anticipate(gaze, 0, sight_);
        return kernels_.fill(sight_, sight_.count, table_);
    }

    Vec2f expects(Other other, float horizon = 10, float speed = 1.5, float oncoming = 0)
    {
        look({other}, horizon, speed, oncoming);
        return {sight_.coming_x[0], sight_.coming_y[0]};
    }

    /// By the paper's rule.
    [[nodiscard]] std::int32_t choice() const { return kernels_.choose(table_, {0, 100, 36, 0}); }
    [[nodiscard]] const Table& table() const { return table_; }
    [[nodiscard]] const Kernels& kernels() const { return kernels_; }

private:
    Kernels kernels_;
    Fan fan_;
    std::array<float, Fan::most_cells> distances_{};
    Table table_;
    Sight sight_;
};

std::vector<Other> scatter(std::uint64_t seed)
{
    Random random(seed, Purpose("scatter"), 0);
    std::vector<Other> others(random.bits() % 70);
    for (Other& other : others) {
        other.place = narrow(direction_at(random.uniform(0, 360)) * random.uniform(0.7, 7));
    }
    return others;
}

/// With every body wider by `slack` radians.
double nearest_in(double bearing, const std::vector<Other>& others, double slack)
{
    double nearest = depth;
    for (const Other& other : others) {
        const double distance = length(widen(other.place));
        const double off = std::abs(std::atan2(double{other.place.y}, double{other.place.x}) - bearing);
        if (other.place.x > 0 && distance < depth && off < std::asin((2 * radius + clearance) / distance) + slack) {
            nearest = std::min(nearest, distance - 2 * radius);
        }
    }
    return nearest;
}

void expect_nearest(const Table& table, const std::vector<Other>& others)
{
    for (std::int32_t cell = -table.half; cell <= table.half; ++cell) {
        EXPECT_GE(table.at(cell), nearest_in(-5 * cell * degree, others, 1e-4) - 1e-4) << cell;
        EXPECT_LE(table.at(cell), nearest_in(-5 * cell * degree, others, -1e-4) + 1e-4) << cell;
    }
}

TEST(DirectionTable, EachCellKeepsTheNearestObstacleInItsDirection)
{
    for (const std::string& simd : simd_choices()) {
        Eye eye(simd);
        ASSERT_EQ(eye.table().size(), 37U);
        for (std::uint64_t seed = 1; seed <= 100; ++seed) {
            eye.look(scatter(seed));
            expect_nearest(eye.table(), scatter(seed));
        }
    }
}

TEST(DirectionTable, AWallEntersAtItsDistanceAlongEachCell)
{
    Eye eye;
    eye.look({});
    eye.kernels().enter_edge(eye.table(), {20, 1}, {-20, 1}, 3);
    for (std::int32_t cell = -18; cell <= 18; ++cell) {
        const double along = 1 / std::sin(-5 * cell * degree);
        EXPECT_NEAR(eye.table().at(cell), cell < 0 && along < 3 ? along : depth, 1e-4) << cell;
    }
}

TEST(DirectionTable, TheClosestFreeCellIsChosenAndTheRightOneOnATie)
{
    for (const std::string& simd : simd_choices()) {
        Eye eye(simd);
        eye.look({{{2, 0}}}); // covers asin(0.5 / 2) = 14.5° on each side
        EXPECT_EQ(eye.choice(), 3);
        eye.look({{{2, -0.2F}}});
        EXPECT_EQ(eye.choice(), -2);
    }
}

TEST(DirectionTable, WithNoFreeCellALongOneNearTheDesiredDirectionIsChosen)
{
    const Eye eye;
    std::fill_n(eye.table().distance, eye.table().size(), 1.0F);
    eye.table().at(-4) = 3;
    eye.table().at(15) = 3.5;
    EXPECT_EQ(eye.choice(), -4);
}

TEST(DirectionTable, TheObstructionRateFollowsItsFormulaAtAnyPitch)
{
    Eye eye;
    EXPECT_EQ(eye.look({}), 0);
    for (std::uint64_t seed = 1; seed <= 50; ++seed) {
        const float rate = eye.look(scatter(seed));
        const std::span cells(eye.table().distance, eye.table().size());
        const auto filled = static_cast<double>(std::ranges::count_if(cells, [](float cell) { return cell < depth; }));
        double lacking = 0;
        for (const float cell : cells) {
            lacking += 1 - cell / depth;
        }
        EXPECT_NEAR(rate, filled / 37 * lacking / 37, 1e-3);
        EXPECT_NEAR(Eye("auto", 2).look(scatter(seed)), rate, 0.05);
    }
}

TEST(Anticipation, SomeoneWhoCrossesEntersWhereTheTwoWouldMeet)
{
    Eye eye;
    const Other crossing{{3, -2}, {0, 1}};
    EXPECT_LT(length(eye.expects(crossing) - Vec2f{3, 0}), 1e-3);
    EXPECT_LT(eye.table().at(0), depth);
    EXPECT_EQ(eye.expects(crossing, 0), crossing.place);
    EXPECT_EQ(eye.table().at(0), depth);
}

TEST(Anticipation, AnOncomerEntersPartOfTheWayToTheMeeting)
{
    Eye eye;
    for (const float share : {0.0F, 0.5F, 1.0F}) {
        EXPECT_NEAR(eye.expects({{4, 0.2F}, {-1.5, 0}}, 10, 1.5, share).x, 4 - 2 * share, 1e-3);
        EXPECT_EQ(eye.expects({{4, 0.2F}, {1, 0}}, 10, 1.5, share).x, 4);
    }
}

TEST(Anticipation, TheHorizonShrinksWithOwnSpeedNearnessAndParallelPaths)
{
    Eye eye;
    const auto horizon = [&](Other other, float speed) { return length(eye.expects(other, 10, speed) - other.place); };
    const float plain = horizon({{3, -2}, {0, 1}}, 1);
    EXPECT_NEAR(horizon({{3, -2}, {0, 1}}, 2), plain / 2, 1e-3);
    EXPECT_NEAR(horizon({{1, -2}, {0, 1}}, 1), plain / 3, 1e-3);
    EXPECT_NEAR(horizon({{3, -2}, {0.8F, 0.6F}}, 1), plain * 0.6, 1e-3);
    EXPECT_EQ(horizon({{3, -2}, {1, 0}}, 1), 0);
}

} // namespace
} // namespace ochlos::direction_table
