#pragma once

#include "ochlos/parameter.hpp"

namespace ochlos::grid {

/// The declarations in settings.cpp explain each. Toggles are 0 or 1.
struct Settings {
    float cell_size;
    float forbid_road;

    float avoidance;
    float look_ahead;
    float decision_time;
    float slow_factor;
    float side_margin;
    float keep_right;
    float drift;
    float crowded_drift;
    float seek_room;
    float skip_unseen;

    float flows;
    float fade_time;
    float flow_weight;
    float seek_flow;

    float congestion;
    float congested_above;
    float density_radius;
    float crowded_above;

    float groups;
    float pair_share;
    float large_share;
    float advised_tiles;
    float group_spacing;
    float rejoin;

    float keep_apart;
    float closest;
    float time_gap;
    float queue_gap;
    float make_way;
    float close_up;
    float relaxation_time;
    float acceleration;
    float give_way;
    float patience;
};

std::span<const Field<Settings>> fields();
std::vector<Preset> presets();

} // namespace ochlos::grid
