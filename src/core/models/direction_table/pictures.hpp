// What the workbench shows of this model.
#pragma once

#include "models/direction_table/decision.hpp"

namespace ochlos::direction_table {

std::vector<OverlayInfo> overlay_list();
Overlay draw_overlay(const Step& step, const Ground& ground, const OverlayRequest& request);

/// Adds the person's character, and the table that `decider` has just filled as a fan.
void describe_choice(const Decider& decider, const Choice& choice, const Role& role, const Character& character,
                     const Settings& settings, Inspection& inspection);

} // namespace ochlos::direction_table
