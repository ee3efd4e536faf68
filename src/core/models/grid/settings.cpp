#include "models/grid/settings.hpp"

#include <array>

namespace ochlos::grid {
namespace {

using S = Settings;
constexpr auto toggle = Parameter::Kind::toggle;

// clang-format off
constexpr auto declared = std::to_array<Field<S>>({
    {&S::avoidance, {.key = "avoidance", .label = "Decision table", .group = "Collisions",
        .initial = 1, .kind = toggle,
        .help = "People overtake, slow down or wait for whoever is in the cells ahead. Off: they walk on until a cell is taken."}},
    {&S::look_ahead, {.key = "look_ahead", .label = "Look ahead", .group = "Collisions", .unit = "cells",
        .initial = 5, .low = 1, .high = 12,
        .help = "How far people look. The first cell is close, the next two are near, and the rest are far."}},
    {&S::decision_time, {.key = "decision_time", .label = "Decision time", .group = "Collisions", .unit = "s",
        .initial = 0.3, .low = 0, .high = 1,
        .help = "People decide anew this often, which is about once a cell, and when their way turns. Zones cannot change it."}},
    {&S::slow_factor, {.key = "slow_factor", .label = "Slowing down", .group = "Collisions",
        .initial = 0.8, .low = 0.1, .high = 1,
        .help = "The share of the free speed that is left when the table says to slow down."}},
    {&S::side_margin, {.key = "side_margin", .label = "Side margin", .group = "Collisions", .unit = "m",
        .initial = 0.32, .low = -0.5, .high = 1,
        .help = "Someone ahead counts as in the way unless the two bodies would pass this far apart. The lane is never narrower than a cell."}},
    {&S::keep_right, {.key = "keep_right", .label = "Keep right", .group = "Collisions", .unit = "m",
        .initial = 0.25, .low = -0.5, .high = 0.5,
        .help = "People overtake on the right unless the other is this far to the right. They also leave oncomers the left. Negative: the other way round."}},
    {&S::drift, {.key = "drift", .label = "Drift past", .group = "Collisions",
        .initial = 1, .low = 0, .high = 2,
        .help = "How much someone who is slowed veers round the person ahead. Nobody does in a congested cell."}},
    {&S::crowded_drift, {.key = "crowded_drift", .label = "Drift in a crowd", .group = "Collisions",
        .initial = 0.45, .low = 0, .high = 2,
        .help = "The same for someone who is crowded, where it fills the width of a queue."}},
    {&S::seek_room, {.key = "seek_room", .label = "Seek room", .group = "Collisions",
        .initial = 0, .low = 0, .high = 10,
        .help = "How much someone who is crowded and slowed leans to the side with fewer people, so that a crowd fills a wide opening."}},
    {&S::skip_unseen, {.key = "skip_unseen", .label = "Skip out of view", .group = "Collisions",
        .initial = 0, .kind = toggle,
        .help = "People out of view ignore each other. The run then depends on the view, which goes into its log."}},

    {&S::flows, {.key = "flows", .label = "Direction field", .group = "Flows",
        .initial = 1, .kind = toggle,
        .help = "Each cell keeps the direction of those who passed, and passes it on to the next."}},
    {&S::fade_time, {.key = "fade_time", .label = "Fade time τ", .group = "Flows", .unit = "s",
        .initial = 5.5, .low = 0.5, .high = 60,
        .help = "A cell's direction fades to nothing in this time."}},
    {&S::flow_weight, {.key = "flow_weight", .label = "Weight of the field", .group = "Flows",
        .initial = 0.35, .low = 0, .high = 1,
        .help = "How much a cell's direction counts beside a person's own. At 1 they count alike, as in equation 2."}},
    {&S::seek_flow, {.key = "seek_flow", .label = "Avoid oncomers", .group = "Flows",
        .initial = 0.9, .low = 0, .high = 2,
        .help = "How much people lean away from cells ahead that point against them, and towards their own stream."}},

    {&S::congestion, {.key = "congestion", .label = "Congested rules", .group = "Density",
        .initial = 1, .kind = toggle,
        .help = "In congested cells people queue and ignore the far range. Off: the normal rules hold everywhere."}},
    {&S::congested_above, {.key = "congested_above", .label = "Congested from", .group = "Density", .unit = "goals",
        .initial = 2.5, .low = 0, .high = 20,
        .help = "A cell is congested if this many goals lie round it, the nearer ones counting more. At 0 every cell is."}},
    {&S::density_radius, {.key = "density_radius", .label = "Radius of prediction", .group = "Density", .unit = "m",
        .initial = 15, .low = 2, .high = 50,
        .help = "Goals count towards the predicted density up to this distance. Zones cannot change it."}},
    {&S::crowded_above, {.key = "crowded_above", .label = "Crowded from", .group = "Density", .unit = "1/m²",
        .initial = 1.1, .low = 0.5, .high = 10,
        .help = "The congested rules also hold for someone with this density within a metre. At 10 they never do."}},

    {&S::groups, {.key = "groups", .label = "Groups", .group = "Groups",
        .initial = 1, .kind = toggle,
        .help = "Injectors that give no group sizes bring groups. Zones cannot change this or the two shares."}},
    {&S::large_share, {.key = "large_share", .label = "Groups of 3 to 10", .group = "Groups",
        .initial = 0.05, .low = 0, .high = 1,
        .help = "The share of groups that have 3 to 10 people. Someone alone counts as a group."}},
    {&S::pair_share, {.key = "pair_share", .label = "Pairs", .group = "Groups",
        .initial = 0.5, .low = 0, .high = 1,
        .help = "The share of pairs among the groups of one or two."}},
    {&S::advised_tiles, {.key = "advised_tiles", .label = "Advised tiles", .group = "Groups",
        .initial = 1, .kind = toggle,
        .help = "Members walk to the tiles behind their leader and each other. Off: they only share route and speed."}},
    {&S::group_spacing, {.key = "group_spacing", .label = "Spacing", .group = "Groups", .unit = "cells",
        .initial = 1.5, .low = 1, .high = 4,
        .help = "How far the advised tiles lie behind a mover and from each other."}},
    {&S::rejoin, {.key = "rejoin", .label = "Rejoin", .group = "Groups",
        .initial = 1, .kind = toggle,
        .help = "A member who has lost the group hurries after it, and the group slows down."}},

    {&S::keep_apart, {.key = "keep_apart", .label = "Keep apart", .group = "Bodies",
        .initial = 1, .kind = toggle,
        .help = "People keep a least distance. Off: only a cell is exclusive, and neighbours may overlap at its edge."}},
    {&S::closest, {.key = "closest", .label = "Least distance", .group = "Bodies",
        .initial = 0.75, .low = 0.5, .high = 1,
        .help = "Between two centres, as a share of a body's width."}},
    {&S::time_gap, {.key = "time_gap", .label = "Time gap", .group = "Bodies", .unit = "s",
        .initial = 0.35, .low = 0, .high = 3,
        .help = "Nobody walks faster than would take them to the person ahead in this time. 0 switches it off."}},
    {&S::queue_gap, {.key = "queue_gap", .label = "Gap in a queue", .group = "Bodies", .unit = "m",
        .initial = 0.03, .low = 0, .high = 1,
        .help = "People come to rest this much further behind someone than the least distance."}},
    {&S::make_way, {.key = "make_way", .label = "Make way", .group = "Bodies",
        .initial = 0.45, .low = 0, .high = 1,
        .help = "People whom oncomers hold up move to their own side, at this share of the free speed."}},
    {&S::close_up, {.key = "close_up", .label = "Closing up", .group = "Bodies", .unit = "1/s",
        .initial = 0.45, .low = 0, .high = 3,
        .help = "Speed added to the table's for each metre of room before the person ahead."}},
    {&S::relaxation_time, {.key = "relaxation_time", .label = "Relaxation time", .group = "Bodies", .unit = "s",
        .initial = 0.22, .low = 0, .high = 1,
        .help = "How long a change of speed or direction takes."}},
    {&S::acceleration, {.key = "acceleration", .label = "Acceleration", .group = "Bodies", .unit = "m/s²",
        .initial = 3, .low = 0.5, .high = 100,
        .help = "The most that a decision can change the velocity. Only a wall, a body or a held cell stops anyone sooner."}},
    {&S::give_way, {.key = "give_way", .label = "Give way", .group = "Bodies",
        .initial = 1, .kind = toggle,
        .help = "Of people who block each other, the one due first goes on, and those in the way step back."}},
    {&S::patience, {.key = "patience", .label = "Patience", .group = "Bodies", .unit = "s",
        .initial = 0.3, .low = 0, .high = 10,
        .help = "How long someone is held up before asking for way."}},

    {&S::forbid_road, {.key = "forbid_road", .label = "Forbid the road", .group = "Map",
        .initial = 1, .kind = toggle,
        .help = "Nobody steps off a pavement or a crossing. Off: people overtake on the road."}},
    {&S::cell_size, {.key = "cell_size", .label = "Cell size", .group = "Map", .unit = "m",
        .initial = 0.4, .low = 0.2, .high = 2.5,
        .help = "The side of a cell, which holds one person.", .fixed = true}},
});
// clang-format on

} // namespace

std::span<const Field<Settings>> fields() { return declared; }

std::vector<Preset> presets()
{
    // clang-format off
    const ParameterValues fitted{
        {"assume_town", 1}, {"time_step", 0.1}, {"speed_mean", 1.4}, {"speed_sd", 0.17}, {"seek_room", 4.15},
        {"corner_margin", 1.7}, {"side_margin", 0.15}, {"time_gap", 0.43}, {"queue_gap", 0.015}, {"close_up", 0.4},
        {"relaxation_time", 0.185}, {"crowded_drift", 0.6}, {"slow_factor", 0.76}};
    const ParameterValues former{{"assume_town", 1}, {"time_step", 0.1}};
    // The paper gives no cell size, speed, fade time or threshold of density, so those are ours.
    const ParameterValues paper{
        {"assume_town", 1}, {"time_step", 0.1}, {"steady_heading", 0}, {"side_margin", 0}, {"keep_right", 0}, {"drift", 0}, {"crowded_drift", 0},
        {"slow_factor", 0.5}, {"flow_weight", 1}, {"seek_flow", 0}, {"crowded_above", 10}, {"group_spacing", 1}, {"rejoin", 0},
        {"keep_apart", 0}, {"time_gap", 0}, {"close_up", 0}, {"make_way", 0}, {"relaxation_time", 0}, {"acceleration", 100}, {"give_way", 0}};
    // clang-format on
    return {{"default",
             "The table with bodies and a right of way, fitted to corridor, counterflow and bottleneck experiments.",
             fitted},
            {"default-0.1", "The default of version 0.1.", former},
            {"paper",
             "The published model: the table, the field and the tiles alone, for the pavements of a city. It locks at "
             "doors.",
             paper}};
}

} // namespace ochlos::grid
