#pragma once

#include <vector>

#include "ochlos/parameter.hpp"

namespace ochlos::particle {

/// Symbols are those of Heïgeas, Luciani, Thollot and Castagné, section 4.2. Forces are per unit of mass.
/// Toggles are 0 or 1.
struct Settings {
    float d1, d2, d3;
    float k1, k2, k3;
    float z1, z2, z3;
    float viscosity;
    float look_interval;
    float glance; ///< the core's
    float relaxation_time;

    float variety;
    float threshold_spread, stiffness_spread, viscosity_spread;

    float place;
    float alley_width, square_width;
    float alley_size, alley_stiffness, alley_viscosity;

    float fixed_particles;
    float building_push, building_braking;
    float zone_push;
    float wall_push, wall_distance;

    float front_back, hold_ground;
    float rear_weight, focus;
    float left_right;
    float sidestep, sidestep_width, keep_right;
    float give_way, round_bends, make_way;
    float fidget;
    float group_cohesion;
};

std::span<const Field<Settings>> fields();
std::vector<Preset> presets();

} // namespace ochlos::particle
