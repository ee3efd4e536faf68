#include "simulation/common_settings.hpp"

#include <array>

namespace ochlos {
namespace {

using S = CommonSettings;
constexpr auto toggle = Parameter::Kind::toggle;

// clang-format off
constexpr auto fields = std::to_array<Field<S>>({
    {&S::speed_mean, {.key = "speed_mean", .label = "Free speed", .group = "Walking", .unit = "m/s",
        .initial = 1.34, .low = 0.1, .high = 5,
        .help = "Mean speed on open ground, for injectors that give no speed of their own."}},
    {&S::speed_sd, {.key = "speed_sd", .label = "Speed deviation", .group = "Walking", .unit = "m/s",
        .initial = 0.2, .low = 0, .high = 1,
        .help = "Standard deviation of the free speed between people."}},
    {&S::speed_factor, {.key = "speed_factor", .label = "Haste", .group = "Walking",
        .initial = 1, .low = 0.1, .high = 3,
        .help = "Multiplies everyone's free speed, an injector's own too. In a zone it makes stairs or mud."}},
    {&S::steady_heading, {.key = "steady_heading", .label = "Steady heading", .group = "Walking",
        .initial = 1, .kind = toggle,
        .help = "Bodies turn gradually and not at all when nearly still. Off: they face along the velocity."}},
    {&S::way_finding, {.key = "way_finding", .label = "Way-finding", .group = "Way-finding",
        .initial = 1, .kind = toggle,
        .help = "People take the shortest way round obstacles. Off: they head straight for the target."}},
    {&S::corner_margin, {.key = "corner_margin", .label = "Corner margin", .group = "Way-finding", .unit = "m",
        .initial = 1, .low = 0, .high = 4,
        .help = "The widest berth that anyone gives a corner. Each person draws a share of it."}},
    {&S::glance, {.key = "glance", .label = "Only glance afar", .group = "Way-finding",
        .initial = 0, .kind = toggle,
        .help = "Saves time: far corners, and other ways while one gets on freely, are looked at a quarter as often. The particle model also holds the buildings' force for a look interval."}},
    {&S::avoid_zones, {.key = "avoid_zones", .label = "Avoid zones", .group = "Way-finding",
        .initial = 1, .kind = toggle,
        .help = "Ways go round the zones that the scene marks as avoided, where the detour is worth it."}},
    {&S::wander, {.key = "wander", .label = "Wander", .group = "Wandering",
        .initial = 1, .kind = toggle,
        .help = "People without a route wander, where the run has a goal graph. Off: they stand."}},
    {&S::follow_goals, {.key = "follow_goals", .label = "Follow goals", .group = "Wandering",
        .initial = 1, .kind = toggle,
        .help = "Wanderers go from goal to goal. Off: they walk on until a wall or a kerb, and then turn at random."}},
    {&S::goal_memory, {.key = "goal_memory", .label = "Remember goals", .group = "Wandering",
        .initial = 1, .kind = toggle,
        .help = "A wanderer does not choose any of the last three goals again, except at a dead end."}},
    {&S::space_syntax, {.key = "space_syntax", .label = "Space syntax", .group = "Wandering",
        .initial = 0, .kind = toggle,
        .help = "Goals from which few links lead to many others are chosen more often, and count as denser."}},
    {&S::visual_integration, {.key = "visual_integration", .label = "Visual integration", .group = "Wandering",
        .initial = 0, .kind = toggle,
        .help = "Goals are chosen more often, and count as denser, where the map of visual integration is high. It replaces space_syntax.",
        .fixed = true}},
    {&S::stop_chance, {.key = "stop_chance", .label = "Chance of a stop", .group = "Wandering",
        .initial = 0, .low = 0, .high = 1,
        .help = "Share of the walks between two goals on which a wanderer stops at the side. Nobody stops on a crossing."}},
    {&S::stop_time, {.key = "stop_time", .label = "Length of a stop", .group = "Wandering", .unit = "s",
        .initial = 12, .low = 1, .high = 120,
        .help = "A stop lasts between a half and one and a half times this."}},
    {&S::regain_footway, {.key = "regain_footway", .label = "Regain the pavement", .group = "Roads",
        .initial = 0, .kind = toggle,
        .help = "Someone who strays onto the road does not cut across it. This always holds where roads or crosswalks are drawn."}},
    {&S::obey_lights, {.key = "obey_lights", .label = "Stop on red", .group = "Roads",
        .initial = 1, .kind = toggle,
        .help = "People wait at the kerb, or behind those who wait, until a crosswalk's light is green for them."}},
    {&S::traffic, {.key = "traffic", .label = "Traffic", .group = "Roads",
        .initial = 1, .low = 0, .high = 5,
        .help = "Multiplies the traffic of every road. Zones cannot change it."}},
    {&S::streets, {.key = "streets", .label = "Streets", .group = "Run",
        .initial = 1, .kind = toggle,
        .help = "People keep to pavements and crossings, where the scene has streets. Off: all open ground is alike.",
        .fixed = true}},
    {&S::assume_town, {.key = "assume_town", .label = "Assume a town", .group = "Run",
        .initial = 0, .kind = toggle,
        .help = "Derives a goal graph for any scene, and streets for one that has buildings but no route or goal graph.",
        .fixed = true}},
    {&S::stuck_after, {.key = "stuck_after", .label = "Stuck after", .group = "Run", .unit = "s",
        .initial = 30, .low = 1, .high = 600,
        .help = "Someone who gets less than 0.3 m nearer the target in this time is reported as stuck."}},
    {&S::time_step, {.key = "time_step", .label = "Time step", .group = "Run", .unit = "s",
        .initial = 1.0 / 12, .low = 0.001, .high = 0.1,
        .help = "Simulated time per step. Frames between steps are interpolated.", .fixed = true}},
});
// clang-format on

} // namespace

std::span<const Field<CommonSettings>> common_fields() { return fields; }

} // namespace ochlos
