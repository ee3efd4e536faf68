// The tests of how crowds leave rooms: 9, 10, 11, 12 and 15.
#include <numeric>

#include <fmt/format.h>

#include "study/drafting.hpp"
#include "study/rimea.hpp"

namespace ochlos::study {
namespace {

constexpr double thickness = 0.2;

/// Along x, from one end of the ground to the other, with a door from each of `doors` on.
void wall_with_doors(Draft& draft, double y, const std::vector<double>& doors, double width)
{
    const Box ground = bounds(draft.scene.ground);
    double from = ground.low.x;
    for (const double door : doors) {
        draft.wall({from, y}, {door, y + thickness});
        from = door + width;
    }
    draft.wall({from, y}, {ground.high.x, y + thickness});
}

/// A room 19 m deep, with doors 1 m wide in its north wall and perhaps in its south wall. Gives the exits' names.
std::vector<std::string> add_exits(Draft& draft, const std::vector<double>& doors, bool south)
{
    std::vector<std::string> exits;
    wall_with_doors(draft, 19, doors, 1);
    wall_with_doors(draft, -thickness, south ? doors : std::vector<double>{}, 1);
    for (const double door : doors) {
        draft.target(exits.emplace_back(fmt::format("north {}", door)), {door - 1, 20.5}, {door + 2, 21});
        draft.line(exits.back(), {door, 19.1}, {door + 1, 19.1});
        if (south) {
            draft.target(exits.emplace_back(fmt::format("south {}", door)), {door - 1, -2}, {door + 2, -1.5});
        }
    }
    return exits;
}

Verdict large_room(const Examiner& examiner)
{
    const auto time = [&](bool four) {
        Draft draft("RiMEA 9", rectangle({0, -2}, {29, 21}), 600);
        draft.crowd({0, 0}, {29, 19}, 1000, add_exits(draft, {4, 24}, four)).choice = RouteChoice::nearest;
        return examiner.run(draft.scene).survey.evacuation_time().value_or(Box::far);
    };
    const double four = time(true);
    const double two = time(false);
    return {four < two && two < Box::far, fmt::format("{:.0f} and {:.0f} s", four, two)};
}

Verdict assigned_routes(const Examiner& examiner)
{
    Draft draft("RiMEA 10", rectangle({-2, -5}, {20, 6.2}), 200);
    const std::vector<double> doors{1, 4, 7, 10, 13, 16};
    wall_with_doors(draft, -thickness, doors, 0.9);
    wall_with_doors(draft, 1.2, doors, 0.9);
    draft.target("main", {-2, 0}, {-1, 1.2});
    draft.target("second", {19, 0}, {20, 1.2});
    for (int room = 0; room <= 6; ++room) {
        const double west = 3 * room;
        for (const auto& [south, north] : {std::pair{-5.0, -thickness}, {1.4, 6.2}}) {
            draft.wall({west - 0.1, south}, {west + 0.1, north});
            if (room < 6) {
                draft.crowd({west + 0.1, south}, {west + 2.9, north}, room == 2 && south > 0 ? 1 : 2,
                            {room < 4 ? "main" : "second"});
            }
        }
    }
    const Examiner::Outcome outcome = examiner.run(draft.scene);
    int wrong = 0;
    for (std::size_t i = 0; i < outcome.injectors.size(); ++i) {
        const bool sent_west = draft.scene.injectors[outcome.injectors[i]].routes[0].targets[0] == "main";
        wrong += (outcome.trajectories.tracks[i].samples.back().at.x < 9) != sent_west ? 1 : 0;
    }
    return {wrong == 0 && outcome.survey.emptied,
            fmt::format("{} of {} by the wrong exit", wrong, outcome.injectors.size())};
}

Verdict choice_of_exit(const Examiner& examiner)
{
    Draft draft("RiMEA 11", rectangle({0, -2}, {30, 21}), 900);
    draft.crowd({0, 0}, {20, 19}, 1000, add_exits(draft, {21, 27}, false)).choice = RouteChoice::quickest;
    const Survey survey = examiner.run(draft.scene).survey;
    const std::int64_t nearer = survey.figures(survey.lines[0], survey.frames).persons;
    const std::int64_t farther = survey.figures(survey.lines[1], survey.frames).persons;
    return {nearer > farther && farther >= 50 && survey.emptied, fmt::format("{} and {}", nearer, farther)};
}

/// A crowd in the far half of a room 10 m square, and a passage at the end of it and of each further room.
Draft rooms(std::int64_t people, double width, double passage, const std::vector<double>& further, double beyond)
{
    const double end =
        std::accumulate(further.begin(), further.end(), 10 + passage * static_cast<double>(further.size() + 1));
    Draft draft("RiMEA 12", rectangle({0, 0}, {end + 10, 10}), 600);
    double x = 10;
    for (std::size_t i = 0; i <= further.size(); x += passage + (i < further.size() ? further[i] : 0), ++i) {
        draft.wall({x, 0}, {x + passage, 5 - width / 2});
        draft.wall({x, 5 + width / 2}, {x + passage, 10});
        draft.line({}, {x + passage / 2, 5 - width / 2}, {x + passage / 2, 5 + width / 2});
        draft.area({}, {x - 2, 3.5}, {x, 6.5});
    }
    draft.target("out", {end + beyond, 4}, {end + beyond + 1, 6});
    draft.crowd({0, 0}, {5, 10}, people, {"out"});
    return draft;
}

Verdict in_rising_order(const Examiner& examiner, const std::vector<Draft>& drafts)
{
    std::vector<double> times;
    times.reserve(drafts.size());
    for (const Draft& draft : drafts) {
        times.push_back(examiner.evacuation_time(draft.scene));
    }
    return {std::ranges::adjacent_find(times, std::greater_equal()) == times.end() && times.back() < Box::far,
            fmt::format("{:.1f} s", fmt::join(times, ", "))};
}

Verdict two_bottlenecks(const Examiner& examiner)
{
    const Survey survey = examiner.run(rooms(150, 1, thickness, {5}, 8).scene).survey;
    std::array<double, 2> peak{};
    std::array<double, 2> highest{};
    for (std::size_t i = 0; i < 2; ++i) {
        std::vector<Survey::Tally> rows = survey.areas[i].rows;
        std::ranges::sort(rows, std::greater(), &Survey::Tally::people);
        peak.at(i) = rows.front().people;
        std::ranges::for_each(std::span(rows).first(10),
                              [&](const Survey::Tally& row) { highest.at(i) += row.people; });
    }
    return {survey.emptied && peak[0] > peak[1] && highest[0] > highest[1],
            fmt::format("at most {} and {} people", peak[0], peak[1])};
}

Verdict crowd_round_corner(const Examiner& examiner)
{
    Draft straight("RiMEA 15", rectangle({0, 0}, {55, 6}), 300);
    straight.target("out", {54, 0}, {55, 6});
    Draft corner("RiMEA 15", {{Polygon{{{26, 1}, {26, -34}, {20, -34}, {20, 0}, {0, 0}, {0, 6}, {21, 6}, {21, 1}}}}},
                 300);
    corner.target("out", {20, -34}, {26, -33});
    for (Draft* draft : {&straight, &corner}) {
        draft->crowd({0, 0}, {10, 6}, 100, {"out"});
    }
    return in_rising_order(examiner, {straight, corner});
}

} // namespace

std::vector<RimeaTest> tests_of_rooms()
{
    return {{"9", "Leaving a large room", "V: 1,000 people by the nearest of four doors, then of two.",
             "J: all out in 600 s, and two doors take longer. V's 108–132 and 180–220 s are tuned to its model.",
             large_room},
            {"10", "Assigned routes", "V: 23 people in 12 rooms, with doors of 0.9 m.",
             "All out, and none by the wrong exit.", assigned_routes},
            {"11", "Choice of exit", "V: 1,000 people, who take the quicker of two doors.",
             "Most take the nearer, and at least 5% the farther.", choice_of_exit},
            {"12a", "Goal behind a bottleneck", "J: 150 people; the goal 0 or 8 m behind.",
             "The near goal is reached sooner.",
             [](const Examiner& examiner) {
                 return in_rising_order(examiner, {rooms(150, 1, thickness, {}, 0), rooms(150, 1, thickness, {}, 8)});
             }},
            {"12b", "Length of a bottleneck", "J: 150 people; 0.2 or 5 m long.", "The long one takes longer.",
             [](const Examiner& examiner) {
                 return in_rising_order(examiner, {rooms(150, 1, thickness, {}, 8), rooms(150, 1, 5, {}, 8)});
             }},
            {"12c", "Two bottlenecks", "J: 150 people.", "More stand before the first than before the second.",
             two_bottlenecks},
            {"12d", "Width of a bottleneck", "J: 50 people; 1.2, 1.0 or 0.8 m wide.", "The narrower takes longer.",
             [](const Examiner& examiner) {
                 return in_rising_order(examiner,
                                        {rooms(50, 1.2, 5, {}, 8), rooms(50, 1, 5, {}, 8), rooms(50, 0.8, 5, {}, 8)});
             }},
            {"15", "A crowd round a corner",
             "J as it is run: 100 people, straight or round a corner with a neck of 1.41 m.",
             "All out in 300 s, and the corner takes longer.", crowd_round_corner}};
}

} // namespace ochlos::study
