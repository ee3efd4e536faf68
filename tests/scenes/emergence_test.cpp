// The effects of the paper's section 5.1, each measured on its example scene. Run with --gtest_output=xml for the
// figures.
#include <numbers>

#include <gtest/gtest.h>

#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

class Mean {
public:
    void add_if(bool counts, double value)
    {
        sum_ += counts ? value : 0;
        count_ += counts ? 1 : 0;
    }
    [[nodiscard]] double value() const { return sum_ / count_; }

private:
    double sum_ = 0;
    double count_ = 0;
};

double noted(const std::string& name, double figure)
{
    testing::Test::RecordProperty(name, std::to_string(figure));
    return figure;
}

bool between(double value, double low, double high) { return value > low && value < high; }

TEST(Emergence, TwoPeoplePassFaceToFaceSlowing)
{
    double slowest = Box::far;
    double closest = Box::far;
    double last_speed = 0;
    const Statistics end = watch(example("face-to-face"), [&](const Frame&, const Frame& now) {
        last_speed = length(now.walkers.at(0).velocity);
        slowest = now.time > 3 ? std::min(slowest, last_speed) : slowest;
        closest = std::min(closest, closest_pair(now));
    });
    EXPECT_EQ(end.arrived, 2);
    EXPECT_LT(noted("slowest", slowest), 0.7 * 1.5);
    EXPECT_GT(noted("closest", closest), 0.85);
    EXPECT_NEAR(last_speed, 1.5, 0.02);
}

TEST(Emergence, PeopleJamBeforeAPassageQueueThroughItAndHurryAway)
{
    Mean before_it;
    Mean beyond_it;
    Mean in_file; // has someone close ahead and nobody abreast
    const Statistics end = watch(example("queue-and-jam"), [&](const Frame&, const Frame& now) {
        for (const Walker& walker : between(now.time, 60, 90) ? now.walkers : std::vector<Walker>{}) {
            const Vec2 p = walker.position;
            before_it.add_if(between(p.x, 26, 31), walker.velocity.x);
            beyond_it.add_if(p.x > 50, walker.velocity.x);
            const auto anyone = [&](double from, double to) {
                return std::ranges::any_of(now.walkers, [&](const Walker& other) {
                    return other.id != walker.id && between(other.position.x - p.x, from, to);
                });
            };
            if (between(p.x, 35, 41)) {
                in_file.add_if(true, anyone(0.2, 2) && !anyone(-0.2, 0.2) ? 1 : 0);
            }
        }
    });
    EXPECT_EQ(end.arrived, 240);
    EXPECT_LT(noted("speed_in_jam", before_it.value()), 0.2 * 1.5);
    EXPECT_GT(noted("share_in_file", in_file.value()), 0.7);
    EXPECT_GT(noted("speed_beyond", beyond_it.value()), 0.95 * 1.5);
}

/// Round a circle of 4 m about the meeting point, in m²/s, whichever way it turns; the mean of five seeds.
double circulation(const std::string& viscosity)
{
    Scene scene = with(example("volute"), {"viscosity=" + viscosity});
    scene.duration = 120;
    Mean strength;
    for (scene.seed = 1; scene.seed <= 5; ++scene.seed) {
        Mean along_circle;
        watch(scene, [&](const Frame&, const Frame& now) {
            for (const Walker& walker : now.walkers) {
                along_circle.add_if(now.time > 60 && between(length(walker.position), 2, 6),
                                    cross(unit(walker.position), widen(walker.velocity)));
            }
        });
        strength.add_if(true, 2 * std::numbers::pi * 4 * std::abs(along_circle.value()));
    }
    return strength.value();
}

TEST(Emergence, AVoluteFormsWhereFlowsMeetOnlyWithViscosity)
{
    const double viscous = noted("with_viscosity", circulation("true"));
    EXPECT_GT(viscous, 5);
    EXPECT_GT(viscous, 3 * noted("without_viscosity", circulation("false")));
}

/// The width of an even stream whose people are as far from the axis of the street, on average.
double breadth(const Scene& scene, double from, double to)
{
    Mean off_axis;
    watch(scene, [&](const Frame&, const Frame& now) {
        for (const Walker& walker : now.walkers) {
            off_axis.add_if(between(walker.position.x, from, to), std::abs(walker.position.y - 20));
        }
    });
    return 4 * off_axis.value();
}

TEST(Emergence, ACrowdSpreadsOnLeavingAStreet)
{
    const Scene scene = example("spreading");
    const double on_square = noted("on_square", breadth(scene, 45, 55));
    EXPECT_GT(on_square, 2.5 * noted("in_street", breadth(scene, 10, 18)));
    EXPECT_GT(on_square, 2 * noted("without_a_and_b", breadth(with(scene, {"k2=0", "k3=0"}), 45, 55)));
}

/// Seconds from the first arrival to the last.
double arrival_span(const Scene& scene)
{
    Box times;
    const Statistics end = watch(scene, [&](const Frame&, const Frame& now) {
        if (std::ranges::count(now.walkers, Activity::arrived, &Walker::activity) > 0) {
            times.include({now.time, 0});
        }
    });
    EXPECT_EQ(end.arrived, 100);
    return times.size().x;
}

TEST(Emergence, PeopleInjectedAtOnceMoveAsAProcession)
{
    Scene scene = example("procession");
    Simulation simulation({scene});
    EXPECT_EQ(simulation.statistics().present, 100);
    simulation.advance_to(25);
    Vec2 headings;
    for (const Walker& walker : simulation.frame().walkers) {
        headings += unit(widen(walker.velocity)) / 100;
    }
    EXPECT_GT(noted("alignment", length(headings)), 0.95);
    const double together = noted("span_at_once", arrival_span(scene));
    scene.injectors.at(0).rate = 1;
    EXPECT_LT(together, 0.5 * noted("span_one_a_second", arrival_span(scene)));
}

} // namespace
} // namespace ochlos::test
