#include <gtest/gtest.h>
#include <stb_image_write.h>

#include "import/bitmap.hpp"
#include "import/map_image.hpp"
#include "ochlos/town.hpp"
#include "support/audit.hpp"
#include "support/files.hpp"
#include "support/towns.hpp"

namespace ochlos::test {
namespace {

using import::import_map_image;
using Pixel = std::array<std::uint8_t, 4>;
constexpr Pixel black{0, 0, 0, 255};
constexpr Pixel white{255, 255, 255, 255};

class MapImage : public testing::Test {
protected:
    /// `colour_at` gets the centre of each pixel, counted from the bottom left corner.
    template <class Paint>
    std::filesystem::path draw(const std::string& name, int width, int height, Paint colour_at) const
    {
        std::vector<Pixel> pixels;
        for (int y = 0; y < height; ++y) {
            for (int x = 0; x < width; ++x) {
                pixels.push_back(colour_at(Vec2{x + 0.5, height - y - 0.5}));
            }
        }
        std::filesystem::path path = folder_ / name;
        name.ends_with(".jpg")   ? stbi_write_jpg(path.c_str(), width, height, 4, pixels.data(), 80)
        : name.ends_with(".bmp") ? stbi_write_bmp(path.c_str(), width, height, 4, pixels.data())
                                 : stbi_write_png(path.c_str(), width, height, 4, pixels.data(), 0);
        return path;
    }

    /// Four blocks, turned by some degrees, at half a metre a pixel.
    [[nodiscard]] std::filesystem::path blocks(const std::string& name, double degrees, Pixel building,
                                               Pixel ground) const
    {
        Scene scene = four_blocks();
        scene.transform = {{50, 0}, degrees};
        const std::vector<Building> buildings = flatten(scene).buildings;
        return draw(name, 300, 240, [&](Vec2 p) {
            return std::ranges::any_of(buildings, [&](const Building& b) { return inside(b.outline, p / 2); })
                       ? building
                       : ground;
        });
    }

    [[nodiscard]] const Folder& folder() const { return folder_; }

private:
    Folder folder_;
};

void expect_four_blocks(const Scene& scene)
{
    const Simulation simulation({scene});
    EXPECT_EQ(scene.buildings.size(), 4);
    EXPECT_NEAR(area(simulation.world().walkable()), 150 * 120 - 2400, 70);
    EXPECT_EQ(simulation.town()->goals.size(), 16);
    EXPECT_EQ(std::ranges::count_if(simulation.town()->links, &Town::Link::crossing), 8);
    EXPECT_GT(simulation.statistics().present, 100);
}

TEST_F(MapImage, FourBlocksBecomeATownAtAnyAngle)
{
    for (const double degrees : {0.0, 3.0, 20.0, 33.0, 45.0}) {
        SCOPED_TRACE(degrees);
        const auto [scene, threshold] = import_map_image(blocks("πόλη.png", degrees, black, white), {0.5});
        EXPECT_FALSE(threshold);
        expect_four_blocks(scene);
    }
    const Scene upright = import_map_image(blocks("a.bmp", 0, black, white), {0.5}).scene;
    EXPECT_EQ(bounds(upright.buildings.at(0).outline), (Box{{60, 42}, {90, 62}}));
}

TEST_F(MapImage, GreyColourAndTransparentImagesAreThresholded)
{
    const auto [pale, threshold] =
        import_map_image(blocks("pale.png", 10, {170, 170, 170, 255}, {230, 230, 230, 255}), {0.5});
    EXPECT_EQ(threshold, 200);
    EXPECT_NE(pale.description.find("level 200"), std::string::npos);
    expect_four_blocks(pale);
    expect_four_blocks(
        import_map_image(blocks("photo.jpg", 10, {160, 40, 30, 255}, {240, 230, 190, 255}), {0.5}).scene);
    expect_four_blocks(import_map_image(blocks("layer.png", 10, black, {0, 0, 0, 0}), {0.5}).scene);
    expect_four_blocks(import_map_image(blocks("night.png", 10, white, black), {.scale = 0.5, .invert = true}).scene);
}

TEST_F(MapImage, HairlinesStayWallsAndYardsStayOpen)
{
    const auto path = draw("lines.png", 120, 80, [](Vec2 p) {
        const bool diagonal = std::abs(p.x - p.y) < 0.5;
        const bool slant = std::floor(p.y) == std::floor((p.x - 40) / 3) && p.x > 40;
        const Vec2 from_block = p - Vec2{100, 55};
        const double ring = std::max(std::abs(from_block.x), std::abs(from_block.y));
        const bool spur = p.y == 55.5 && p.x > 70 && p.x < 90;
        return spur || diagonal || slant || (ring < 12 && ring > 7) || ring < 2 || p == Vec2{10.5, 60.5} ? black
                                                                                                         : white;
    });
    const Scene scene = import_map_image(path, {1}).scene;
    EXPECT_EQ(scene.buildings.size(), 4); // the lone pixel is dust
    const World world(scene);
    const auto open = [&](Vec2 a, Vec2 b) { return world.can_walk(a - world.origin(), b - world.origin()); };
    for (int along = 30; along < 700; ++along) {
        const double t = along / 10.0;
        ASSERT_FALSE(open({t - 2, t + 2}, {t + 2, t - 2})) << t;
        ASSERT_FALSE(open({47 + t, t / 3 + 5}, {47 + t, t / 3 - 0.5})) << t;
    }
    EXPECT_FALSE(open({72, 53}, {72, 58}));
    EXPECT_TRUE(open({95, 50}, {105, 50}));
    EXPECT_FALSE(open({95, 55}, {105, 55}));
}

TEST_F(MapImage, EveryKindOfNetpbmFileReadsAlike)
{
    using namespace std::string_literals;
    for (const std::string& bytes :
         {"P1\r\n# a remark\r\n2 2\r\n10\r\n0 1"s, "P2 2 2 15 0 15 15 0\n"s, "P3 2 2 1 0 0 0 1 1 1 1 1 1 0 0 0"s,
          "P4\n2 2\n\x80\x40"s, "P5 2 2 1000\n\0\0\3\xe8\3\xe8\0\0"s,
          "P6 2 2 255\n\0\0\0\xff\xff\xff\xff\xff\xff\0\0\0"s}) {
        EXPECT_EQ(import::read_grey_image(folder().write("a.pnm", bytes)).pixels,
                  (std::vector<std::uint8_t>{0, 255, 255, 0}))
            << bytes;
        EXPECT_THROW(import::read_grey_image(folder().write("a.pnm", bytes.substr(0, bytes.size() - 2))), InputError);
    }
    EXPECT_THROW(import::read_grey_image(folder().write("a.pnm", "P4 900000000 900000000 x")), InputError);
}

TEST_F(MapImage, BadInputSaysWhatIsWrong)
{
    const auto refusal = [](const std::filesystem::path& path, std::optional<double> scale) -> std::string {
        try {
            import_map_image(path, {scale});
        } catch (const InputError& error) {
            return error.what();
        }
        return "accepted";
    };
    const auto good = blocks("good.png", 0, black, white);
    const auto halved = [&](const std::string& name) {
        const std::string whole = contents(blocks(name, 0, black, white));
        return folder().write(name, whole.substr(0, whole.size() / 2));
    };
    const auto speckled = draw("speckled.png", 900, 600,
                               [](Vec2 p) { return std::fmod(p.x, 3) < 2 && std::fmod(p.y, 2) < 1 ? black : white; });
    for (const auto& [path, scale, cause] :
         std::vector<std::tuple<std::filesystem::path, std::optional<double>, std::string>>{
             {good, {}, "scale is missing"},
             {good, 500, "150000 m across"},
             {good, std::nan(""), "m across"},
             {folder() / "absent.png", 1, "absent.png"},
             {folder().write("empty.png", ""), 1, "empty"},
             {folder().write("text.png", "not a picture"), 1, "not a PNG"},
             {halved("half.png"), 1, "cut short"},
             {halved("half.jpg"), 1, "cut short"},
             {halved("half.bmp"), 1, "cut short"},
             {speckled, 1, "limit"},
             {draw("black.png", 20, 20, [](Vec2) { return black; }), 1, "no ground"},
             {draw("cracked.png", 40, 40, [](Vec2 p) { return p.x == 7.5 ? white : black; }), 0.1,
              "no walkable place"}}) {
        const std::string message = refusal(path, scale);
        EXPECT_TRUE(message.starts_with(path.string()) && message.find(cause) != std::string::npos) << message;
    }
}

} // namespace
} // namespace ochlos::test
