#include "models/direction_table/pictures.hpp"

#include <fmt/format.h>

#include "models/direction_table/character.hpp"

namespace ochlos::direction_table {
namespace {

Overlay border_cells(const Surroundings& surroundings, const OverlayRequest& request)
{
    const double size = std::max(0.4, 2 * request.pixel);
    Overlay overlay{surroundings.at_kerbs() ? "Border cells, from the kerbs" : "Border cells, as painted",
                    {{"seen as an obstacle, but not solid", 0xc8321e}}};
    const Box visible = request.visible.grown(size);
    for (const Segment& edge : surroundings.borders().all()) {
        const int cells = std::max(1, static_cast<int>(length(edge.b - edge.a) / size));
        const Vec2 along = (edge.b - edge.a) / cells;
        const Vec2 beyond = left_of(unit(along)) * -size;
        for (int cell = 0; cell < cells; ++cell) {
            const Vec2 from = edge.a + along * (cell + 0.06);
            const Vec2 to = edge.a + along * (cell + 0.94);
            if (visible.contains(from)) {
                overlay.figures.push_back({{from, to, to + beyond, from + beyond}, 0, 0.65F});
            }
        }
    }
    return overlay;
}

Overlay groups(const Step& step, const Ground& ground, const OverlayRequest& request)
{
    enum Kind : std::uint8_t { leader, follower, astray };
    Overlay overlay{"Groups", {{"leader", 0xd08a00}, {"follower", 0x0072b2}, {"out of formation", 0x8f877a}}};
    Formations formations;
    formations.plan(step, ground.settings, *ground.surroundings, 2 * ground.body_radius);
    const double halo = std::max(2.0 * ground.body_radius, 4 * request.pixel);
    for (std::size_t i = 0; i < step.people.size(); ++i) {
        const Role& role = formations.roles()[i];
        const Vec2 place = step.people[i].position;
        if (role.kind == Role::Kind::alone || !request.visible.contains(place)) {
            continue;
        }
        const Kind kind = role.kind == Role::Kind::leader ? leader : role.in_formation() ? follower : astray;
        overlay.figures.push_back({circle(place, halo), kind, 0.4F});
        if (kind == follower) {
            overlay.arrows.push_back({{place, step.people[role.leader].position}, follower, 0.7F, false, 0});
        }
    }
    return overlay;
}

std::string strategy_name(float strategy)
{
    return fmt::format("{} ({:+.2f})", strategy < -0.5F ? "slow" : strategy > 0.5F ? "fast" : "classical", strategy);
}

std::string_view role_name(Role::Kind kind)
{
    switch (kind) {
    case Role::Kind::leader: return "leads";
    case Role::Kind::follower: return "follows";
    case Role::Kind::astray: return "out of formation";
    case Role::Kind::alone: break;
    }
    return "none";
}

Overlay draw_fan(const Decider& decider, const Choice& choice, const Settings& settings)
{
    enum Kind : std::uint8_t { free, taken, desired, chosen, anticipated, sector };
    Overlay fan{"Direction table",
                {{"free cell", 0x4d9c7a},
                 {"cell with an obstacle", 0xe6a100},
                 {"desired direction", 0x0072b2},
                 {"chosen direction", 0xc8321e},
                 {"where others will be", 0x7a2f8f},
                 {"", 0x8f877a}}};
    const auto on_ground = [&](Vec2f p) { return widen(choice.desired * p.x + left_of(choice.desired) * p.y); };
    const Table& table = decider.table();
    const auto spread = static_cast<float>(direction_at(0.42 * settings.pitch).y);
    Ring rim{{}};
    for (std::int32_t cell = -table.half; cell <= table.half; ++cell) {
        const Vec2f end = table.direction(cell) * table.at(cell);
        const Vec2f side = left_of(end) * spread;
        const bool is_free = table.at(cell) >= table.depth;
        fan.figures.push_back(
            {{{}, on_ground(end - side), on_ground(end + side)}, is_free ? free : taken, is_free ? 0.3F : 0.55F});
        rim.push_back(on_ground(table.direction(cell) * table.depth));
    }
    fan.figures.push_back({rim, sector, 0.6F, false});
    const Sight& sight = decider.sight();
    for (std::size_t i = 0; i < sight.count; ++i) {
        if (sight.tangent[i] > table.depth * 100) { // hidden, or a companion
            continue;
        }
        const Segment move{on_ground({sight.discs.x[i], sight.discs.y[i]}),
                           on_ground({sight.coming_x[i], sight.coming_y[i]})};
        fan.figures.push_back({circle(move.b, std::abs(sight.discs.radius[i]) + 0.04), anticipated, 0.9F, false});
        if (length(move.b - move.a) > 0.3) {
            fan.arrows.push_back({move, anticipated, 0.7F, false, static_cast<float>(0.15 / length(move.b - move.a))});
        }
    }
    fan.arrows.push_back({{{}, widen(choice.desired * table.depth)}, desired, 1, true, 0.06F});
    fan.arrows.push_back({{{}, widen(choice.chosen * (0.75F * table.depth))}, chosen, 1, true, 0.08F});
    return fan;
}

} // namespace

std::vector<OverlayInfo> overlay_list() { return {{"borders", "Border cells"}, {"groups", "Groups", true}}; }

Overlay draw_overlay(const Step& step, const Ground& ground, const OverlayRequest& request)
{
    return request.key == "borders"  ? border_cells(*ground.surroundings, request)
           : request.key == "groups" ? groups(step, ground, request)
                                     : Overlay{};
}

void describe_choice(const Decider& decider, const Choice& choice, const Role& role, const Character& character,
                     const Settings& settings, Inspection& inspection)
{
    const Table& table = decider.table();
    const float turn = static_cast<float>(choice.cell) * settings.pitch;
    inspection.facts.insert(
        inspection.facts.end(),
        {{"Role in group", std::string(role_name(role.kind))},
         {"Strategy", strategy_name(character.strategy)},
         {"Body", fmt::format("{:.0f} kg, {:.2f} m", character.weight, character.height)},
         {"Table", fmt::format("{} cells, {:.1f} m deep", table.size(), table.depth)},
         {"Chosen cell",
          turn == 0 ? "the desired one" : fmt::format("{:g}° {}", std::abs(turn), turn > 0 ? "right" : "left")},
         {"Obstruction τ",
          fmt::format("{:.2f}; slows from {:.2f}", choice.obstruction, threshold_of(character, settings))}});
    inspection.drawing = draw_fan(decider, choice, settings);
}

} // namespace ochlos::direction_table
