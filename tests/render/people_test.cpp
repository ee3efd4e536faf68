#include <map>
#include <set>

#include <gtest/gtest.h>

#include "ochlos/random.hpp"
#include "render/people/atlas_file.hpp"
#include "render/people/gait.hpp"
#include "render/people/strides.hpp"
#include "render/plan_style.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

namespace ochlos::render {
namespace {

const AtlasLayout& layout()
{
    static const auto atlas = baked_atlas(Dress::ancient, Look::ink);
    return atlas->layout();
}

TEST(Impostors, TheViewIsTheNearestOfSixteenByBruteForce)
{
    ASSERT_EQ(std::pair(layout().views, layout().phases), std::pair(16, 25));
    Random random(1, Purpose("views"), 0);
    for (int i = 0; i < 2000; ++i) {
        const double heading = random.uniform(0, 360);
        const Vec2 to_eye = direction_at(random.uniform(0, 360));
        int nearest = 0;
        for (int view = 0; view < 16; ++view) {
            nearest =
                dot(direction_at(heading + 22.5 * view), to_eye) > dot(direction_at(heading + 22.5 * nearest), to_eye)
                    ? view
                    : nearest;
        }
        ASSERT_EQ(layout().view_for(narrow(direction_at(heading)), lift(to_eye * 9, 4)), nearest);
    }
    EXPECT_EQ(layout().elevation_for({10, 0, -1}), 0);
    EXPECT_EQ(layout().elevations.at(static_cast<std::size_t>(layout().elevation_for({10, 0, 7}))).degrees, 35);
    EXPECT_EQ(layout().elevation_for({0, 0, 10}) + 1, std::ssize(layout().elevations));
}

TEST(Impostors, ThePhaseFollowsTheDistanceAtAnySpeedAndFrameRate)
{
    for (const auto& [speed, fps, stride] :
         {std::tuple(0.9, 10, 1.4), {1.3, 25, 1.4}, {2.0, 60, 1.4}, {0.3, 25, 0.7}}) {
        Strides strides;
        Walker walker{{500'000, 7}, {static_cast<float>(speed), 0}, {1, 0}, 1, 5};
        strides.follow({0, {walker}}, layout());
        const Stride start = strides.all()[0];
        for (int frame = 1; frame <= 4 * fps; ++frame) {
            walker.position.x += speed / fps;
            strides.follow({static_cast<double>(frame) / fps, {walker}}, layout());
            const double cycles =
                start.phase + (walker.position.x - start.position.x) / (stride * start.appearance.size);
            const int pose = strides.all()[0].pose(layout()) - (stride < 1 ? 26 : 0);
            ASSERT_LE(std::abs(std::remainder(25 * cycles - pose, 25)), 0.501) << speed;
        }
    }
}

TEST(Impostors, AFootOnTheGroundDoesNotSlideAndBonesKeepTheirLength)
{
    for (const float stride : {layout().stride, layout().short_stride}) {
        int planted = 0;
        for (int phase = 0; phase < 25; ++phase) {
            const Skeleton::Leg now = walking(share(phase, 25), stride).legs[0];
            const Skeleton::Leg next = walking(share(phase + 1, 25), stride).legs[0];
            EXPECT_NEAR(glm::distance(now.hip, now.knee), Skeleton::thigh, 0.002);
            EXPECT_NEAR(glm::distance(now.knee, now.ankle), Skeleton::shank, 0.015) << phase;
            bool down = false;
            for (const auto point : {&Skeleton::Leg::heel, &Skeleton::Leg::toe}) {
                EXPECT_GT((now.*point).z, -0.005) << phase;
                if (std::abs((now.*point).z) < 1e-5F && std::abs((next.*point).z) < 1e-5F) {
                    EXPECT_NEAR((next.*point).x + stride / 25, (now.*point).x, 1e-4) << phase;
                    down = true;
                }
            }
            planted += down ? 1 : 0;
        }
        EXPECT_NEAR(planted, 15, 1); // people stand on each foot for 60% of a cycle
    }
}

TEST(Impostors, SomeoneWhoIsJostledOnTheSpotKeepsTheirHeadingAndStands)
{
    Strides strides;
    Random random(2, Purpose("jostle"), 0);
    for (int frame = 0; frame < 500; ++frame) {
        const Vec2 place = direction_at(random.uniform(0, 360)) * (frame == 0 ? 0 : 0.012);
        strides.follow({frame / 25.0, {{place, {}, frame == 0 ? Vec2f{0, 1} : narrow(unit(place)), 0, 1}}}, layout());
        ASSERT_EQ(strides.all()[0].pose(layout()), layout().standing_pose());
        ASSERT_GT(strides.all()[0].heading.y, 0.9999);
    }
}

TEST(Impostors, InThePapersJamHeadingsTurnFarLessThanVelocities)
{
    Strides strides;
    std::map<std::uint32_t, std::pair<Vec2f, Vec2f>> last;
    double drawn = 0;
    double raw = 0;
    const auto angle = [](Vec2f a, Vec2f b) { return std::abs(std::atan2(cross(a, b), dot(a, b))); };
    Scene scene = test::example("queue-and-jam");
    scene.duration = 40;
    test::watch(scene, [&](const Frame&, const Frame& now) {
        strides.follow(now, layout());
        for (std::size_t i = 0; i < now.walkers.size(); ++i) {
            const std::pair present(strides.all()[i].heading, now.walkers[i].velocity);
            const auto before = std::exchange(last.try_emplace(now.walkers[i].id, present).first->second, present);
            if (length(present.second) < 0.3F) {
                drawn += angle(before.first, present.first);
                raw += angle(before.second, present.second);
            }
        }
    });
    EXPECT_GT(raw, 100);
    EXPECT_LT(drawn, raw / 8);
}

TEST(Impostors, EveryFigureStandsOnItsFeetAndFitsItsCell)
{
    for (const Dress dress : {Dress::ancient, Dress::modern}) {
        const auto atlas = baked_atlas(dress, Look::ink);
        std::set<int> areas;
        for (int figure = 0; figure < std::ssize(atlas->layout().figures); ++figure) {
            for (int i = 0; i < 80; ++i) {
                Sprite sprite = atlas->draw({figure, i % 5, i % 16, i % 51}, 128);
                Box drawn;
                int covered = 0;
                for (int at = 0; at < 64 * 128; ++at) {
                    if (const int row = at / 64; sprite.at(at % 64, row).alpha > 128) {
                        drawn.include(Vec2{static_cast<double>(at % 64), static_cast<double>(row)});
                        ++covered;
                    }
                }
                areas.insert(covered);
                ASSERT_TRUE(drawn.low.x > 0 && drawn.low.y > 0 && drawn.high.x < 63 && drawn.high.y < 127)
                    << figure << " " << i;
                if (i % 5 == 0) {
                    EXPECT_NEAR((127 - drawn.high.y) / 128 * 2.3, atlas->layout().elevations[0].feet, 0.06);
                    EXPECT_NEAR(drawn.size().y / 128 * 2.3, 1.85, 0.22);
                }
            }
        }
        EXPECT_GT(areas.size(), 200U);
    }
}

TEST(Impostors, AnAtlasReadsBackAndABadOneIsRefusedWithItsPlace)
{
    const test::Folder folder;
    const auto ours = baked_atlas(Dress::modern, Look::ink);
    struct Part : Atlas {
        explicit Part(const Atlas& all) : Atlas({{{"μόνος"}}, {all.layout().elevations[0]}}), whole(all) {}
        [[nodiscard]] Sprite draw(const Cell& cell, int height) const override { return whole.draw(cell, height); }
        const Atlas& whole;
    };
    save_atlas(Part(*ours), folder / "mine.json");
    const auto read = load_atlas(folder / "mine.json");
    EXPECT_TRUE(read->layout().tinted);
    for (const Cell cell : {Cell{0, 0, 3, 7}, Cell{0, 0, 15, 25}}) {
        EXPECT_TRUE(
            std::ranges::equal(read->draw(cell, 128).pixels, ours->draw(cell, 128).pixels, [](Colour a, Colour b) {
                return a.alpha == b.alpha && std::abs(a.blue - b.blue) <= 1;
            }));
    }
    for (const auto& [right, wrong, message] : {std::tuple("\"phases\": 25", "\"phases\": 24", "25 equal columns"),
                                                {".png", ".jpg", "cannot read"},
                                                {"\"views\"", "\"view\"", "\"views\""}}) {
        std::string text = test::contents(folder / "mine.json");
        try {
            load_atlas(folder.write("bad.json", text.replace(text.find(right), std::string(right).size(), wrong)));
            ADD_FAILURE() << wrong;
        } catch (const InputError& error) {
            EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
            EXPECT_GT(error.problems()[0].position.line, 0);
        }
    }
}

} // namespace
} // namespace ochlos::render
