// What is taken for granted about a scene that gives little more than buildings.
#include "ochlos/run.hpp"
#include "simulation/world_data.hpp"

namespace ochlos {
namespace {

bool has_streets(const Scene& flat, const ParameterValues& values)
{
    const auto routed = [](const Injector& injector) {
        return std::ranges::any_of(injector.routes, [](const Route& route) { return !route.targets.empty(); });
    };
    const bool bare_map =
        !flat.buildings.empty() && flat.goal_graphs.empty() && std::ranges::none_of(flat.injectors, routed);
    return values.at("streets") != 0 &&
           (flat.streets || draws_streets(flat) || (bare_map && values.at("assume_town") != 0));
}

} // namespace

bool has_streets(const Scene& scene) { return has_streets(flatten(scene), Tuning(scene).values()); }

const TownData* town_of(const WorldData& world, const ParameterValues& values)
{
    const bool wanted = world.layout.streets || draws_streets(world.layout) || !world.layout.goal_graphs.empty() ||
                        values.at("assume_town") != 0;
    return wanted ? &world.town(has_streets(world.layout, values), values.at("visual_integration") != 0) : nullptr;
}

const Town* town_for(const Scene& scene, const World& world) { return town_of(world.data(), Tuning(scene).values()); }

std::int64_t add_wanderers(Scene& scene, const World& world, std::optional<std::int64_t> count)
{
    constexpr double area_each = 12; // m²: a lively street
    constexpr double most = 10'000;
    const Town& town = world.town(has_streets(scene));
    const double room = area(town.streets ? town.pavements : world.walkable());
    Injector& injector = scene.injectors.emplace_back();
    injector.name = "wanderers";
    injector.area = scene.ground;
    injector.count = count.value_or(std::llround(std::clamp(room / area_each, 1.0, most)));
    return *injector.count;
}

} // namespace ochlos
