// The quick part of `ochlos validate`, which guards the fit of the `default` presets.
#include <gtest/gtest.h>

#include "study/experiments.hpp"
#include "study/validation.hpp"
#include "support/every_model.hpp"

namespace ochlos::test {
namespace {

using namespace study;

class Validated : public testing::TestWithParam<std::string> {
protected:
    static void tune(Scene& scene) { scene.model = GetParam(); }
};
INSTANTIATE_TEST_SUITE_P(Models, Validated, every_model(), [](const auto& test) { return test_name(test.param); });

TEST_P(Validated, MatchesTheExperiments)
{
    const bool grid = GetParam() == "grid";
    const std::vector<Case> cases = experiment_cases();
    const Findings found = run_validation({{{GetParam(), tune}}, 3, false}, [](double) {}).at(0).findings;
    EXPECT_LE(mean_error(cases, found).value(), grid ? 0.25 : 0.12);
    EXPECT_LE(mean_error(cases, found, true).value(), grid ? 0.30 : 0.15);
    for (std::size_t i = 0; i < cases.size(); ++i) {
        // Those who walked alone in that run were a fifth faster than the free speed of the others: a known miss.
        if (cases[i].left_out && cases[i].name != "boa-300-frei") {
            for (const auto place : {Experiment::flow, Experiment::speed}) {
                const bool scored = place < cases[i].aims.size() && cases[i].aims[place].scored;
                EXPECT_LE(scored ? std::abs(relative_error(cases[i].aims[place], found[i][place])) : 0,
                          grid ? 0.30 : 0.15)
                    << cases[i].name;
            }
        }
    }
}

TEST_P(Validated, PassesTheQuickRimeaTests)
{
    for (const RimeaTest& test : rimea_tests()) {
        if (std::ranges::count(std::array{"1", "5", "6", "10", "12a", "12c", "12d", "15"}, test.number) > 0) {
            const Verdict verdict = test.run({tune});
            EXPECT_TRUE(verdict.passed) << test.number << ": " << verdict.result;
        }
    }
}

TEST(Weidmann, GivesHisCapacityAtHisDensity)
{
    EXPECT_NEAR(1.75 * weidmann_speed(1.75), 1.225, 0.001);
    EXPECT_EQ(weidmann_speed(5.4), 0);
}

} // namespace
} // namespace ochlos::test
