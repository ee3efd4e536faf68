// What the space analysis makes of a site: pavements, crossings and the goal graph. See docs/streets-and-goals.md.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ochlos/world.hpp"

namespace ochlos {

/// In the world's local coordinates.
struct Town {
    struct Goal {
        Vec2 at;
        double weight = 1;
        double room = 0; ///< the radius within which people pass it
        double integration = 1; ///< how few links lead to the goals round it; the mean over all goals is 1
    };
    struct Link {
        std::uint32_t a = 0;
        std::uint32_t b = 0;
        bool crossing = false;

        [[nodiscard]] std::uint32_t other(std::uint32_t end) const { return end == a ? b : a; }
    };

    std::optional<Streets> streets; ///< absent where all open ground is walkable
    Shape pavements;
    Shape crossings; ///< one strip for each; strips overlap the pavements at their ends
    std::vector<Goal> goals;
    std::vector<Link> links;
};

/// Whether a scene has streets under its model and parameters, either its own or assumed ones.
bool has_streets(const Scene& scene);

/// The town of a run of the scene, as `Simulation::town` gives it. `world` was built from the scene.
const Town* town_for(const Scene& scene, const World& world);

/// Stores the goal graph that is derived for the scene in it, with the streets that it was derived for.
/// A scene that has a goal graph is left as it is. `world` was built from the scene.
void store_goal_graph(Scene& scene, const World& world);

/// Adds an injector that spreads wanderers over the site, and returns how many. By default they suit its size.
std::int64_t add_wanderers(Scene& scene, const World& world, std::optional<std::int64_t> count = {});

} // namespace ochlos
