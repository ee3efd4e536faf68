// The table alone lets people wait for each other for ever. An order among them makes sure that someone can go on.
#pragma once

#include "models/grid/situation.hpp"

namespace ochlos::grid {

/// Brings the person's own claim up to date.
void renew_claim(const Situation& here);

/// How far round a person `give_way` needs to know the neighbours.
float give_way_reach(const Situation& here);

/// Steps back from those who ask for way with a better claim, and asks for way in turn.
Vec2f give_way(const Situation& here, Vec2f velocity);

} // namespace ochlos::grid
