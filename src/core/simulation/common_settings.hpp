#pragma once

#include "ochlos/parameter.hpp"

namespace ochlos {

/// The parameters that the core reads, whichever model runs. Toggles are 0 or 1.
struct CommonSettings {
    float speed_mean;
    float speed_sd;
    float speed_factor;
    float way_finding;
    float corner_margin;
    float glance;
    float avoid_zones;
    float steady_heading;
    float wander;
    float follow_goals;
    float goal_memory;
    float space_syntax;
    float visual_integration;
    float stop_chance;
    float stop_time;
    float regain_footway;
    float obey_lights;
    float traffic;
    float streets;
    float assume_town;
    float stuck_after;
    float time_step;
};

std::span<const Field<CommonSettings>> common_fields();

} // namespace ochlos
