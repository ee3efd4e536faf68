// Reads the pixels that the renderer draws, with no display.
#include <set>

#include <gtest/gtest.h>

#include "ochlos/random.hpp"
#include "render/dynamic_paper.hpp"
#include "render/gl.hpp"
#include "render/people/strides.hpp"
#include "render/place/buildings.hpp"
#include "render/place/scenery.hpp"
#include "render/space_renderer.hpp"
#include "studio/job.hpp"
#include "support/scenes.hpp"

namespace ochlos::render {
namespace {

constexpr int width = 480;
constexpr int height = 360;

/// Each cell is one colour, which tells its view, pose and elevation.
struct Telltale : Atlas {
    Telltale() : Atlas({.figures = {{"block"}}, .elevations = {{0, 0}, {60, 0}}, .tinted = false}) {}
    [[nodiscard]] Sprite draw(const Cell& cell, int rows) const override
    {
        Sprite sprite(rows);
        std::ranges::fill(sprite.pixels,
                          Colour{static_cast<std::uint8_t>(10 * cell.view), static_cast<std::uint8_t>(6 * cell.pose),
                                 static_cast<std::uint8_t>(100 * cell.elevation)});
        return sprite;
    }
};

int lightness(Colour colour) { return (colour.red + colour.green + colour.blue) / 3; }

class Space : public testing::Test {
protected:
    void draw(const Eye& eye)
    {
        const World world(scene);
        target_.bind();
        renderer.draw({world, frame, {}, eye.plan({width, height}), style}, eye);
        glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        ASSERT_EQ(glGetError(), GLenum{GL_NO_ERROR});
        eye_ = eye;
    }
    [[nodiscard]] Colour pixel(int x, int y) const
    {
        const int index = (height - 1 - y) * width + x;
        return pixels.at(static_cast<std::size_t>(index));
    }
    /// The mean round where a point is seen, which evens out the grain.
    [[nodiscard]] Colour at(Vec3 place, int reach = 3) const
    {
        const Vec2 seen = Lens(eye_, {width, height}).to_pixel(place);
        Vec4 sum(0);
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; ++x) {
                const Colour one = pixel(static_cast<int>(seen.x) + x, static_cast<int>(seen.y) + y);
                sum += Vec4(one.red, one.green, one.blue, 1);
            }
        }
        const glm::vec<4, std::uint8_t> mean(sum / sum.w + 0.5F);
        return {mean.x, mean.y, mean.z};
    }

private:
    std::shared_ptr<void> context_ = studio::open_headless_context();
    gl::Target target_{width, height};
    Eye eye_;

protected:
    SpaceRenderer renderer{SpaceRenderer::Quality::best};
    Scene scene = test::open_ground({-40, -40}, {40, 40});
    Frame frame;
    PlanStyle style{.perspective = true, .impostors = true};
    std::vector<Colour> pixels = std::vector<Colour>(std::size_t{width} * height);
};

TEST_F(Space, TheCellOnTheScreenIsTheOneForTheViewThePhaseAndTheElevation)
{
    const auto atlas = std::make_shared<Telltale>();
    renderer.set_atlas(atlas);
    frame.walkers = {{{}, {}, {0, 1}, 0, 1}};
    for (int view = 0; view < 16; ++view) {
        const float dip = view % 2 == 0 ? 0.1F : 1;
        draw(Eye::round({0, 0, 0.9F}, 8, (270 + 22.5F * static_cast<float>(view)) * degree, dip));
        const Colour seen = at({0, 0, 1.1F}, 12);
        EXPECT_NEAR(seen.red, 10 * view, 4.9);
        EXPECT_NEAR(seen.green, 6 * 25, 5);
        EXPECT_NEAR(seen.blue, 100 * (view % 2), 5);
    }
    frame.walkers[0] = {{}, {0, 1.2F}, {0, 1}, 1, 2};
    draw(Eye::round({0, 0, 1}, 8, 0, 0));
    Strides strides;
    strides.follow(frame, atlas->layout());
    for (int step = 1; step < 12; ++step) {
        frame.time = 0.1 * step;
        frame.walkers[0].position.y = 0.12 * step;
        draw(Eye::round({0, 0, 1}, 8, 0, 0));
        const double cycles = strides.all()[0].phase + 0.12 * step / (1.4 * strides.all()[0].appearance.size);
        EXPECT_LT(std::abs(std::remainder(at(lift(frame.walkers[0].position, 1), 12).green / 6.0 - 25 * cycles, 25)),
                  1.2);
    }
}

TEST_F(Space, AWallHidesPeopleAndCastsAShadowOfTheRightLength)
{
    renderer.set_atlas(std::make_shared<Telltale>());
    test::add_building(scene, rectangle({-10, 0}, {0, 0.4})).height = 4;
    frame.walkers = {{{-3, 0.8}, {}, {0, -1}, 0, 1}, {{3, 0.8}, {}, {0, -1}, 0, 2}, {{-6, -0.25}, {}, {0, -1}, 0, 3}};
    draw({{0, -16, 2}, {-2, 0, 1}});
    EXPECT_GT(at({-3, 0.8, 1}).red, 180);
    EXPECT_LT(at({3, 0.8, 1}).red, 30);
    EXPECT_LT(at({-6, -0.25, 1.7}).red, 30);

    frame.walkers.clear();
    draw({{-5, 3, 30}, {-5, 3.01F, 0}});
    const float reach = 0.4F - 4 * to_sun.y / to_sun.z;
    EXPECT_LT(lightness(at({-6, reach - 0.4F, 0})), lightness(at({-6, reach + 0.4F, 0})) - 30);
}

TEST_F(Space, EdgesAreInkedAndSmoothedInEitherQuality)
{
    test::add_building(scene, rectangle({-5, 0}, {5, 0.5})).height = 3;
    const Eye eye{{-7, -9, 1}, {0, 0, 2}};
    const auto check_top_edge = [&] {
        std::set<int> shades;
        for (int step = 0; step < 60; ++step) {
            const Vec2 seen = Lens(eye, {width, height}).to_pixel({-3 + share(step, 10), 0, 3});
            int darkest = 255;
            for (int off = -2; off <= 2; ++off) {
                const int shade = lightness(pixel(static_cast<int>(seen.x), static_cast<int>(seen.y) + off));
                darkest = std::min(darkest, shade);
                shades.insert(shade / 20);
            }
            ASSERT_LT(darkest, 130);
        }
        EXPECT_GE(shades.size(), 8U);
    };
    draw(eye);
    check_top_edge();
    SpaceRenderer live(SpaceRenderer::Quality::live);
    const World world(scene);
    for (int picture = 0; picture == 0 || !live.settled(); ++picture) {
        ASSERT_LT(picture, 20);
        live.draw({world, frame, {}, eye.plan({width, height}), style}, eye);
        glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        check_top_edge();
    }
}

TEST_F(Space, VasePaintersPutBlackOnClayOrClayOnBlack)
{
    scene.dress = Dress::ancient;
    for (std::uint32_t id = 1; id <= 60; ++id) {
        frame.walkers.push_back({direction_at(id * 50.0) * 0.6, {}, {0, -1}, 0, id});
    }
    for (const Look look : {Look::black_figure, Look::red_figure}) {
        style.look = look;
        draw({{0, -9, 3}, {0, 0, 1}});
        const int contrast = lightness(at({0, -0.6F, 1}, 14)) - lightness(at({3, -1, 0}));
        EXPECT_GT(look == Look::red_figure ? contrast : -contrast, 45);
    }
}

TEST_F(Space, ConjectureIsPalerUnlessThatIsSwitchedOff)
{
    test::add_building(scene, rectangle({-12, 0}, {-2, 10})).certainty = Certainty::attested;
    test::add_building(scene, rectangle({2, 0}, {12, 10})).certainty = Certainty::conjecture;
    const auto gap = [&] {
        draw({{0, -25, 25}, {0, 5, 5}});
        return lightness(at({7, 2, 6}, 5)) - lightness(at({-7, 2, 6}, 5));
    };
    EXPECT_GT(gap(), 20);
    style.pale_conjecture = false;
    EXPECT_LT(std::abs(gap()), 8);
}

TEST_F(Space, DiscsAndVehiclesAreWhereTheFrameHasThem)
{
    style.impostors = false;
    style.colouring = Colouring::direction;
    frame.walkers = {{{-3, 0}, {}, {-1, 0}, 0, 1}};
    frame.vehicles = {{{2, 0}, {}, {1, 0}, 1000, 2}};
    draw({{0, -7, 9}, {}});
    EXPECT_NEAR(at({-2.92F, 0, 0.05F}, 1).blue, 0xb2, 16); // westward is blue
    EXPECT_LT(at({-2.92F, 0, 0.05F}, 1).red, 40);
    const Colour roof = at({1.8F, 0, 1.44F});
    EXPECT_GT(roof.red, roof.blue + 80);
}

TEST_F(Space, DrawCallsDoNotGrowWithTheCrowd)
{
    std::set<std::uint64_t> counts;
    for (const std::uint32_t people : {10U, 5000U}) {
        frame.walkers.clear();
        for (std::uint32_t id = 1; id <= people; ++id) {
            frame.walkers.push_back({direction_at(id * 137.5) * (0.5 * std::sqrt(id)), {}, {1, 0}, 0, id});
        }
        const std::uint64_t before = gl::draw_calls();
        draw({{0, -70, 50}, {}});
        counts.insert(gl::draw_calls() - before);
    }
    EXPECT_EQ(counts.size(), 1U);
}

TEST(Paper, ItsGrainMovesWithTheGroundAndKeepsItsSize)
{
    const auto texel = [](const DynamicPaper& paper, Vec2 pixel) {
        return paper.scale() * DynamicPaper::Complex(pixel.x, pixel.y) + paper.shift();
    };
    DynamicPaper paper;
    const Lens first({{0, -0.01F, 50}, {}}, {width, height});
    const Lens second(Eye::round({3, 2, 0}, 40, 1.8F, 1.57F), {width, height});
    paper.follow(first, 50);
    const auto before = texel(paper, first.to_pixel({5, 5, 0}));
    paper.follow(second, 40);
    EXPECT_LT(std::abs(texel(paper, second.to_pixel({5, 5, 0})) - before), 0.5);
    for (int step = 1; step < 100; ++step) {
        const float distance = 40 * std::pow(1.07F, static_cast<float>(step));
        paper.follow({Eye::round({}, distance, 1.8F, 1), {width, height}}, distance);
        ASSERT_TRUE(std::abs(paper.scale()) > 0.499 && std::abs(paper.scale()) < 1.001);
    }
}

TEST(Architecture, EveryKindStaysFiniteAndNearItsFootprintWhateverThatIs)
{
    Random random(3, Purpose("footprints"), 0);
    for (std::size_t i = 0; i < 180; ++i) {
        Building building;
        building.kind = building_kinds.at(i % building_kinds.size());
        building.height = random.uniform(0, 1) < 0.3 ? std::nullopt : std::optional(random.uniform(0, 25));
        const Vec2 size{std::exp(random.uniform(-2, 4.5)), std::exp(random.uniform(-2, 4.5))};
        Ring star;
        for (int corner = 0; corner < 9; ++corner) {
            const Vec2 p = direction_at(40.0 * corner) * random.uniform(0.3, 1);
            star.push_back({p.x * size.x, p.y * size.y});
        }
        building.outline = i % 2 == 0 ? rectangle({}, size) : Shape{{Polygon{star}}};
        Solids solids(palette_of(Look::ink));
        add_building(solids, building, Dress::ancient);
        const Scenery scenery({solids.piece}, solids.palette());
        ASSERT_FALSE(scenery.vertices.empty()) << i;
        const Box room = bounds(building.outline).grown(2 + 0.7 * height_of(building) + 0.3 * length(size));
        for (const SolidVertex& vertex : scenery.vertices) {
            ASSERT_TRUE(room.contains(flat(vertex.position)) && vertex.position.z >= -0.01 &&
                        vertex.position.z < std::max(height_of(building), 4.0) + 1.5)
                << i;
        }
    }
}

TEST(Architecture, ARayFindsTheNearestMonument)
{
    const Scene argos = flatten(test::example("argos"));
    const auto name_along = [&](Vec3 from, Vec3 to) { return node_along(argos, from, to - from)->name; };
    EXPECT_EQ(name_along({40, -10, 2}, {0, 0, 4}), "Hypostyle hall");
    EXPECT_EQ(name_along({86, -12, 60}, {86, -12, 0}), "Tholos");
    EXPECT_EQ(name_along({65, -20, 10}, {65, -30, 0}), "Race track");
    EXPECT_EQ(node_along(argos, {40, -10, 2}, upward), nullptr);
}

} // namespace
} // namespace ochlos::render
