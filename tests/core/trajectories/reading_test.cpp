#include <fmt/format.h>
#include <gtest/gtest.h>
#include <hdf5.h>

#include "ochlos/recording.hpp"
#include "ochlos/trajectories.hpp"
#include "recording/database.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::test {
namespace {

const std::vector<Track> two_people{{1, {{0, {0.5, 1}}, {1, {0.75, 1}}}}, {2, {{1, {-2, 0.25}}, {2, {-2.25, 0.25}}}}};

Trajectories read_text(const std::string& bytes, const TrajectoryScale& scale = {})
{
    const Folder folder;
    return read_trajectories(folder.write("πλήθος.csv", bytes), scale);
}

std::string refusal(const std::filesystem::path& path, const TrajectoryScale& scale = {})
{
    try {
        read_trajectories(path, scale);
    } catch (const InputError& error) {
        return error.what();
    }
    return "it was read";
}

std::string in_utf16(const std::string& ascii)
{
    std::string bytes = "\xFF\xFE";
    for (const char letter : ascii) {
        bytes += {letter, '\0'};
    }
    return bytes;
}

TEST(TrajectoryText, ReadsAlikeHoweverItWasSaved)
{
    const std::string clean = "id,frame,x,y\n1,0,0.5,1\n1,1,0.75,1\n2,1,-2,0.25\n2,2,-2.25,0.25\n";
    const std::string quoted = "\"id\",\"frame\",\"x\",\"y\"\r\"1\",\"0\",\"0,5\",\"1\"\r"
                               "1,1,\"0,75\",1\r2,1,-2,\"0,25\"\r2,2,\"-2,25\",\"0,25\"\r";
    for (const std::string& saved : std::vector<std::string>{
             clean, "\xEF\xBB\xBF" + clean, in_utf16(clean),
             "1 0 0.5 1 1.7\n1 1 0.75 1 1.7\n2 1 -2 0.25 1.8\n2 2 -2.25 0.25 1.8",
             "id\tframe\tx\ty\r\n1\t0\t0.5\t1\r\n1\t1\t0.75\t1\r\n2\t1\t-2\t0.25\r\n2\t2\t-2.25\t0.25\r\n",
             "Πείραμα 3;;;\n\nID;Frame;X;Y\n1;0;0,5;1\n;;;\n1;1;0,75;1\n2;1;-2;0,25\n2;2;−2,25;0,25\n\n",
             "Y,note,X,FRAME,Id\n0.25,\"a, b\",-2.25,2,2\n1,,0.75,1,1\n0.25,,-2,1,2\n1,,0.5,0,1\n", quoted,
             clean + clean}) {
        EXPECT_EQ(read_text(saved, {4, 1}).tracks, two_people) << saved;
    }
}

TEST(TrajectoryText, TakesItsScaleFromTheFileWhereItIsStated)
{
    for (const char* saved :
         {"# framerate: 4 fps\n# id frame x/cm y/cm z/cm\n1 0 50 100 170\n1 1 75 100 170\n2 1 -200 25 170\n2 2 -225 25 "
          "170\n",
          "person;time [s];x [mm];y [mm]\n1;0;500;1000\n1;0,25;750;1000\n2;0,25;-2000;250\n2;0,5;-2250;250\n"}) {
        const Trajectories read = read_text(saved);
        EXPECT_EQ(read.tracks, two_people) << saved;
        EXPECT_EQ(read.fps, 4);
        EXPECT_THROW(read_text(saved, {.unit = 1}), InputError);
    }
}

TEST(TrajectoryText, AsksForExactlyWhatIsMissing)
{
    const auto lacking = [](const std::string& header, const TrajectoryScale& given) {
        try {
            read_text(header + "1 0 0 0\n1 1 1 0\n", given);
        } catch (const UnknownScale& unknown) {
            return std::pair(unknown.lacks_fps, unknown.lacks_unit);
        }
        return std::pair(false, false);
    };
    EXPECT_EQ(lacking("", {}), std::pair(true, true));
    EXPECT_EQ(lacking("", {.fps = 16}), std::pair(false, true));
    EXPECT_EQ(lacking("# id frame x/m y/m\n", {}), std::pair(true, false));
    EXPECT_EQ(lacking("# framerate: 16\n# z: height in cm\n", {}), std::pair(false, true));
}

TEST(TrajectoryText, NamesABadRowByItsLine)
{
    const Folder folder;
    for (const auto& [row, cause] : {std::pair{"1,2,abc,0", "\"abc\""},
                                     {"1,2,0.5", "no y"},
                                     {"1,2,nan,0", "x"},
                                     {"1,1,0.9,0", "two places"},
                                     {"1,2,0,5,0,5", "decimal commas"},
                                     {"1,2.5,0,0", "whole"}}) {
        const std::string message = refusal(
            folder.write("run.csv", fmt::format("id,frame,x,y\r\n1,0,0.0,0\r\n\r\n1,1,0.1,0\r\n{}\r\n", row)), {25, 1});
        EXPECT_NE(message.find("run.csv:5"), std::string::npos) << message;
        EXPECT_NE(message.find(cause), std::string::npos) << message;
    }
}

TEST(TrajectoryText, KnowsObsmatByItsColumnsAndVadereByItsFootsteps)
{
    const Trajectories eth = read_text("  7.8e+02 1.0e+00 8.5e+00 0.0e+00 3.5e+00 1.6e+00 0.0e+00 1.7e-01\n"
                                       "  7.86e+02 1.0e+00 9.0e+00 0.0e+00 3.75e+00 1.6e+00 0.0e+00 1.7e-01\n");
    EXPECT_EQ(eth.fps, 15);
    EXPECT_EQ(eth.tracks, (std::vector<Track>{{1, {{780, {8.5, 3.5}}, {786, {9, 3.75}}}}}));

    const Trajectories vadere =
        read_text("pedestrianId simTime endTime-PID1 startX-PID1 startY-PID1 endX-PID1 endY-PID1\n"
                  "4 0.4 0.9 1.0 2.0 1.5 2.0\n4 0.9 1.4 1.5 2.0 1.5 3.0\n",
                  {.fps = 10});
    const std::vector<Sample>& samples = vadere.tracks.at(0).samples;
    ASSERT_EQ(samples.size(), 11);
    EXPECT_EQ(samples[2].frame, 6);
    EXPECT_NEAR(samples[2].at.x, 1.2, 1e-9);
    EXPECT_NEAR(samples[10].at.y, 3, 1e-9);
}

TEST(TrajectoryDatabase, ReadsJuPedSimsThreeLayouts)
{
    for (const std::int64_t version : {1, 2, 3}) {
        const Folder folder;
        {
            Database database(folder.write("run.sqlite", ""), Database::Access::write);
            database.execute(version < 3 ? "CREATE TABLE trajectory_data(frame, id, pos_x, pos_y, ori_x, ori_y)"
                                         : "CREATE TABLE trajectory_data(frame, id, pos_x, pos_y)");
            database.execute(version == 1 ? "CREATE TABLE geometry(wkt)" : "CREATE TABLE geometry(hash, wkt)");
            database.execute("CREATE TABLE metadata(key TEXT, value TEXT);"
                             "INSERT INTO geometry(wkt) VALUES ('POLYGON ((-3 0, 1 0, 1 2, -3 2, -3 0))');"
                             "INSERT INTO trajectory_data(frame, id, pos_x, pos_y) VALUES"
                             "(0, 1, 0.5, 1), (1, 1, 0.75, 1), (1, 2, -2, 0.25), (2, 2, -2.25, 0.25)");
            database.prepare("INSERT INTO metadata VALUES ('fps', '4.0'), ('version', ?)").run(version);
        }
        const Trajectories read = read_trajectories(folder / "run.sqlite");
        EXPECT_EQ(read.tracks, two_people);
        EXPECT_EQ(read.fps, 4);
        EXPECT_EQ(area(read.walkable), 8);
        EXPECT_TRUE(holds_only_trajectories(folder / "run.sqlite"));
    }
}

/// As JuPedSim writes it: the frame first, narrow integers, and compressed.
void write_hdf5(const std::filesystem::path& path)
{
    struct Record {
        std::uint32_t frame;
        std::uint32_t id;
        double x;
        double y;
    };
    const std::vector<Record> records{{0, 1, 0.5, 1}, {1, 1, 0.75, 1}, {1, 2, -2, 0.25}, {2, 2, -2.25, 0.25}};
    const hsize_t count = records.size();
    const double fps = 4;
    const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    const hid_t type = H5Tcreate(H5T_COMPOUND, sizeof(Record));
    H5Tinsert(type, "frame", offsetof(Record, frame), H5T_NATIVE_UINT32);
    H5Tinsert(type, "id", offsetof(Record, id), H5T_NATIVE_UINT32);
    H5Tinsert(type, "x", offsetof(Record, x), H5T_NATIVE_DOUBLE);
    H5Tinsert(type, "y", offsetof(Record, y), H5T_NATIVE_DOUBLE);
    const hid_t storage = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_chunk(storage, 1, &count);
    H5Pset_deflate(storage, 4);
    const hid_t rows = H5Screate_simple(1, &count, nullptr);
    const hid_t dataset = H5Dcreate2(file, "trajectory", type, rows, H5P_DEFAULT, storage, H5P_DEFAULT);
    H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, records.data());
    const hid_t one = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(dataset, "fps", H5T_NATIVE_DOUBLE, one, H5P_DEFAULT, H5P_DEFAULT);
    H5Awrite(attribute, H5T_NATIVE_DOUBLE, &fps);
    for (const hid_t id : {attribute, one, dataset, rows, storage, type, file}) {
        H5Idec_ref(id);
    }
}

TEST(TrajectoryArchive, FindsFieldsByNameAndRefusesAFileCutShort)
{
    const Folder folder;
    write_hdf5(folder / "run.h5");
    const Trajectories read = read_trajectories(folder / "run.h5");
    EXPECT_EQ(read.tracks, two_people);
    EXPECT_EQ(read.fps, 4);
    EXPECT_NE(refusal(folder.write("cut.h5", contents(folder / "run.h5").substr(0, 900))).find("cut short"),
              std::string::npos);
}

TEST(OwnTrajectories, ReadBackFromEveryFormatWithoutFlags)
{
    Scene scene = example("lanes");
    scene.duration = 5;
    Simulation first({scene});
    const Trajectories original = trajectories_of(first, 10);
    const Folder folder;
    for (const char* name : {"run.txt", "run.csv", "run.sqlite"}) {
        Simulation again({scene});
        record(again, folder / name, 10);
        const Trajectories read = read_trajectories(folder / name);
        EXPECT_EQ(read.fps, 10);
        EXPECT_TRUE(std::ranges::equal(read.tracks, original.tracks, [](const Track& a, const Track& b) {
            return a.id == b.id && a.samples.size() == b.samples.size() &&
                   length(a.samples.back().at - b.samples.back().at) < 1e-4;
        })) << name;
    }
}

TEST(Replay, InterpolatesThoseWhoAreThere)
{
    const Replay replay({4, two_people}, "two");
    EXPECT_EQ(replay.duration(), 0.5);
    const Frame frame = replay.frame_at(0.375);
    ASSERT_EQ(frame.walkers.size(), 1);
    EXPECT_EQ(frame.walkers[0].id, 2);
    EXPECT_EQ(frame.walkers[0].position, (Vec2{-2.125, 0.25}));
    EXPECT_FLOAT_EQ(frame.walkers[0].velocity.x, -1);
    EXPECT_FLOAT_EQ(frame.walkers[0].heading.x, -1);
}

} // namespace
} // namespace ochlos::test
