#include "models/particle/settings.hpp"

#include <array>

namespace ochlos::particle {
namespace {

using S = Settings;
constexpr auto toggle = Parameter::Kind::toggle;

// clang-format off
constexpr auto declared = std::to_array<Field<S>>({
    {&S::d1, {.key = "d1", .label = "D1 impenetrable", .group = "Pair law", .unit = "m",
        .initial = 0.4, .low = 0.1, .high = 5, .not_above = "d2",
        .help = "Distance between two people's centres below which zone C, the impenetrable one, acts."}},
    {&S::d2, {.key = "d2", .label = "D2 avoidance", .group = "Pair law", .unit = "m",
        .initial = 1.2, .low = 0.1, .high = 8, .not_above = "d3",
        .help = "Outer edge of zone B, where people avoid each other."}},
    {&S::d3, {.key = "d3", .label = "D3 anticipation", .group = "Pair law", .unit = "m",
        .initial = 4, .low = 0.1, .high = 12,
        .help = "Outer edge of zone A, where people anticipate each other. No force acts beyond it."}},
    {&S::k1, {.key = "k1", .label = "K1 stiffness", .group = "Pair law", .unit = "1/s²",
        .initial = 200, .low = 0, .high = 400,
        .help = "Slope of the repulsion in zone C."}},
    {&S::k2, {.key = "k2", .label = "K2 stiffness", .group = "Pair law", .unit = "1/s²",
        .initial = 3.2, .low = 0, .high = 40,
        .help = "Slope of the repulsion in zone B."}},
    {&S::k3, {.key = "k3", .label = "K3 stiffness", .group = "Pair law", .unit = "1/s²",
        .initial = 0.018, .low = 0, .high = 4,
        .help = "Slope of the repulsion in zone A."}},
    {&S::z1, {.key = "z1", .label = "Z1 viscosity", .group = "Pair law", .unit = "1/s",
        .initial = 4, .low = 0, .high = 20,
        .help = "Force per unit of closing speed in zone C."}},
    {&S::z2, {.key = "z2", .label = "Z2 viscosity", .group = "Pair law", .unit = "1/s",
        .initial = 0.4, .low = 0, .high = 10,
        .help = "Force per unit of closing speed in zone B."}},
    {&S::z3, {.key = "z3", .label = "Z3 viscosity", .group = "Pair law", .unit = "1/s",
        .initial = 0.005, .low = 0, .high = 4,
        .help = "Force per unit of closing speed in zone A. It slows people who see each other coming."}},
    {&S::viscosity, {.key = "viscosity", .label = "Viscosity", .group = "Pair law",
        .initial = 1, .kind = toggle,
        .help = "Off: the pair law is purely elastic."}},
    {&S::look_interval, {.key = "look_interval", .label = "Look interval", .group = "Walking", .unit = "s",
        .initial = 0, .low = 0, .high = 0.5,
        .help = "Zones A and B are worked out this often, and zone C in every step. A stiffer zone B shortens it, and the shortest in any zone holds everywhere."}},
    {&S::relaxation_time, {.key = "relaxation_time", .label = "Relaxation time", .group = "Walking", .unit = "s",
        .initial = 0.36, .low = 0.1, .high = 5,
        .help = "How long the target's attraction takes to restore the free speed."}},

    {&S::variety, {.key = "variety", .label = "Variety", .group = "Variety",
        .initial = 1, .kind = toggle,
        .help = "Each person draws thresholds, stiffnesses and viscosities uniformly round the values of the pair law."}},
    {&S::threshold_spread, {.key = "threshold_spread", .label = "Of thresholds", .group = "Variety",
        .initial = 0.08, .low = 0, .high = 0.9,
        .help = "A threshold lies between 1 minus and 1 plus this share of its value."}},
    {&S::stiffness_spread, {.key = "stiffness_spread", .label = "Of stiffnesses", .group = "Variety",
        .initial = 0.2, .low = 0, .high = 1,
        .help = "A stiffness lies between 1 minus and 1 plus this share of its value."}},
    {&S::viscosity_spread, {.key = "viscosity_spread", .label = "Of viscosities", .group = "Variety",
        .initial = 0.2, .low = 0, .high = 1,
        .help = "A viscosity lies between 1 minus and 1 plus this share of its value."}},

    {&S::place, {.key = "place", .label = "Place", .group = "Place",
        .initial = 1, .kind = toggle,
        .help = "The pair law depends on the width of the place. Off: the values of a square hold everywhere."}},
    {&S::alley_width, {.key = "alley_width", .label = "Alley width", .group = "Place", .unit = "m",
        .initial = 0.6, .low = 0.4, .high = 20, .not_above = "square_width",
        .help = "A passage this narrow or narrower is an alley."}},
    {&S::square_width, {.key = "square_width", .label = "Square width", .group = "Place", .unit = "m",
        .initial = 2, .low = 0.5, .high = 30,
        .help = "A place this wide or wider is a square. Between the two widths the values are blended."}},
    {&S::alley_size, {.key = "alley_size", .label = "Size in an alley", .group = "Place",
        .initial = 0.7, .low = 0.1, .high = 1,
        .help = "Multiplies the thresholds in an alley. D1 does not shrink below the width of a body."}},
    {&S::alley_stiffness, {.key = "alley_stiffness", .label = "Stiffness in an alley", .group = "Place",
        .initial = 0.9, .low = 0.1, .high = 3,
        .help = "Multiplies the stiffnesses in an alley."}},
    {&S::alley_viscosity, {.key = "alley_viscosity", .label = "Viscosity in an alley", .group = "Place",
        .initial = 1.2, .low = 1, .high = 5,
        .help = "Multiplies the viscosities in an alley."}},

    {&S::fixed_particles, {.key = "fixed_particles", .label = "Fixed particles", .group = "Obstacles",
        .initial = 1, .kind = toggle,
        .help = "People anticipate buildings through the particles that stand for them. Walls are solid either way."}},
    {&S::building_push, {.key = "building_push", .label = "Building push", .group = "Obstacles",
        .initial = 0.08, .low = 0, .high = 0.7,
        .help = "A fixed particle's force at its first threshold, as a share of the target's pull."}},
    {&S::building_braking, {.key = "building_braking", .label = "Building braking", .group = "Obstacles",
        .initial = 0, .low = 0, .high = 1,
        .help = "How much of that force acts along the way as well as across it."}},
    {&S::zone_push, {.key = "zone_push", .label = "Zone push", .group = "Obstacles",
        .initial = 0.4, .low = 0, .high = 0.7,
        .help = "The sideways force at the edge of an avoided zone, as a share of the target's pull."}},
    {&S::wall_push, {.key = "wall_push", .label = "Wall push", .group = "Obstacles",
        .initial = 0.3, .low = 0, .high = 2,
        .help = "The sideways force on a body that touches a wall, as a share of the target's pull."}},
    {&S::wall_distance, {.key = "wall_distance", .label = "Wall distance", .group = "Obstacles", .unit = "m",
        .initial = 0.13, .low = 0.01, .high = 1.2,
        .help = "The gap between body and wall at which that force ends."}},

    {&S::front_back, {.key = "front_back", .label = "Front and back", .group = "Asymmetry",
        .initial = 1, .kind = toggle,
        .help = "Zones A and B count more ahead than behind, which makes speed fall with density."}},
    {&S::rear_weight, {.key = "rear_weight", .label = "Rear weight", .group = "Asymmetry",
        .initial = 0.09, .low = 0, .high = 1,
        .help = "How much someone straight behind counts, where someone straight ahead counts 1."}},
    {&S::focus, {.key = "focus", .label = "Focus", .group = "Asymmetry",
        .initial = 0.85, .low = 0, .high = 1,
        .help = "Narrows attention to straight ahead: it halves at 65° for 0 and at 33° for 1."}},
    {&S::hold_ground, {.key = "hold_ground", .label = "Hold ground", .group = "Asymmetry",
        .initial = 1, .kind = toggle,
        .help = "With front_back: those ahead bring a person to a stand, but only a touch drives anyone backwards."}},
    {&S::left_right, {.key = "left_right", .label = "Left and right", .group = "Asymmetry",
        .initial = 1, .kind = toggle,
        .help = "People step aside for whoever is in their lane and slower or oncoming."}},
    {&S::sidestep, {.key = "sidestep", .label = "Sidestep", .group = "Asymmetry", .unit = "1/s",
        .initial = 2, .low = 0, .high = 8,
        .help = "Sideways force per unit of speed at which one would catch up with the other."}},
    {&S::sidestep_width, {.key = "sidestep_width", .label = "Lane half-width", .group = "Asymmetry", .unit = "m",
        .initial = 0.6, .low = 0.2, .high = 3,
        .help = "Someone further than this to the side is not in one's lane."}},
    {&S::keep_right, {.key = "keep_right", .label = "Keep right", .group = "Asymmetry", .unit = "m",
        .initial = 0.05, .low = -0.5, .high = 0.5,
        .help = "Someone up to this far to the right is still passed on the right. Negative keeps left."}},

    {&S::give_way, {.key = "give_way", .label = "Give way", .group = "Jams and groups",
        .initial = 1, .kind = toggle,
        .help = "Where opposite flows block each other, those in the way of the earliest comer step back."}},
    {&S::round_bends, {.key = "round_bends", .label = "Back round bends", .group = "Jams and groups",
        .initial = 0, .kind = toggle,
        .help = "With give_way: someone who steps back turns where a wall is in the way, and so clears a crooked passage."}},
    {&S::make_way, {.key = "make_way", .label = "Make way", .group = "Jams and groups",
        .initial = 0.6, .low = 0, .high = 2,
        .help = "With give_way: how hard people slowed by oncoming ones move to their side, as a share of the target's pull."}},
    {&S::fidget, {.key = "fidget", .label = "Fidget", .group = "Jams and groups",
        .initial = 0.42, .low = 0, .high = 2,
        .help = "A random force on people who are held up, as a share of the target's pull. It breaks arches at doors."}},
    {&S::group_cohesion, {.key = "group_cohesion", .label = "Group cohesion", .group = "Jams and groups",
        .initial = 0.3, .low = 0, .high = 0.7,
        .help = "The most that a group pulls on a member who strays, as a share of the target's pull."}},
});
// clang-format on

} // namespace

std::span<const Field<Settings>> fields() { return declared; }

std::vector<Preset> presets()
{
    // clang-format off
    const ParameterValues every_step{
        {"speed_mean", 1.43}, {"speed_sd", 0.15}, {"d2", 1.26}, {"k1", 256}, {"k2", 4.43}, {"z1", 5.4}, {"z2", 1.1},
        {"relaxation_time", 0.25}, {"rear_weight", 0.246}, {"focus", 1}, {"square_width", 3.3}, {"alley_size", 1},
        {"alley_stiffness", 1.5}, {"wall_push", 0.86}, {"wall_distance", 0.3}, {"corner_margin", 1.5},
        {"sidestep", 2.45}, {"sidestep_width", 0.8}, {"keep_right", 0.137}, {"make_way", 0.97}, {"fidget", 0.32}};
    ParameterValues held = every_step;
    held["look_interval"] = 0.25;
    ParameterValues fitted = held;
    fitted.insert({{"glance", 1}, {"round_bends", 1}});
    const ParameterValues former{{"hold_ground", 0}};
    // The paper gives the thresholds and the speed. For stiffness and viscosity it gives only their order.
    const ParameterValues paper{
        {"d1", 1}, {"d2", 3}, {"d3", 5}, {"speed_mean", 1.5}, {"speed_sd", 0},
        {"k1", 100}, {"k2", 0.6}, {"k3", 0.06}, {"z1", 5}, {"z2", 0.5}, {"z3", 0.1}, {"relaxation_time", 0.5},
        {"time_step", 0.05}, // its jams are all stiff contact, which a longer step would make sluggish
        {"threshold_spread", 0.15}, {"stiffness_spread", 0.3}, {"viscosity_spread", 0.3},
        {"alley_width", 3}, {"square_width", 12}, {"alley_size", 0.5}, {"alley_stiffness", 0.6}, {"alley_viscosity", 1.5},
        {"building_push", 0.35}, {"building_braking", 1}, {"wall_push", 0},
        {"front_back", 0}, {"hold_ground", 0}, {"left_right", 0}, {"steady_heading", 0}, {"give_way", 0}, {"fidget", 0}};
    // clang-format on
    return {
        {"default", "Fitted to corridor, counterflow and bottleneck experiments. Works down to a 0.5 m gate.", fitted},
        {"default-0.3", "The default of version 0.3.", held},
        {"default-0.2", "The default of version 0.2.", every_step},
        {"default-0.1", "The default of version 0.1.", former},
        {"paper", "The published model: broad, symmetric volumes for a square with about 15 m² a person.", paper}};
}

} // namespace ochlos::particle
