// `ochlos render` and `ochlos reproduce`, checked with other people's decoders.
#include <thread>

#include <QImage>
#include <QXmlStreamReader>
#include <gtest/gtest.h>

#include "ochlos/provenance.hpp"
#include "ochlos/recording.hpp"
#include "ochlos/scene_file.hpp"
#include "support/program.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

using Words = std::vector<std::string>;

Words operator+(Words a, const Words& b)
{
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

class Render : public testing::Test {
protected:
    [[nodiscard]] Words command(const std::string& name, const Words& flags) const
    {
        return Words{"render", scene, "--out", folder / name} + flags;
    }
    void make(const std::string& name, const Words& flags) const
    {
        const Outcome outcome = ochlos(command(name, flags));
        ASSERT_EQ(outcome.status, 0) << outcome.err;
        EXPECT_EQ(outcome.err, "");
    }
    /// Codec, width, height, pixel format and the number of frames, by decoding all of them.
    [[nodiscard]] std::string probe(const std::string& name) const
    {
        return tool("ffprobe", {"-v", "error", "-count_frames", "-show_entries",
                                "stream=codec_name,width,height,pix_fmt,nb_read_frames", "-of", "csv=p=0",
                                "file:" + std::string(folder / name)})
            .out;
    }
    [[nodiscard]] QImage image(const std::string& name) const { return QImage(QString::fromStdString(folder / name)); }
    void expect_refusal(const Outcome& outcome, int status, const std::string& message) const
    {
        EXPECT_EQ(outcome.status, status) << outcome.err;
        EXPECT_TRUE(has(outcome.err, message)) << outcome.err;
        EXPECT_EQ(folder.names(), Words{"old.mp4"});
        EXPECT_EQ(contents(folder / "old.mp4"), "good");
    }

    Folder folder;
    std::string scene = project_file("tests/data/scene-v1-space.json");
};

TEST_F(Render, TenSecondsAtThirtyAreThreeHundredFrames)
{
    const std::string name = "-i $(x) 100% 'ά':.mp4";
    make(name, {"--from", "2", "--to", "12", "--fps", "30", "--size", "320x180", "--caption", "%{pts}: a, b; 'c'"});
    EXPECT_EQ(probe(name), "h264,320,180,yuv420p,300\n");
    EXPECT_EQ(folder.names(), Words{name});
    make("late.mp4", {"--from", "0", "--to", "200", "--fps", "0.5", "--size", "64x64"}); // long after the last person
    EXPECT_EQ(probe("late.mp4"), "h264,64,64,yuv420p,100\n");
}

TEST_F(Render, EveryFormatDecodesAndGivesBackTheTrajectoryBitForBit)
{
    ochlos({"run", scene, "--seed", "7", "--set", "d3=3", "--out", folder / "run.csv"});
    const Words flags{"--seed", "7", "--set", "d3=3", "--from", "1", "--to", "2", "--fps", "10", "--size", "320x200"};
    for (const char* name : {"a.mp4", "a.webm", "a.gif", "a-%03d.png", "a.png", "a.svg", "a.pdf"}) {
        make(name, flags + Words{"--style", has(name, "svg") || has(name, "pdf") ? "trails" : "impostors"});
        const Outcome again =
            ochlos({"reproduce", folder / (has(name, "%") ? "a-004.png" : name), "--out", folder / "again.csv"});
        EXPECT_TRUE(has(again.out, "bit for bit")) << name << again.out;
        EXPECT_EQ(again.err, "");
        EXPECT_TRUE(contents(folder / "again.csv") == contents(folder / "run.csv")) << name;
    }
    EXPECT_EQ(probe("a.webm"), "vp9,320,200,yuv420p,10\n");
    EXPECT_EQ(probe("a.gif"), "gif,320,200,bgra,10\n");
    EXPECT_EQ(probe("a-%03d.png"), "png,320,200,rgb24,10\n");
    EXPECT_NE(image("a-000.png"), image("a-009.png"));
}

TEST_F(Render, ATunedAndEditedRecordingSurvivesAVideo)
{
    Simulation simulation(load_run(scene));
    Scene edited = simulation.run().scene;
    add_building(edited, rectangle({25, 14}, {35, 15}));
    simulation = Simulation({simulation.run().scene,
                             {{10, SetParameter{"speed_factor", 0.1 + 0.7}},
                              {20, SetScene{std::make_shared<const Scene>(edited), "a stall"}}}});
    record(simulation, folder / "tuned.sqlite", 5, [&] { return simulation.time() < 6; });
    scene = folder / "tuned.sqlite";
    make("a.mp4", {"--size", "64x64", "--fps", "10"});
    EXPECT_EQ(probe("a.mp4"), "h264,64,64,yuv420p,60\n");
    EXPECT_EQ(read_provenance(folder / "a.mp4").at(0).run.log, simulation.run().log);
    ochlos({"run", scene, "--fps", "5", "--out", folder / "run.txt"});
    ochlos({"reproduce", scene, "--out", folder / "recording.txt"});
    ochlos({"reproduce", folder / "a.mp4", "--fps", "5", "--out", folder / "video.txt"});
    EXPECT_GT(lines_of(folder / "run.txt").size(), 1000U);
    EXPECT_TRUE(contents(folder / "video.txt") == contents(folder / "run.txt"));
    EXPECT_TRUE(contents(folder / "recording.txt") == contents(folder / "run.txt"));
}

TEST_F(Render, ReproduceWarnsOfAnotherVersionOrResultAndRefusesDamage)
{
    const std::string mark = stamp(std::vector<Provenance>{{load_run(scene), "0.0.1", 1, "0123"}});
    const Outcome older = ochlos({"reproduce", folder.write("a.svg", "<metadata>" + mark)});
    EXPECT_EQ(older.status, 0);
    EXPECT_TRUE(has(older.err, "0.0.1") && has(older.err, "differs")) << older.err;
    const Outcome cut = ochlos({"reproduce", folder.write("b.svg", mark.substr(0, 200))});
    EXPECT_TRUE(cut.status == 2 && has(cut.err, "damaged")) << cut.err;
    const Outcome foreign = ochlos({"reproduce", folder.write("c.png", "other")});
    EXPECT_TRUE(foreign.status == 2 && has(foreign.err, "holds no run")) << foreign.err;
    EXPECT_EQ(read_provenance(project_file("tests/data/figure-v1.svg")).at(0).run.scene, load_scene(scene));
}

TEST_F(Render, TrajectoriesMakeAVideoAsLongAsTheyAre)
{
    scene = folder.write("two.txt", "# framerate: 1\n# id frame x/m y/m\n1 10 0 0\n1 13 4 0\n2 10 4 1\n2 13 0 1\n");
    make("a-%d.png", {"--size", "160x120", "--fps", "2"});
    EXPECT_EQ(probe("a-%d.png"), "png,160,120,rgb24,6\n");
    EXPECT_NE(image("a-0.png"), image("a-3.png"));
}

TEST_F(Render, AFigureHasItsSizeInMillimetresAndItsWordsAsText)
{
    const std::string caption = "<b>Ω & \"x\" ]]>";
    make("a.svg", {"--width", "single", "--from", "5", "--caption", caption + "\x01"});
    QXmlStreamReader reader(QByteArray::fromStdString(contents(folder / "a.svg")));
    QStringList texts;
    int discs = 0;
    while (!reader.atEnd()) {
        if (reader.readNext() != QXmlStreamReader::StartElement) {
            continue;
        }
        if (reader.name() == u"svg") {
            EXPECT_EQ(reader.attributes().value("width").toString(), "89mm");
        }
        discs += reader.name() == u"circle" ? 1 : 0;
        texts << (reader.name() == u"text" ? reader.readElementText().trimmed() : "");
    }
    EXPECT_FALSE(reader.hasError());
    EXPECT_TRUE(texts.contains("Stoa") && texts.contains("0") && texts.contains(QString::fromStdString(caption)));
    EXPECT_EQ(discs, 40 + 12 + 1); // people, columns and the legend

    make("a.pdf", {"--width", "183", "--caption", "Figure one"});
    EXPECT_TRUE(has(tool("pdftotext", {folder / "a.pdf", "-"}).out, "Figure one"));
    EXPECT_TRUE(has(tool("pdfinfo", {folder / "a.pdf"}).out, "519 x")); // whole points
    make("a.png", {"--width", "89", "--dpi", "600"});
    EXPECT_EQ(image("a.png").width(), 2102);
    EXPECT_NEAR(image("a.png").dotsPerMeterX() * 0.0254, 600, 0.1);
}

TEST_F(Render, ViewsSideBySideEachKeepTheirRun)
{
    make("a.png", {"--beside", "grid", "--beside", "speed_factor=0.5", "--from", "6", "--size", "960x240"});
    const std::vector<Provenance> runs = read_provenance(folder / "a.png");
    ASSERT_EQ(runs.size(), 3U);
    EXPECT_EQ(runs[1].run.scene.model, "grid");
    EXPECT_EQ(Tuning(runs[2].run.scene).values().at("speed_factor"), 0.5);
    EXPECT_TRUE(has(ochlos({"reproduce", folder / "a.png", "--view", "2"}).out, runs[1].state_hash));
}

TEST_F(Render, ACameraPathStartsAndEndsAtItsViewpoints)
{
    const Words common{"--3d", "--size", "160x120"};
    make("p%d.png", common + Words{"--camera", "Είσοδος@0", "--camera", "On foot@1", "--to", "1.5", "--fps", "2"});
    make("end.png", common + Words{"--camera", "On foot", "--from", "1"});
    const auto apart = [&](const char* name) {
        const QImage a = image(name);
        const QImage b = image("end.png");
        int sum = 0;
        for (int at = 0; at < 160 * 120; ++at) {
            sum += std::abs(qGray(a.pixel(at % 160, at / 160)) - qGray(b.pixel(at % 160, at / 160)));
        }
        return sum / (160 * 120);
    };
    EXPECT_LT(apart("p2.png"), 7); // the paper has moved
    EXPECT_GT(apart("p0.png"), 15);
}

TEST_F(Render, AVideoMeetsItsSizeTargetOrSaysWhyNot)
{
    const Words flags{"--style", "impostors", "--to",      "2",        "--size",
                      "480x270", "--camera",  "Είσοδος@0", "--camera", "On foot@2"};
    for (const char* name : {"a.mp4", "a.webm"}) {
        make(name, flags + Words{"--max-mb", "0.08"});
        EXPECT_NEAR(static_cast<double>(std::filesystem::file_size(folder / name)), 62'000, 18'000) << name;
        EXPECT_TRUE(probe(name).ends_with(",50\n"));
    }
    const Outcome gif = ochlos(command("a.gif", {"--3d", "--to", "0.2", "--max-mb", "0.01"}));
    EXPECT_TRUE(gif.status == 2 && has(gif.err, "does not get below")) << gif.err;
    EXPECT_EQ(folder.names().size(), 2U);
}

TEST_F(Render, WhateverGoesWrongIsExplainedAndKeepsTheOldFile)
{
    static_cast<void>(folder.write("old.mp4", "good"));
    const auto under = [&](const Words& wrapper, const Words& flags) {
        return tool(wrapper[0],
                    Words(wrapper.begin() + 1, wrapper.end()) + Words{ochlos_path()} + command("old.mp4", flags));
    };
    expect_refusal(ochlos(command("old.mp4", {"--size", "641x360"})), 2, "642x360");
    expect_refusal(ochlos(command("old.mp4", {"--size", "big"})), 2, "1280x720");
    expect_refusal(ochlos(command("old.mp4", {"--from", "5", "--to", "5"})), 2, "later end");
    expect_refusal(ochlos(command("old.mp4", {"--camera", "On fot"})), 2, "On foot");
    expect_refusal(ochlos(command("a.svg", {"--style", "impostors"})), 2, "PNG");
    expect_refusal(ochlos(command("none/a.mp4", {})), 2, "folder does not exist");
    expect_refusal(under({"env", "PATH=/nonexistent"}, {}), 1, "install ffmpeg");
    expect_refusal(under({"env", "MESA_GL_VERSION_OVERRIDE=2.1"}, {}), 1, "OpenGL 3.3");
    expect_refusal(under({"env", "__EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent"}, {}), 1, "OpenGL 3.3");
    expect_refusal(under({"prlimit", "--fsize=12000"}, {"--to", "3"}), 1, "is unchanged"); // as a full disk

    const Program slow(command("old.mp4", {"--to", "3000"}));
    for (int wait = 0; wait < 3000 && folder.names().size() < 3; ++wait) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    slow.interrupt();
    expect_refusal(slow.wait(), 1, "nothing was written");
}

} // namespace
} // namespace ochlos::test
