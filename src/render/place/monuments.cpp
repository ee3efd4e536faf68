// The classical kinds of building. Their proportions are conventional, and stand for no particular one.
#include "geometry/overlay.hpp"
#include "render/place/buildings.hpp"
#include "render/place/orders.hpp"

namespace ochlos::render {
namespace {

Shape shape_of(const Frontage& box) { return {{Polygon{box.corners()}}}; }

/// The building's rectangle, shrunk until it hardly sticks out of the footprint.
Frontage fitted_box(const Building& building)
{
    Frontage box = frontage_of(building);
    const double step = std::min(box.width, box.depth) / 24;
    for (int tries = 0; tries < 8 && area(difference(shape_of(box), building.outline)) > 0.02 * box.width * box.depth;
         ++tries) {
        box = inset(box, step);
    }
    return box;
}

void add_doorway(Solids& solids, const Frontage& wall, double right, double floor, double height)
{
    const double half = 0.24 * height;
    solids.panel(wall.at(right - 1.35 * half, 0), wall.at(right + 1.35 * half, 0), floor, floor + 1.1 * height,
                 solids.palette().stone);
    solids.panel(wall.at(right - half, -0.05), wall.at(right + half, -0.05), floor, floor + height,
                 solids.palette().opening);
}

/// Ranges of rooms round a court, or one range if there is no room for that.
void add_court(Solids& solids, const Frontage& box, double height)
{
    constexpr double range = 4.5;
    if (box.depth < 2 * range || box.width < 4 * range) {
        add_block(solids, shape_of(box), height, Dress::ancient);
        return;
    }
    const Frontage ends = turned(slice(box, 0, box.depth - range));
    for (const Frontage& wing :
         {slice(box, box.depth - range, box.depth), slice(ends, 0, range), slice(ends, box.width - range, box.width)}) {
        add_block(solids, shape_of(wing), height, Dress::ancient);
    }
}

void add_porch_floor(Solids& solids, const Porch& porch, const Frontage& box)
{
    const Surface stone{solids.palette().stone};
    for (int step = 0; step < 3; ++step) {
        const Frontage wider = inset(box, -1);
        const double from = 1 + porch.steps * step / 2.5;
        const Shape shape = intersection(porch.floor, shape_of(slice(wider, from, wider.depth)));
        const Shape lid = step < 2 ? intersection(shape, shape_of(slice(wider, 0, from + porch.steps / 2.4))) : shape;
        solids.prism(shape, porch_height * step / 3, porch_height * (step + 1) / 3, stone, lid, stone);
    }
}

} // namespace

void add_stoa(Solids& solids, const Building& building)
{
    const Porch porch = porch_of(building);
    const Frontage box = frontage_of(building);
    if (porch.floor.empty()) {
        add_block(solids, building.outline, height_of(building), Dress::ancient);
        return;
    }
    const double height = std::max(height_of(building), 4.0);
    const double depth = box.depth > porch.depth + 7 ? porch.depth + 4 : box.depth;
    const double eaves = height - std::min(0.14 * depth, 0.25 * height);
    const double capitals = eaves - 0.2 * (eaves - porch_height);
    add_porch_floor(solids, porch, box);
    for (const Vec2 column : porch.columns) {
        add_column(solids, column, box.out, porch.column_radius, porch_height, capitals);
    }
    if (area(building.outline) < 0.95 * box.width * box.depth) {
        solids.prism(body_of(building), 0, capitals, masonry(solids), {}, {});
        solids.prism(building.outline, capitals, eaves, triglyphs(solids, 1.3), building.outline,
                     {solids.palette().roof});
        for (const Polygon& part : building.outline.parts) {
            if (part.holes.empty()) {
                add_hipped_roof(solids, part.outline, eaves + 0.01, height - eaves);
            }
        }
        return;
    }
    const Frontage rooms = slice(box, porch.depth, depth);
    solids.block(rooms.corners(), 0, capitals, masonry(solids));
    const Colour dado = solids.palette().look == Look::ink ? rgb(0xb5604a) : solids.palette().roof;
    solids.panel(rooms.at(-box.width / 2, 0), rooms.at(box.width / 2, 0), porch_height, porch_height + 1.1, dado);
    const int doors = rooms.depth > 2 ? static_cast<int>(box.width / 8) : 0;
    for (int door = 0; door < doors; ++door) {
        add_doorway(solids, slice(rooms, -0.05, 1), box.width * ((door + 0.5) / doors - 0.5), porch_height,
                    0.6 * (capitals - porch_height));
    }
    const Frontage beams = slice(box, porch.steps + 0.45 - porch.column_radius, depth);
    for (const Vec2 column : porch.columns) { // rafters
        solids.line(lift(column, capitals), lift(column - box.out * (porch.depth - porch.steps), capitals), -upward,
                    0.3F);
    }
    add_entablature(solids, beams, capitals, eaves,
                    box.width / std::max(static_cast<double>(porch.columns.size()) - 1, 1.0));
    add_gabled_roof(solids, turned(inset(beams, -0.3 * (eaves - capitals))), eaves, height);
    if (depth < box.depth) {
        add_court(solids, slice(box, depth, box.depth), 0.72 * height);
    }
}

void add_temple_or_hall(Solids& solids, const Building& building)
{
    const bool temple = building.kind == BuildingKind::temple;
    const double height = height_of(building);
    const Frontage plot = fitted_box(building);
    const double tread = std::min({0.4, plot.width / 30, plot.depth / 30});
    const double floor = std::min(0.09 * height, 1.2);
    add_steps(solids, building.outline, floor, tread);

    const Frontage box = inset(plot, 2.3 * tread);
    const double eaves = height - std::min(0.14 * box.width, (temple ? 0.25 : 0.36) * height);
    const double capitals = eaves - 0.22 * (eaves - floor);
    const auto bays = building.columns.value_or(temple ? 6 : 2 * std::max(std::llround(box.width / 5), 1LL)) - 1;
    const double radius =
        std::min({(capitals - floor) / 10.5, box.width / static_cast<double>(bays) / 4.6, box.depth / 8});
    const Frontage axes = inset(box, radius);
    const double bay = axes.width / static_cast<double>(bays);
    const auto flank = std::clamp(std::llround(axes.depth / bay), 1LL, 200LL);
    for (long long row = 0; row <= (temple ? flank : 0); ++row) {
        for (std::int64_t i = 0; i <= bays; i += row == 0 || row == flank ? 1 : bays) {
            const Vec2 at = axes.at(bay * static_cast<double>(i) - axes.width / 2, axes.depth * share(row, flank));
            add_column(solids, at, box.out, radius, floor, capitals);
        }
    }
    const double aisle = std::min({bay, box.width / 4, box.depth / 5});
    const Frontage cella =
        temple ? slice(inset(box, aisle), aisle * 0.6, box.depth - 2.2 * aisle) : slice(box, 1.5 * aisle, box.depth);
    solids.block(cella.corners(), floor, capitals, masonry(solids));
    add_doorway(solids, cella, 0, floor, 0.7 * (capitals - floor));
    add_entablature(solids, box, capitals, eaves, bay);
    const Frontage roof = inset(box, -0.27 * (eaves - capitals));
    if (temple) {
        add_gabled_roof(solids, roof, eaves, height);
        return;
    }
    // A hall is lit through a lantern.
    const double rise = height - eaves;
    const Frontage lantern = inset(roof, 0.34 * std::min(roof.width, roof.depth));
    add_hipped_roof(solids, roof.corners(), eaves + 0.01, 0.7 * rise);
    const Hatch windows{1.5F, 0.55F, 0, 0, solids.palette().opening};
    solids.block(lantern.corners(), eaves + 0.46 * rise, eaves + 0.76 * rise, {solids.palette().stone, windows});
    solids.block(inset(lantern, -0.4).corners(), eaves + 0.76 * rise, eaves + 0.8 * rise, {solids.palette().stone});
    add_hipped_roof(solids, inset(lantern, -0.4).corners(), eaves + 0.8 * rise + 0.01, 0.25 * rise);
}

void add_tholos(Solids& solids, const Building& building)
{
    constexpr int sides = 28;
    const double height = height_of(building);
    const Frontage box = frontage_of(building);
    const Vec2 centre = box.at(0, box.depth / 2);
    const double room = std::min(box.width, box.depth) / 2;
    const double radius = std::min(0.8 * room, 0.42 * height);
    const double podium = 0.1 * height;
    const double floor = 0.16 * height;
    const double capitals = 0.66 * height;
    const double eaves = 0.77 * height;
    const Surface stone{solids.palette().stone};
    const auto ring = [&](double size) {
        Ring corners;
        for (int side = 0; side < sides; ++side) {
            corners.push_back(centre + direction_at(360.0 * side / sides) * size);
        }
        return Shape{{Polygon{corners}}};
    };
    const auto drum = [&](double size, double bottom, double top, const Surface& surface) {
        solids.prism(ring(size), bottom, top, surface, ring(size), stone);
    };
    add_steps(solids, building.outline, podium, std::min(0.45, room / 18));
    drum(1.2 * radius, podium, (podium + floor) / 2, stone);
    drum(1.1 * radius, (podium + floor) / 2, floor, stone);
    const std::int64_t count = building.columns.value_or(12);
    const double column = std::min((capitals - floor) / 15, 1.2 * radius / static_cast<double>(count));
    for (std::int64_t i = 0; i < count; ++i) {
        const Vec2 out =
            Transform{{}, 360 * (static_cast<double>(i) + 0.5) / static_cast<double>(count)}.apply(box.out);
        add_column(solids, centre + out * (radius - column), out, column, floor, capitals);
    }
    drum(0.3 * radius, floor, floor + 0.1 * height, stone);
    drum(radius, capitals, capitals + 0.045 * height, stone);
    drum(radius, capitals + 0.045 * height, eaves - 0.02 * height, triglyphs(solids, radius / 4.5));
    drum(1.1 * radius, eaves - 0.02 * height, eaves, stone);
    solids.lathe(centre, std::array{Vec2{1.09 * radius, eaves}, Vec2{0.05 * radius, 0.93 * height}}, sides,
                 tiles(solids));
    solids.lathe(centre,
                 std::array{Vec2{0.04 * radius, 0.92 * height}, Vec2{0.1 * radius, 0.96 * height}, Vec2{0, height}}, 8,
                 stone);
}

void add_theatre(Solids& solids, const Building& building)
{
    const double height = height_of(building);
    const Frontage box = frontage_of(building);
    const double orchestra = 0.17 * std::min(box.width, 1.4 * box.depth);
    const double stage = 0.5 * orchestra;
    const Vec2 centre = box.at(0, stage + 1.1 * orchestra);
    const Surface stone{solids.palette().stone};
    solids.prism(building.outline, 0, 0.3, stone, building.outline, {solids.palette().zone});
    Frontage scene = slice(box, 0, stage);
    scene.width = 3.4 * orchestra;
    add_block(solids, intersection(building.outline, shape_of(scene)), std::min(0.4 * height, 9.0), Dress::ancient);

    const Shape cavea =
        intersection(building.outline, shape_of(slice(inset(box, -1), 1 + stage + 0.7 * orchestra, box.depth + 2)));
    const double reach = std::max(box.depth - stage - 1.1 * orchestra, orchestra + 1);
    const int tiers = std::clamp(static_cast<int>((reach - orchestra) / 1.5), 4, 30);
    const auto radius = [&](int tier) { return std::lerp(orchestra, reach, share(tier, tiers)); };
    for (int tier = 0; tier < tiers; ++tier) {
        const Shape above = difference(cavea, {{Polygon{circle(centre, radius(tier))}}});
        const Shape seats =
            tier + 1 == tiers ? above : intersection(above, {{Polygon{circle(centre, radius(tier + 1) + 0.05)}}});
        const double top = height * share(tier + 1, tiers);
        solids.shadows = false;
        solids.prism(above, height * share(tier, tiers), top, {solids.palette().wall}, {}, {});
        solids.prism(seats, top - 0.01, top, stone, seats, stone);
        solids.shadows = true;
        if (tier % 3 != 2) { // every third tier casts shadow enough
            continue;
        }
        for (const Polygon& part : seats.parts) {
            Outline caster = lifted(convex_hull({{part}}).parts.at(0).outline, top);
            const Outline foot = lifted(part.outline, 0);
            caster.insert(caster.end(), foot.begin(), foot.end());
            solids.piece.casters.push_back(std::move(caster));
        }
    }
}

void add_monument(Solids& solids, const Building& building)
{
    const double height = height_of(building);
    const Frontage plot = fitted_box(building);
    const double least = std::min(plot.width, plot.depth);
    const int count = plot.width > 2 * plot.depth ? std::min(static_cast<int>(plot.width / 1.1), 40) : 1;
    const double statue = std::min(0.58 * height, 3.0);
    const double base = height - statue;
    const Frontage box = inset(plot, least * (count > 1 ? 0.24 : 0.32));
    add_steps(solids, building.outline, 0.36 * base, least / 12);
    solids.block(box.corners(), 0.36 * base, 0.9 * base, {solids.palette().stone});
    solids.block(inset(box, -0.03 * least).corners(), 0.9 * base, base, {solids.palette().stone});
    for (int i = 0; i < count; ++i) {
        solids.piece.statues.push_back({lift(box.at(box.width * ((i + 0.5) / count - 0.5), box.depth / 2), base),
                                        narrow(box.out), static_cast<float>(statue / 1.7)});
    }
}

} // namespace ochlos::render
