#pragma once

#include "navigation/way_graph.hpp"
#include "town/goal_draft.hpp"

namespace ochlos {

/// Adds the shortest links that connect every goal to all those that a body can walk to. A kiosk on a wide square,
/// which no ordinary crossing reaches, needs one.
void join_islands(GoalDraft& draft, const WayGraph& open);

} // namespace ochlos
