// The tests of how people walk: 1, 4, 5, 6, 7 and 16.
#include <numbers>
#include <numeric>

#include <fmt/format.h>

#include "geometry/region.hpp"
#include "study/drafting.hpp"
#include "study/rimea.hpp"

namespace ochlos::study {
namespace {

Verdict corridor_speed(const Examiner& examiner)
{
    Draft draft("RiMEA 1", rectangle({0, 0}, {44, 2}), 100);
    draft.target("out", {42, 0}, {44, 2});
    draft.person({1.5, 1}, 1.34, {"out"});
    const double time = examiner.evacuation_time(draft.scene);
    return {time >= 26 && time <= 34, fmt::format("{:.1f} s", time)};
}

/// Density and speed along the corridor in the middle of a long stream, before its ends are felt there.
Vec2 stream(const Examiner& examiner, double density)
{
    constexpr double width = 4;
    constexpr double extent = 160;
    const Box middle{{50, 0}, {70, width}};
    Draft draft("RiMEA 4", rectangle({0, 0}, {extent + 20, width}), 10);
    draft.target("out", {extent + 19, 0}, {extent + 20, width});
    if (density <= 2) {
        draft.crowd({0, 0}, {extent, width}, std::lround(density * extent * width), {"out"});
    }
    // At random, no more fit. These stand in staggered rows.
    const int rows = static_cast<int>(std::ceil(width * std::sqrt(density)));
    const double spacing = rows / width / density;
    for (int row = 0; row < rows && density > 2; ++row) {
        for (int place = 0; place < (extent - 0.5) / spacing; ++place) {
            const Vec2 at{0.25 + (place + 0.5 * (row % 2)) * spacing, 0.21 + (width - 0.42) * row / (rows - 1)};
            draft.person(at, 1, {"out"}).speed.reset();
        }
    }
    double people = 0;
    double metres = 0;
    const Examiner::Outcome outcome = examiner.run(draft.scene, 1);
    for (const Track& track : outcome.trajectories.tracks) {
        for (std::size_t i = 1; i < track.samples.size(); ++i) {
            if (track.samples[i].frame > 5 && middle.contains(track.samples[i].at)) {
                people += 1;
                metres += track.samples[i].at.x - track.samples[i - 1].at.x;
            }
        }
    }
    return {people / 5 / (middle.size().x * width), metres / std::max(people, 1.0)};
}

Verdict fundamental_diagram(const Examiner& examiner)
{
    Verdict verdict{true, {}};
    std::vector<double> speeds;
    std::string remark;
    for (const double density : {0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0}) {
        const Vec2 point = stream(examiner, density);
        if (point.x < 0.8 * density) { // the others found no room, and wait outside
            remark = fmt::format("; {:g}/m² do not fit", density);
            break;
        }
        verdict.points.push_back(point);
        verdict.passed = verdict.passed && point.y > -0.01 && (speeds.empty() || point.y < speeds.back() + 0.01);
        speeds.push_back(std::abs(point.y) < 0.005 ? 0 : point.y);
    }
    verdict.passed = verdict.passed && speeds.size() > 4;
    verdict.result = fmt::format("{:.2f} m/s{}", fmt::join(speeds, ", "), remark);
    return verdict;
}

Verdict start_delays(const Examiner& examiner)
{
    Draft draft("RiMEA 5", rectangle({0, 0}, {10, 5}), 200);
    draft.wall({8, 0}, {8.2, 2});
    draft.wall({8, 3}, {8.2, 5});
    draft.target("out", {9, 0}, {10, 5});
    Random random(0, Purpose("delays"), 0);
    for (int person = 0; person < 10; ++person) {
        draft.crowd({0, 0}, {7.5, 5}, 1, {"out"}).delay = {random.uniform(10, 100)};
    }
    const Examiner::Outcome outcome = examiner.run(draft.scene, 25);
    double worst = 0;
    for (std::size_t i = 0; i < outcome.injectors.size(); ++i) {
        const std::vector<Sample>& samples = outcome.trajectories.tracks[i].samples;
        const auto off =
            std::ranges::find_if(samples, [&](const Sample& s) { return length(s.at - samples[0].at) > 0.05; });
        const double start = off == samples.end() ? Box::far : outcome.survey.seconds(off->frame);
        worst = std::max(worst, std::abs(start - draft.scene.injectors[outcome.injectors[i]].delay[0]));
    }
    return {worst <= 0.5 && outcome.survey.emptied, fmt::format("within {:.2f} s", worst)};
}

Verdict corner(const Examiner& examiner)
{
    Draft draft("RiMEA 6", {{Polygon{{{0, 0}, {10, 0}, {10, -2}, {12, -2}, {12, 10}, {10, 10}, {10, 2}, {0, 2}}}}},
                120);
    draft.target("out", {10, 8}, {12, 10});
    draft.crowd({0, 0}, {6, 2}, 20, {"out"});
    const Examiner::Outcome outcome = examiner.run(draft.scene, 25);
    const Region ground(draft.scene.ground);
    const auto breaches = std::ranges::count_if(outcome.trajectories.tracks, [&](const Track& track) {
        return std::ranges::adjacent_find(track.samples, [&](const Sample& a, const Sample& b) {
                   return !ground.sees(a.at, b.at);
               }) != track.samples.end();
    });
    return {breaches == 0 && outcome.survey.emptied,
            fmt::format("{} through a wall; {:.0f} s", breaches, outcome.survey.evacuation_time().value_or(Box::far))};
}

Verdict speeds_by_age(const Examiner& examiner)
{
    struct Age {
        int people;
        double slowest;
        double fastest;
    };
    constexpr std::array ages{Age{10, 1.60, 1.64}, Age{10, 1.52, 1.56}, Age{10, 1.46, 1.50},
                              Age{10, 1.39, 1.43}, Age{5, 1.27, 1.27},  Age{5, 1.07, 1.07}};
    Draft draft("RiMEA 7", rectangle({0, 0}, {70, 20}), 200);
    draft.target("out", {69, 0}, {70, 20});
    std::vector<std::size_t> age_of;
    for (std::size_t age = 0; age < ages.size(); ++age) {
        const auto [people, slowest, fastest] = ages.at(age);
        for (int i = 0; i < people; ++i, age_of.push_back(age)) {
            draft.crowd({0, 0}, {10, 20}, 1, {"out"}).speed =
                Spread{std::lerp(slowest, fastest, (i + 0.5) / people), 0};
        }
    }
    const Examiner::Outcome outcome = examiner.run(draft.scene, 2);
    std::array<double, ages.size()> means{};
    double worst = 0;
    for (std::size_t i = 0; i < outcome.injectors.size(); ++i) {
        const std::vector<Sample>& samples = outcome.trajectories.tracks[i].samples;
        std::vector<double> speeds;
        for (std::size_t j = 1; j < samples.size(); ++j) {
            speeds.push_back(2 * length(samples[j].at - samples[j - 1].at));
        }
        std::ranges::sort(speeds);
        const double median = speeds.at(speeds.size() / 2);
        const std::size_t age = age_of[outcome.injectors[i]];
        worst = std::max({worst, ages.at(age).slowest - median, median - ages.at(age).fastest});
        means.at(age) += median / ages.at(age).people;
    }
    return {worst <= 0.03 && std::ranges::is_sorted(means, std::greater()) && outcome.survey.emptied,
            fmt::format("within {:.3f} m/s", worst)};
}

/// Two straights along x, joined by bends, walked anticlockwise from the west end of the south straight.
struct Oval {
    static constexpr double radius = 3;
    static constexpr double straight = 4;
    static constexpr double half = straight + std::numbers::pi * radius;
    static constexpr double round = 2 * half;

    static Vec2 at(double along, double aside = 0)
    {
        const double into = std::fmod(along, half);
        const Vec2 place =
            Vec2{std::min(into, straight) - straight / 2, 0} +
            direction_at(-90 + 180 * std::max(into - straight, 0.0) / (half - straight)) * (radius + aside);
        return along < half ? place : -place;
    }
    static double along(Vec2 place)
    {
        const bool first = place.x > straight / 2 || (place.x >= -straight / 2 && place.y < 0);
        const Vec2 p = first ? place : -place;
        return (first ? 0 : half) +
               (p.x <= straight / 2 ? p.x + straight / 2 : straight + radius * std::atan2(p.x - straight / 2, -p.y));
    }
    static Ring ring(double aside)
    {
        Ring points;
        for (int i = 0; i < 72; ++i) {
            points.push_back(at(round * i / 72, aside));
        }
        return points;
    }
};

Scene single_file(int people, double spacing, double speed)
{
    constexpr int gates = 4;
    Draft draft("RiMEA 16", {{Polygon{Oval::ring(0.4), {Oval::ring(-0.4)}}}}, 120);
    for (int gate = 0; gate < gates; ++gate) {
        const Vec2 at = Oval::at(Oval::straight / 2 + Oval::round * gate / gates);
        draft.target(std::to_string(gate), at - Vec2{0.5, 0.5}, at + Vec2{0.5, 0.5});
    }
    for (int person = 0; person < people; ++person) {
        constexpr int legs = 10 * gates;
        std::vector<std::string> route;
        route.reserve(legs);
        const int next =
            static_cast<int>((person * spacing - Oval::straight / 2 + Oval::round) / Oval::round * gates) + 1;
        for (int leg = 0; leg < legs; ++leg) {
            route.push_back(std::to_string((next + leg) % gates));
        }
        draft.person(Oval::at(person * spacing), speed, route);
    }
    return draft.scene;
}

struct Laps {
    std::vector<Vec2> points; ///< each person's density and speed, each second after the first 20
    double fewest = 0;

    [[nodiscard]] double mean_speed() const { return mean().y; }
    [[nodiscard]] Vec2 mean() const
    {
        return std::accumulate(points.begin(), points.end(), Vec2{}) / static_cast<double>(points.size());
    }
    template <class Test> [[nodiscard]] double share(Test test) const
    {
        return static_cast<double>(std::ranges::count_if(points, test)) / static_cast<double>(points.size());
    }
};

Laps walk_laps(const Examiner& examiner, int people, double spacing, double speed)
{
    const std::vector<Track> tracks = examiner.run(single_file(people, spacing, speed), 1).trajectories.tracks;
    std::vector<double> metres(tracks.size());
    Laps laps;
    for (std::size_t second = 1; second < tracks.front().samples.size(); ++second) {
        std::vector<std::pair<double, double>> file; // places and speeds
        for (std::size_t i = 0; i < tracks.size(); ++i) {
            const double place = Oval::along(tracks[i].samples.at(second).at);
            file.emplace_back(place,
                              std::remainder(place - Oval::along(tracks[i].samples[second - 1].at), Oval::round));
            metres[i] += file.back().second;
        }
        std::ranges::sort(file);
        for (std::size_t i = 0; i < file.size() && second > 20; ++i) {
            const double span = file[(i + 1) % file.size()].first - file[(i + file.size() - 1) % file.size()].first;
            laps.points.push_back({2 / std::fmod(span + Oval::round, Oval::round), file[i].second});
        }
    }
    laps.fewest = std::ranges::min(metres) / Oval::round;
    return laps;
}

Verdict single_file_diagram(const Examiner& examiner)
{
    const auto above = [](Vec2 p) { return p.y > single_file_speed(p.x, Percentile::ninetieth); };
    const auto within = [&](Vec2 p) { return !above(p) && p.y >= single_file_speed(p.x, Percentile::tenth); };
    const Laps usual = walk_laps(examiner, 10, 2.4, 1.2);
    const Laps slow = walk_laps(examiner, 10, 2.4, 0.9);
    const Laps fast = walk_laps(examiner, 10, 2.4, 1.5);
    Verdict verdict{std::min({usual.fewest, slow.fewest, fast.fewest}) >= 3 && usual.share(within) >= 0.75 &&
                        slow.mean_speed() < usual.mean_speed() && fast.share(above) >= 0.75,
                    fmt::format("{:.0f}% in the band; {:.0f}% above it at 1.5 m/s", 100 * usual.share(within),
                                100 * fast.share(above)),
                    {usual.mean()}};
    for (const int people : {16, 22, 28, 34, 40, 48}) {
        verdict.points.push_back(
            {people / Oval::round, walk_laps(examiner, people, Oval::round / people, 1.2).mean_speed()});
    }
    return verdict;
}

} // namespace

double single_file_speed(double density, Percentile percentile)
{
    // RiMEA's reference, as JuPedSim's web community quotes it, at 0.1, 0.3 and so on to 2.1 people a metre.
    constexpr std::array low{0.96, 0.84, 0.71, 0.60, 0.45, 0.32, 0.19, 0.11, 0.07, 0.05, 0.03};
    constexpr std::array high{1.48, 1.47, 1.39, 1.31, 1.10, 0.84, 0.61, 0.49, 0.38, 0.31, 0.27};
    const auto& speeds = percentile == Percentile::tenth ? low : high;
    const double place = std::clamp((density - 0.1) / 0.2, 0.0, 9.999);
    const auto index = static_cast<std::size_t>(place);
    return std::lerp(speeds.at(index), speeds.at(index + 1), place - std::floor(place));
}

std::vector<RimeaTest> tests_of_walking()
{
    return {{"1", "Speed in a corridor", "V: 40.5 m at 1.34 m/s.", "26 to 34 s.", corridor_speed},
            {"4", "Fundamental diagram",
             "J's densities of 0.5, 1, 2, 3, 4, 5 and 6 people/m², in a stream 160 by 4 m; 20 m of it, from 5 to 10 s.",
             "At least 4/m² fit. Speed does not rise with density, nor turn backwards.", fundamental_diagram},
            {"5", "Start delays", "J: 10 people, with delays from 10 to 100 s.",
             "Each moves 0.05 m within 0.5 s of the delay.", start_delays},
            {"6", "Round a corner", "J: 20 people. Every step is checked against the walls.",
             "Nobody through a wall; all out in 120 s.", corner},
            {"7", "Speeds by age", "J: 50 adults in six groups, who start at random in the first 10 m.",
             "Each median speed within 0.03 m/s of its group's range; the means fall with age.", speeds_by_age},
            {"16", "Single file", "J: 10 people on an oval at 0.9, 1.2 and 1.5 m/s. The plot adds fuller ovals.",
             "Three laps; 75% in the band at 1.2 m/s, slower at 0.9, and 75% above it at 1.5.", single_file_diagram}};
}

} // namespace ochlos::study
