// Maps of buildings with no routes, for wanderers.
#pragma once

#include "support/scenes.hpp"

namespace ochlos::test {

/// Blocks of 30 by 20 m at (10, 10), (52, 10), (10, 42) and (52, 42), with streets 12 m wide, under the grid model.
Scene four_blocks(std::int64_t wanderers = 0);

/// A square town of crooked blocks about 38 m across, with streets 12 m wide, under the grid model.
Scene crooked_town(double side, std::int64_t wanderers, std::uint64_t seed = 1);

} // namespace ochlos::test
