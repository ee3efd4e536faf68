// Carries a crowd over into another world, after an edit or when a door moves.
#pragma once

#include "simulation/crowd.hpp"
#include "simulation/matching.hpp"

namespace ochlos {

/// The world that a run leaves. The new one is that of the step's context.
struct FormerWorld {
    const WorldData& world;
    const TownData* town;
    Matching injectors;
    Matching targets;
    Vec2 shift; ///< from its local coordinates to the new ones

    FormerWorld(const WorldData& former, const TownData* former_town, const WorldData& present);
};

/// Gives everyone the new world's coordinates, indices and ways. Returns how many have gone with their injector.
std::int64_t relocate(const StepContext& context, const FormerWorld& former, Crowd& crowd);

/// Moves those who now stand in something solid to `displaced`, each with the nearest way out.
void displace(const StepContext& context, const FormerWorld& former, Crowd& crowd, Crowd& displaced);

/// One step of that way. Whoever is out and has room joins the crowd again.
void step_out(const StepContext& context, Crowd& displaced, Crowd& crowd);

} // namespace ochlos
