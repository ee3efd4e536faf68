#pragma once

#include "geometry/neighbour_rows.hpp"
#include "models/particle/settings.hpp"
#include "models/particle/walker_state.hpp"
#include "ochlos/model.hpp"

namespace ochlos::particle {

/// How far a claim passes from one person to the next, unless their impenetrable zones are large.
inline constexpr float arms_reach = 1.1F;

/// People slowed by oncoming ones move to their own side, which sorts a jam into two lanes where there is room.
/// Forces alone lock where two flows meet in a gap too narrow to pass. So a right of way spreads forward through
/// people who are held up, the lowest id winning, and those who walk against it give way.
Claim claim_on(std::uint32_t index, const Step& step, const Settings& settings, const NeighbourRows& rows,
               const World& world);

} // namespace ochlos::particle
