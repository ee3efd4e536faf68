#pragma once

#include "ochlos/parameter.hpp"

namespace ochlos::direction_table {

/// The declarations say what each means. Toggles are 0 or 1.
struct Settings {
    float avoidance;
    float depth;
    float field_of_view;
    float variety;
    float pitch;
    float clearance;
    float free_weight;
    float free_within;
    float widest_turn;
    float resolve;
    float persistence;
    float shift;
    float shift_within;
    float anticipation;
    float horizon;
    float oncoming;
    float lead;
    float keep_right;
    float slowing;
    float obstruction_threshold;
    float slowest;
    float following;
    float brake_for_all;
    float time_gap;
    float queue_gap;
    float lane_margin;
    float creep;
    float relaxation_time;
    float border_cells;
    float head_on;
    float mind_kerb;
    float strategies;
    float continuous;
    float slow_share;
    float classical_share;
    float fast_share;
    float slow_speed;
    float fast_speed;
    float slow_depth;
    float fast_threshold;
    float groups;
    float alone_share;
    float pair_share;
    float three_share;
    float four_share;
    float large_share;
    float follow_leader;
    float group_spacing;
    float group_as_one;
    float groups_avoid;
    float acquaintances;
    float acquainted;
    float meeting_time;
    float weight_mean;
    float weight_sd;
    float height_mean;
    float firmness;
    float friction;
    float elbow_room;
    float elbow_reach;
    float make_way;
    float give_way;
    float patience;
};

std::span<const Field<Settings>> fields();
std::vector<Preset> presets();

} // namespace ochlos::direction_table
