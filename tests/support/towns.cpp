#include "support/towns.hpp"

#include "ochlos/random.hpp"

namespace ochlos::test {
namespace {

Scene town_ground(Vec2 size, std::int64_t wanderers)
{
    Scene scene = open_ground({0, 0}, size);
    scene.model = "grid";
    if (wanderers > 0) {
        add_injector(scene, scene.ground, wanderers, {}).routes.clear();
    }
    return scene;
}

} // namespace

Scene four_blocks(std::int64_t wanderers)
{
    Scene scene = town_ground({92, 72}, wanderers);
    for (const Vec2 corner : {Vec2{10, 10}, Vec2{52, 10}, Vec2{10, 42}, Vec2{52, 42}}) {
        add_building(scene, rectangle(corner, corner + Vec2{30, 20}));
    }
    return scene;
}

Scene crooked_town(double side, std::int64_t wanderers, std::uint64_t seed)
{
    constexpr double pitch = 50;
    Scene scene = town_ground({side, side}, wanderers);
    const auto blocks = static_cast<std::uint64_t>(side / pitch);
    const auto junction = [&](std::uint64_t column, std::uint64_t row) {
        Random random(seed, Purpose("junction"), column, row);
        const auto along = [&](std::uint64_t index) {
            return pitch * static_cast<double>(index) + (index % blocks == 0 ? 0 : random.uniform(-8, 8));
        };
        return Vec2{along(column), along(row)};
    };
    for (std::uint64_t block = 0; block < blocks * blocks; ++block) {
        const std::uint64_t x = block % blocks;
        const std::uint64_t y = block / blocks;
        const Ring plot{junction(x, y) + Vec2{6, 6}, junction(x + 1, y) + Vec2{-6, 6},
                        junction(x + 1, y + 1) + Vec2{-6, -6}, junction(x, y + 1) + Vec2{6, -6}};
        add_building(scene, {{Polygon{plot}}});
    }
    return scene;
}

} // namespace ochlos::test
