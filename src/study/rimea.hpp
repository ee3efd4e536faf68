// The RiMEA verification tests that need one floor only.
#pragma once

#include "study/cases.hpp"

namespace ochlos::study {

struct Verdict {
    bool passed = false;
    std::string result;
    std::vector<Vec2> points = {}; ///< density and speed, in tests 4 and 16
};

/// Runs a test's scenes with the model, parameters and seed under test.
struct Examiner {
    std::function<void(Scene&)> tune;
    std::function<void()> poll = [] {}; ///< called often; it may throw, to cancel

    struct Outcome {
        Trajectories trajectories;
        Survey survey;
        std::vector<std::uint32_t> injectors; ///< by track
    };
    [[nodiscard]] Outcome run(Scene scene, double fps = 5, std::uint64_t more_seed = 0) const;
    /// The mean over three seeds; infinite if anyone is left.
    [[nodiscard]] double evacuation_time(const Scene& scene) const;
};

struct RimeaTest {
    std::string number;
    std::string title;
    std::string set_up;
    std::string pass_mark;
    Verdict (*run)(const Examiner&);
};

/// By rising number.
std::vector<RimeaTest> rimea_tests();
std::vector<RimeaTest> tests_of_walking();
std::vector<RimeaTest> tests_of_rooms();

/// Test 16's band: the speed that this share of people in single file stay below, at so many people a metre.
enum class Percentile : std::uint8_t { tenth, ninetieth };
double single_file_speed(double density, Percentile percentile);

} // namespace ochlos::study
