// `measure`, `calibrate` and `validate`, as a user runs them.
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "study/experiments.hpp"
#include "support/program.hpp"

namespace ochlos::test {
namespace {

using nlohmann::json;

json answer(std::vector<std::string> arguments)
{
    arguments.emplace_back("--json");
    const Outcome outcome = ochlos(arguments);
    return outcome.status == 0 ? json::parse(outcome.out) : throw std::runtime_error(outcome.err);
}

class RealData : public testing::Test {
protected:
    void SetUp() override
    {
        if (!std::filesystem::exists(file("reference.json"))) {
            GTEST_SKIP() << "needs the measured trajectories in ../shared/data";
        }
    }
    static std::string file(const std::string& name) { return project_file("../shared/data/" + name); }
};

TEST_F(RealData, MeasureGivesTheReferenceFigures)
{
    int runs = 0;
    const json reference = json::parse(contents(file("reference.json")));
    for (const json& run : reference["experiments"]) {
        if (run["format"] != "juelich-text" && run["name"] != "00_01a") {
            continue;
        }
        const json found = answer({"measure", file(run["file"]), "--area", run["area_wkt"], "--line", run["line_wkt"],
                                   "--frames", run["frame_range"][0].dump() + ":" + run["frame_range"][1].dump(),
                                   "--fps", run["fps"].dump(), "--unit", run["unit"]});
        EXPECT_EQ(found["persons"], run["persons"]);
        for (const auto& [ours, theirs] :
             {std::pair{"density", "density_mean"}, {"speed", "speed_mean"}, {"flow", "flow"}}) {
            EXPECT_NEAR(found[ours], run["figures"][theirs], 0.001) << run["name"] << ours;
        }
        ++runs;
    }
    EXPECT_EQ(runs, 13);
}

TEST_F(RealData, EveryOtherFormatOpensWithoutFlags)
{
    for (const auto& [name, persons] : {std::pair{"experiments/eth/obsmat.txt", 360},
                                        {"experiments/zara01/obsmat.txt", 148},
                                        {"simulated/trajectories.sqlite", 30},
                                        {"simulated/vadere_postvis.traj", 20}}) {
        const json found = answer({"measure", file(name)});
        EXPECT_EQ(found["persons"], persons);
        EXPECT_NEAR(found["speed"], 1, 0.6) << name;
    }
}

std::string corridor(const Folder& folder, const std::string& name = "corridor.json", int people = 60)
{
    json scene = json::parse(R"({"version": 1, "duration": 120, "ground": [[0, 0], [24, 0], [24, 2], [0, 2]],
        "targets": [{"name": "out", "area": [[23, 0], [24, 0], [24, 2], [23, 2]]}],
        "injectors": [{"area": [[0, 0], [4, 0], [4, 2], [0, 2]], "rate": 1.5, "route": ["out"]}],
        "measurements": [{"name": "=door<b>", "line": [[12, 0], [12, 2]]},
                         {"name": "hall", "area": [[10, 0], [14, 0], [14, 2], [10, 2]]}]})");
    scene["injectors"][0]["count"] = people;
    return folder.write(name, scene.dump());
}

TEST(MeasureCommand, GivesARunAndItsRecordingTheSameFiguresAndKeepsNamesText)
{
    const Folder folder;
    const std::string scene = corridor(folder);
    answer({"run", scene, "--out", folder / "run.sqlite"});
    const json live = answer({"measure", scene});
    const json stored = answer({"measure", folder / "run.sqlite", "--out", folder / "figures"});
    EXPECT_NEAR(live["flow"], 1.5, 0.15);
    for (const char* key : {"persons", "density", "speed", "flow"}) {
        EXPECT_NEAR(stored[key], live[key], 1e-3) << key;
    }
    EXPECT_EQ(lines_of(folder / "figures/people.csv").size(), 1 + 60);
    EXPECT_NE(contents(folder / "figures/crossings.csv").find("\"'=door<b>\""), std::string::npos);
}

TEST(MeasureCommand, SaysWhatIsMissingOrWrong)
{
    const Folder folder;
    const std::string file = folder.write("bare.txt", "1 0 0 0\n1 1 10 0\n");
    for (const auto& [flags, word] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{}, "--fps and --unit"},
             {{"--fps", "16"}, "--unit"},
             {{"--fps", "16", "--unit", "ell"}, "cm"},
             {{"--fps", "16", "--unit", "cm", "--line", "LINESTRING (0 0"}, "--line"},
             {{"--fps", "16", "--unit", "cm", "--frames", "9:2"}, "--frames"}}) {
        std::vector<std::string> arguments{"measure", file};
        arguments.insert(arguments.end(), flags.begin(), flags.end());
        const Outcome outcome = ochlos(arguments);
        EXPECT_EQ(outcome.status, 2);
        EXPECT_NE(outcome.err.find(word), std::string::npos) << outcome.err;
    }
}

TEST(CalibrateCommand, RecoversKnownParametersFromRunsOnOtherSeeds)
{
    const Folder folder;
    json cases = json::array();
    for (const auto& [name, rate, left_out] :
         {std::tuple{"thin", 0.4, false}, {"dense", 2.0, false}, {"between", 1.2, true}}) {
        json scene = json::parse(contents(corridor(folder, "corridor.json", 100)));
        scene["injectors"][0]["rate"] = rate;
        scene["duration"] = 400;
        const std::string file = folder.write(name + std::string(".json"), scene.dump());
        answer({"run", file, "--seed", "77", "--set", "speed_mean=1.1", "--set", "speed_sd=0.05", "--set", "k2=1.5",
                "--out", file + ".txt"});
        cases.push_back({{"scene", file}, {"trajectories", file + ".txt"}, {"left_out", left_out}});
    }
    const json fit = answer({"calibrate", folder.write("cases.json", json{{"version", 1}, {"cases", cases}}.dump()),
                             "--set", "speed_sd=0.05", "--fit", "speed_mean", "--fit", "k2=0.5:5", "--seeds", "2",
                             "--trials", "40", "--out", folder / "preset.json"});
    EXPECT_NEAR(fit["values"]["speed_mean"], 1.1, 0.04);
    EXPECT_NEAR(fit["values"]["k2"], 1.5, 0.4);
    EXPECT_GT(fit["error_before"]["left_out"], 0.1);
    EXPECT_LT(fit["error_after"]["left_out"], 0.04);
    EXPECT_NEAR(answer({"measure", folder / "thin.json", "--preset", folder / "preset.json"})["speed"], 1.1, 0.06);
}

TEST(CalibrateCommand, RefusesBeforeAnyRunAndWritesNothing)
{
    const Folder folder;
    const std::string scene = corridor(folder);
    for (const auto& [key, target, word] : {std::tuple{"speed_maen", "hall.speed=1", "speed_mean"},
                                            {"speed_mean", "hal.speed=1", "hall.speed"},
                                            {"speed_mean=2:1", "hall.speed=1", "lower"},
                                            {"give_way", "hall.speed=1", "switch"},
                                            {"speed_mean", "hall.speed=0", "above 0"}}) {
        const Outcome outcome =
            ochlos({"calibrate", scene, "--fit", key, "--target", target, "--out", folder / "preset.json"});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_NE(outcome.err.find(word), std::string::npos) << outcome.err;
    }
    EXPECT_EQ(folder.names(), std::vector<std::string>{"corridor.json"});
}

TEST(ValidateCommand, ScoresAnotherProgramsFilesAsItScoresItsOwnRuns)
{
    const Folder folder;
    ASSERT_EQ(ochlos({"validate", "--scenes", folder / "peer"}).status, 0);
    for (const study::Experiment& experiment : study::experiments()) {
        const std::string stem = folder / "peer" / experiment.name;
        answer({"run", stem + ".json", "--seed", "101", "--fps", std::to_string(experiment.fps), "--out",
                stem + ".1.txt"});
    }
    const json scores = answer({"validate", "--model", "particle", "--seeds", "1", "--no-rimea", "--peer",
                                "a|b=" + (folder / "peer").string(), "--out", folder / "report"});
    EXPECT_NEAR(scores["a|b"]["error"], scores["particle"]["error"], 0.0003);
    EXPECT_NE(contents(folder / "report/validation.md").find("| a\\|b |"), std::string::npos);
    const json recalled = answer({"validate", "--model", "particle", "--seeds", "1", "--no-rimea", "--peer",
                                  "a|b=" + (folder / "report/validation.csv").string(), "--out", folder / "again"});
    EXPECT_NEAR(recalled["a|b"]["error"], scores["a|b"]["error"], 0.0005);
}

} // namespace
} // namespace ochlos::test
