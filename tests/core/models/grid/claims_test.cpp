// What the paper says that each mechanism does, measured with it and without, under both presets.
#include <iostream>
#include <map>

#include <gtest/gtest.h>

#include "support/towns.hpp"

namespace ochlos::test {
namespace {

class Claim : public testing::TestWithParam<std::string> {
protected:
    /// Means over the seeds, with the assignment and without. They are printed, for the manual.
    template <class Measure>
    static std::pair<double, double> compare(Scene scene, const std::string& on, const std::string& off,
                                             std::uint64_t seeds, Measure measure)
    {
        scene = with(scene, {"model=grid", "preset=" + GetParam()});
        std::pair<double, double> means;
        for (scene.seed = 1; scene.seed <= seeds; ++scene.seed) {
            means.first += measure(with(scene, {on})) / static_cast<double>(seeds);
            means.second += measure(with(scene, {off})) / static_cast<double>(seeds);
        }
        std::cout << on << ": " << means.first << "; " << off << ": " << means.second << '\n';
        return means;
    }
};

INSTANTIATE_TEST_SUITE_P(Grid, Claim, testing::Values("default", "paper"), [](const auto& test) { return test.param; });

/// Of the people up to 6 m ahead of someone and within 0.4 m to the side, the share who come the other way.
double oncoming_share(const Scene& scene)
{
    double oncoming = 0;
    double all = 0;
    int step = 0;
    watch(scene, [&](const Frame&, const Frame& now) {
        if (++step % 10 != 0 || now.time < 30) {
            return;
        }
        for (const Walker& one : now.walkers) {
            for (const Walker& other : now.walkers) {
                const double ahead = (other.position.x - one.position.x) * (one.injector == 0 ? 1 : -1);
                if (std::abs(one.position.x) < 14 && ahead > 0 && ahead < 6 &&
                    std::abs(other.position.y - one.position.y) < 0.4) {
                    oncoming += one.injector != other.injector ? 1 : 0;
                    ++all;
                }
            }
        }
    });
    return oncoming / all;
}

TEST_P(Claim, TheDirectionFieldMakesStreams)
{
    Scene scene = open_ground({-25, 0}, {25, 8});
    scene.duration = 120;
    for (const double side : {1.0, -1.0}) {
        const std::string end = side > 0 ? "east" : "west";
        add_target(scene, end, rectangle({24.5 * side - 0.5, 0}, {24.5 * side + 0.5, 8}));
        Injector& injector = add_injector(scene, rectangle({-22 * side - 1, 0}, {-22 * side + 1, 8}), 1000, {end});
        injector.rate = 1.5;
        injector.group_sizes = {1};
    }
    auto [field, none] = compare(scene, "flows=true", "flows=false", 4, oncoming_share);
    // Equation 2 turns people along a trace, but cannot move them from one lane to another. The manual says so.
    if (GetParam() == "paper") {
        std::tie(field, none) = compare(scene, "seek_flow=0.8", "flows=false", 4, oncoming_share);
    }
    EXPECT_LT(field, 0.8 * none);
}

/// The distance from where people were 10 s earlier, over the distance that they walked.
double straightness(const Scene& scene)
{
    Frame earlier;
    double walked = 0;
    double gained = 0;
    int step = 0;
    watch(scene, [&](const Frame& before, const Frame& now) {
        earlier = step++ % 100 == 0 ? before : earlier;
        for (std::size_t i = 0; i < now.walkers.size(); ++i) {
            walked += length(now.walkers[i].position - before.walkers[i].position);
            gained += step % 100 == 0 ? length(now.walkers[i].position - earlier.walkers[i].position) : 0;
        }
    });
    return gained / walked;
}

TEST_P(Claim, GoalsMakePathsStraighter)
{
    Scene scene = crooked_town(100, 100);
    scene.duration = 60;
    const auto [goals, ants] = compare(scene, "follow_goals=true", "follow_goals=false", 2, straightness);
    EXPECT_GT(goals, 0.88);
    EXPECT_LT(ants, goals - 0.1);
}

/// How many earlier comers each person passes, on average.
double overtakings(const Scene& scene)
{
    std::vector<std::uint32_t> order;
    watch(scene, [&](const Frame& before, const Frame& now) {
        for (const Walker& walker : now.walkers) {
            const Walker* earlier = find_walker(before, walker.id);
            if (earlier != nullptr && earlier->position.x < 0 && walker.position.x >= 0 &&
                std::ranges::count(order, walker.id) == 0) {
                order.push_back(walker.id);
            }
        }
    });
    double passed = 0;
    for (auto first = order.begin(); first != order.end(); ++first) {
        passed +=
            static_cast<double>(std::count_if(first, order.end(), [&](std::uint32_t later) { return later < *first; }));
    }
    EXPECT_GT(order.size(), 30);
    return passed / static_cast<double>(order.size());
}

TEST_P(Claim, TheCongestedRulesMakePeopleQueue)
{
    // People come in single file to a counter, where each is held up. There is room to go round them.
    Scene scene = open_ground({-20, -3}, {6, 3});
    scene.duration = 300;
    Zone& counter = scene.zones.emplace_back();
    counter.area = rectangle({-0.3, -3}, {0, 3});
    counter.parameters["grid"].values = {{"speed_factor", 0.1}};
    add_target(scene, "out", rectangle({5, -0.2}, {6, 0.2}));
    Injector& injector = add_injector(scene, rectangle({-19, -0.05}, {-18.9, 0.05}), 50, {"out"});
    injector.rate = 0.8;
    injector.speed = Spread{1.34, 0.25};
    injector.group_sizes = {1};
    const auto [congested, normal] = compare(scene, "congested_above=0", "congestion=false", 6, overtakings);
    EXPECT_LT(congested, 0.7 * normal);
}

/// The share of pairs who are more than 1.5 m apart, in the last half of the run.
double share_parted(const Scene& scene)
{
    double sum = 0;
    double count = 0;
    watch(scene, [&](const Frame&, const Frame& now) {
        for (std::size_t i = 0; i + 1 < now.walkers.size() && now.time > scene.duration / 2; i += 2, ++count) {
            sum += length(now.walkers[i].position - now.walkers[i + 1].position) > 1.5 ? 1 : 0;
        }
    });
    return sum / count;
}

TEST_P(Claim, GroupsStayTogether)
{
    Scene scene = crooked_town(100, 300);
    scene.duration = 120;
    scene.injectors[0].group_sizes = {0, 1};
    const auto [advised, alone] = compare(scene, "advised_tiles=true", "advised_tiles=false", 2, share_parted);
    EXPECT_LT(advised, GetParam() == "default" ? 0.1 : 0.2); // the paper loses members too
    EXPECT_LT(advised, 0.6 * alone);
}

} // namespace
} // namespace ochlos::test
