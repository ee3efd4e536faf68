// What sets a journey aside for a while, under any model: a delay, a red light, a door, a meeting, the user's hand.
#pragma once

#include "simulation/crowd.hpp"

namespace ochlos {

/// Sets the way of someone who is halted. False if the halt has ended, and the journey goes on.
bool keep_halting(const StepContext& context, Person& person, Journey& journey, bool turn);

/// Halts someone whose way leads over a crosswalk on red. `field` is the one that is followed; null for a wanderer.
void heed_lights(const StepContext& context, Person& person, Journey& journey, const WayField* field);

/// For someone whose only way leads through a shut door. The wait ends now and then, so that a queue closes up.
void wait_at_door(const StepContext& context, Person& person, Journey& journey);

/// For a newborn, who then stands fast for as long as the injector says.
void begin_delay(const StepContext& context, Person& person, Journey& journey);

void begin_meeting(const StepContext& context, Person& person, Journey& journey, const Person& other, double seconds);

/// To be called at each step for as long as the person is in hand.
void lead_by_hand(const StepContext& context, Person& person, Journey& journey, Vec2 to);

void end_halt(const StepContext& context, Person& person, Journey& journey);

} // namespace ochlos
