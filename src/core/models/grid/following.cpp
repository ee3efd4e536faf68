#include "models/grid/following.hpp"

#include "geometry/lanes.hpp"

namespace ochlos::grid {
namespace {

using namespace lanes;

/// The field in a person's own cell, and four cells ahead on each side.
struct Reading {
    Vec2f own;
    Vec2f left;
    Vec2f right;
};

void read(const DirectionField& field, std::span<const Situation> situations, std::span<Reading> readings)
{
    // First they are only found and fetched, since in a large crowd they are far apart in memory.
    std::array<std::array<const DirectionField::Trace*, 3>, batch> traces{};
    for (std::size_t i = 0; i < situations.size(); ++i) {
        const Situation& here = situations[i];
        const Vec2 cell = widen(here.person.way * here.cell_size());
        const Vec2 ahead = here.person.position + cell * 4;
        const bool all_in_sight = here.map.sees_within(here.cell, 4.2 * here.cell_size());
        const auto at = [&](Vec2 place) {
            return field.fetch(all_in_sight || here.sees_place(place) ? here.map.lattice().cell_at(place) : Cell{});
        };
        traces[i] = {field.fetch(here.cell), at(ahead + left_of(cell)), at(ahead - left_of(cell))};
    }
    for (std::size_t i = 0; i < situations.size(); ++i) {
        const Situation& here = situations[i];
        const auto faded = [&](std::size_t which) {
            return traces[i][which]->faded(here.step.index, here.settings.fade_time / here.dt());
        };
        readings[i] = {faded(0), faded(1), faded(2)};
    }
}

inline Vectors lean_of(Batch four, std::span<const Situation> situations, std::span<const Reading> readings,
                       Vectors way)
{
    const auto setting = [&](float Settings::*value) {
        return four.floats([&](std::size_t i) { return situations[i].settings.*value; });
    };
    const Floats on_left = dot(four.vectors([&](std::size_t i) { return readings[i].left; }), way);
    const Floats on_right = dot(four.vectors([&](std::size_t i) { return readings[i].right; }), way);
    // Drawing people to their own stream when nobody comes the other way would put them all in one file.
    const Floats against = least(on_left, on_right);
    constexpr float custom_per_metre = 8; // where oncomers have been on both sides, custom decides
    const Floats custom = custom_per_metre * setting(&Settings::keep_right) * against;
    const Floats seeking = setting(&Settings::seek_flow) * (on_left - on_right + custom);
    return four.vectors([&](std::size_t i) { return readings[i].own; }) * setting(&Settings::flow_weight) +
           left_of(way) * (against < 0 ? seeking : all(0));
}

/// The field may be what holds a person up.
bool heeds_field(const Situation& here)
{
    return here.settings.flows != 0 && here.state.held_up < 1 && here.person.activity != Activity::staying;
}

} // namespace

void follow_field(const DirectionField& field, std::span<const Situation> situations, std::span<Vec2f> wishes)
{
    std::array<Reading, batch> readings;
    read(field, situations, readings);
    struct Turn {
        Vec2f direction;
        float speed;
        float angle;
    };
    std::array<Turn, batch> turns;
    for (std::size_t first = 0; first < situations.size(); first += lanes::count) {
        const Batch four(first, situations.size());
        const Vectors way = four.vectors([&](std::size_t i) { return situations[i].person.way; });
        const Vectors wish = four.vectors([&](std::size_t i) { return wishes[i]; });
        const Vectors lean = lean_of(four, situations, readings, way);
        const Floats speed = root(dot(wish, wish));
        const Vectors blended = unit(wish + lean * speed);
        const Floats angle = cross(lean, way);
        four.each([&](std::size_t i, std::size_t lane) { turns[i] = {blended[lane], speed[lane], angle[lane]}; });
    }
    constexpr float negligible = 0.01F; // radians
    for (const std::uint32_t i :
         Chosen(situations.size(), [&](auto j) { return std::abs(turns[j].angle) >= negligible; })) {
        const Situation& here = situations[i];
        const float tiles = std::min(here.settings.look_ahead, here.person.remaining / here.cell_size());
        if (heeds_field(here) && here.open_ahead(turns[i].direction, tiles)) {
            wishes[i] = turns[i].direction * turns[i].speed;
        }
    }
}

} // namespace ochlos::grid
