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
    {&S::avoid_zones, {.key = "avoid_zones", .label = "Avoid zones", .group = "Way-finding",
        .initial = 1, .kind = toggle,
        .help = "Ways go round the zones that the scene marks as avoided, where the detour is worth it."}},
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
