// The real program, as a user's script sees it.
#include <csignal>
#include <thread>

#include <fcntl.h>
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>
#include <stb_image_write.h>

#include "ochlos/recording.hpp"
#include "support/program.hpp"

namespace ochlos::test {
namespace {

std::string corner() { return project_file("tests/data/cases/corner.json"); }

TEST(CommandLine, ImportsAnImageAndStoresItsGoalGraph)
{
    const Folder folder;
    std::vector<std::uint8_t> grey(std::size_t{60} * 60, 220);
    for (std::ptrdiff_t row = 20; row < 40; ++row) {
        std::fill_n(grey.begin() + row * 60 + 10, 40, 100);
    }
    const std::string image = folder / "map.png";
    const std::string scene = folder / "town.json";
    stbi_write_png(image.c_str(), 60, 60, 1, grey.data(), 0);
    EXPECT_EQ(ochlos({"import", image, "--out", scene}).status, 2);
    EXPECT_EQ(ochlos({"import", image, "--scale", "1", "--out", image}).status, 2);
    EXPECT_EQ(folder.names().size(), 1);
    EXPECT_NE(ochlos({"import", image, "--scale", "1", "--people", "25", "--out", scene}).out.find("threshold of 160"),
              std::string::npos);
    EXPECT_EQ(nlohmann::json::parse(ochlos({"analyse", scene, "--out", scene, "--json"}).out)["goals"], 4);
    EXPECT_EQ(nlohmann::json::parse(ochlos({"analyse", scene, "--json"}).out)["stored"], true);
    EXPECT_EQ(nlohmann::json::parse(ochlos({"run", scene, "--duration", "5", "--json"}).out)["present"], 25);
}

TEST(CommandLine, CheckNamesAGridThatIsTooLarge)
{
    const Folder folder;
    const Outcome outcome = ochlos(
        {"check", folder.write("s.json", R"({"version": 1, "model": "grid", "ground": [[0,0],[2e4,0],[0,2e4]]})")});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_NE(outcome.err.find("cell_size to 1.01"), std::string::npos) << outcome.err;
}

TEST(Cli, RunReportsTheFixedKeysAndHonoursItsFlags)
{
    const Outcome plain = ochlos({"run", corner(), "--json"});
    ASSERT_EQ(plain.status, 0);
    EXPECT_EQ(plain.err, "");
    const auto result = nlohmann::json::parse(plain.out);
    for (const char* key : {"simulated_time", "time_step", "person_steps", "step_seconds"}) {
        EXPECT_GT(result.at(key).get<double>(), 0) << key;
    }
    EXPECT_EQ(
        nlohmann::json({result.at("injected"), result.at("arrived"), result.at("waiting"), result.at("stuck")}).dump(),
        "[20,20,0,0]");

    const auto hash = [&](std::vector<std::string> flags) {
        flags.insert(flags.begin(), {"run", "--json", "--duration", "3"});
        flags.push_back(corner());
        const auto shortened = nlohmann::json::parse(ochlos(flags).out);
        EXPECT_EQ(shortened.at("simulated_time").get<double>(), 3);
        return shortened.at("state_hash").get<std::string>();
    };
    EXPECT_EQ(hash({}), hash({"--threads", "1", "--simd", "scalar", "--model", "particle", "--seed", "1"}));
    EXPECT_NE(hash({}), hash({"--seed", "2"}));
    EXPECT_NE(hash({"--set", "k2=9"}), hash({"--set", "k2=9", "--set", "z2=0"}));
}

TEST(Cli, CheckGivesTheAreaOrTheProblems)
{
    const Outcome sound = ochlos({"check", corner(), "--json"});
    EXPECT_EQ(sound.status, 0);
    EXPECT_EQ(nlohmann::json::parse(sound.out).dump(), R"({"problems":[],"walkable_area":44.0})");
    const Folder folder;
    const Outcome broken = ochlos({"check", folder.write("σκηνή.json", "{\n\"version\": 1, \"grund\": []}"), "--json"});
    EXPECT_EQ(broken.status, 2);
    EXPECT_EQ(nlohmann::json::parse(broken.out).at("problems").at(0).at("line").get<int>(), 2);
    EXPECT_NE(broken.err.find("σκηνή.json:2:15: error"), std::string::npos) << broken.err;
}

TEST(Cli, CheckSaysWhatAModelIgnores)
{
    const std::string scene = project_file("tests/data/scene-v1-roads.json");
    EXPECT_NE(ochlos({"check", scene}).out.find("The grid model ignores painted border cells"), std::string::npos);
    const auto ignored = nlohmann::json::parse(ochlos({"check", scene, "--json"}).out).at("ignored");
    EXPECT_EQ(ignored.at("particle").size(), 2U);
    EXPECT_FALSE(ignored.contains("direction-table"));
}

TEST(Cli, BadInputExitsWith2AndLeavesTheOutputAlone)
{
    const Folder folder;
    const std::string out = folder.write("old.txt", "precious");
    const std::vector<std::vector<std::string>> cases{
        {folder / "missing.json"},      {folder.write("broken.json", "{")}, {corner(), "--seed", "-1"},
        {corner(), "--fps", "0"},       {corner(), "--duration", "nan"},    {corner(), "--threads", "-2"},
        {corner(), "--model", "fluid"}, {corner(), "--simd", "mmx"},        {corner(), "--set", "k1=-5"},
        {corner(), "--set", "d1=4"},    {corner(), "--sped", "2"},          {}};
    for (std::vector<std::string> arguments : cases) {
        arguments.insert(arguments.begin(), {"run", "--out", out});
        const Outcome outcome = ochlos(arguments);
        EXPECT_EQ(outcome.status, 2) << arguments.back();
        EXPECT_TRUE(outcome.out.empty() && !outcome.err.empty()) << arguments.back();
    }
    EXPECT_EQ(ochlos({"run", corner(), "--out", folder / "run.xyz"}).status, 2);
    EXPECT_EQ(ochlos({"run", corner(), "--out", folder / "no/run.txt"}).status, 2);
    EXPECT_EQ(contents(out), "precious");
    EXPECT_EQ(folder.names(), (std::vector<std::string>{"broken.json", "old.txt"}));
}

TEST(Cli, CtrlCLeavesACompleteFile)
{
    for (const std::string name : {"run.txt", "run.sqlite"}) {
        const Folder folder;
        const Program program(
            {"run", project_file("scenes/argos.json"), "--duration", "100000", "--out", folder / name});
        for (int waited = 0; folder.names().empty() && waited < 6000; ++waited) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        program.interrupt();
        EXPECT_EQ(program.wait().status, 1);
        ASSERT_EQ(folder.names(), std::vector{name});
        if (name == "run.txt") {
            EXPECT_TRUE(contents(folder / name).ends_with(" 0\n"));
        } else {
            EXPECT_LT(load_run(folder / name).scene.duration, 100'000);
        }
    }
}

TEST(Cli, DrawsAProgressBarOnATerminal)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    std::array<char, 256> text{};
    ASSERT_TRUE(terminal >= 0 && unlockpt(terminal) == 0 && ptsname_r(terminal, text.data(), text.size()) == 0);
    EXPECT_EQ(Program({"run", corner()}, text.data()).wait().status, 0);
    EXPECT_GT(read(terminal, text.data(), text.size() - 1), 0);
    EXPECT_NE(std::string(text.data()).find("---]   0%"), std::string::npos);
    close(terminal);
}

TEST(Cli, ExplainsItself)
{
    EXPECT_TRUE(ochlos({"--version"}).out.starts_with("ochlos 0."));
    EXPECT_NE(ochlos({"run", "--help"}).out.find("--set KEY=VALUE"), std::string::npos);
    EXPECT_EQ(ochlos({}).status, 2);
    EXPECT_EQ(ochlos({"parameters"}).out, contents(project_file("docs/parameters.md")))
        << "regenerate it: build/bin/ochlos parameters > docs/parameters.md";
}

} // namespace
} // namespace ochlos::test
