#pragma once

#include "town/town_data.hpp"

namespace ochlos {

/// Fills a town's goals and links from the scene's goal graphs. What cannot be walked is left out, with a warning.
void take_stored_goals(const WorldData& world, TownData& town);

} // namespace ochlos
