#include "models/grid/overlays.hpp"

#include <map>

#include <fmt/format.h>

namespace ochlos::grid {
namespace {

constexpr int no_kind = -1;

/// How many cells make one square of at least so many pixels.
std::int32_t cells_per_square(const Lattice& lattice, const OverlayRequest& request, double pixels)
{
    return static_cast<std::int32_t>(std::clamp(std::ceil(pixels * request.pixel / lattice.size), 1.0, 1e6));
}

/// One patch for each run of like cells. From close by, each cell has its own, with a gap that shows the grid.
template <class KindOf>
void paint_cells(const Lattice& lattice, const OverlayRequest& request, Overlay& overlay, KindOf kind_of)
{
    const std::int32_t stride = cells_per_square(lattice, request, 1.5);
    overlay.covers_ground = true;
    const bool separate = lattice.size > 7 * request.pixel;
    const Cell low = lattice.cell_at(request.visible.low);
    const Cell high = lattice.cell_at(request.visible.high);
    for (std::int32_t row = low.row / stride * stride; row <= high.row; row += stride) {
        int before = no_kind;
        for (std::int32_t column = low.column / stride * stride; column <= high.column; column += stride) {
            const int kind = kind_of(
                Cell{std::min(column + stride / 2, lattice.columns - 1), std::min(row + stride / 2, lattice.rows - 1)});
            const Box box{lattice.box({column, row}).low, lattice.box({column + stride, row + stride}).low};
            if (kind != no_kind && kind == before && !separate) {
                overlay.patches.back().box.high = box.high;
            } else if (kind != no_kind) {
                overlay.patches.push_back(
                    {box.grown(separate ? -request.pixel / 2 : 0), static_cast<std::uint8_t>(kind), 0.85F});
            }
            before = kind;
        }
    }
}

Overlay cell_types(const OverlaySource& source, const OverlayRequest& request)
{
    Overlay overlay{fmt::format("Cells of {:g} m", source.settings[0].cell_size),
                    {{"building", 0x35302a},
                     {"open ground", 0xdfe8d4},
                     {"road", 0xffffff},
                     {"crossing", 0xf2d16b},
                     {"pavement", 0x9fb1bf}}};
    paint_cells(source.map.lattice(), request, overlay,
                [&](Cell cell) { return static_cast<int>(source.map.type(cell)); });
    return overlay;
}

Overlay predicted_density(const OverlaySource& source, const OverlayRequest& request)
{
    const float limit = source.settings[0].congested_above;
    const auto from = [&](float share) { return fmt::format("from {:.2g}", limit * share); };
    Overlay overlay{"Predicted density, goals",
                    {{"fewer", 0xfdf3dc},
                     {from(0.25), 0xfbdfa6},
                     {from(0.5), 0xf7bf78},
                     {from(0.75), 0xee9758},
                     {from(1) + ": congested", 0xc23b32}}};
    const Lattice& lattice = source.map.lattice();
    paint_cells(lattice, request, overlay, [&](Cell cell) {
        const float goals = source.density.at(lattice.box(cell).centre());
        return source.map.type(cell) == CellType::building ? no_kind
               : goals >= limit                            ? 4
                                                           : static_cast<int>(4 * goals / limit);
    });
    return overlay;
}

Overlay directions(const OverlaySource& source, const OverlayRequest& request)
{
    Overlay overlay{"Direction field",
                    {{"east", 0xd55e00}, {"north", 0x009e73}, {"west", 0x0072b2}, {"south", 0xcc79a7}}};
    const Lattice& lattice = source.map.lattice();
    const std::int32_t stride = cells_per_square(lattice, request, 9);
    const float fade = source.settings[0].fade_time / static_cast<float>(source.step.dt);
    // A square shows its strongest direction. A mean would hide two streams side by side.
    std::map<std::pair<std::int32_t, std::int32_t>, Vec2f> squares;
    source.field.for_each_cell([&](Cell cell) {
        const Vec2f direction =
            request.visible.overlaps(lattice.box(cell)) ? source.field.at(cell, source.step.index, fade) : Vec2f{};
        if (length_squared(direction) > 0.002F) {
            Vec2f& strongest = squares[{cell.column / stride, cell.row / stride}];
            strongest = length_squared(direction) > length_squared(strongest) ? direction : strongest;
        }
    });
    for (const auto& [square, direction] : squares) {
        const double side = lattice.size * stride;
        const Vec2 centre = lattice.box({square.first * stride, square.second * stride}).low + Vec2{side, side} / 2;
        const Vec2 half = widen(unit(direction)) * (side * (0.25 + 0.3 * length(direction)));
        overlay.arrows.push_back({{centre - half, centre + half},
                                  compass_point(direction),
                                  std::min(0.25F + 1.3F * length(direction), 1.0F)});
    }
    return overlay;
}

Overlay advised_tiles(const OverlaySource& source, const OverlayRequest& request)
{
    Overlay overlay{"Advised tiles",
                    {{"undrawn leader", 0x35302a}, {"by the leader", 0x6fb7e8}, {"by a member", 0xf29c8f}}};
    const std::span people = source.step.people;
    std::vector<Vec2f> wishes(people.size());
    std::ranges::transform(people, wishes.begin(), &Person::way);
    GroupIndex groups;
    groups.update(people);
    GroupMove move;
    std::vector<std::uint32_t> members;
    const Lattice& lattice = source.map.lattice();
    for (std::size_t group = 0; group < groups.size(); ++group) {
        groups.members(group, members);
        if (!request.visible.grown(10).contains(people[members[0]].position)) {
            continue;
        }
        move.plan(people, members, source.settings[people[members[0]].zone], source.map,
                  source.step.state<const WalkerState>(), wishes);
        for (const GroupMove::Tile& tile : move.tiles()) {
            const Cell cell = lattice.cell_at(tile.place);
            if (source.map.type(cell) != CellType::building && source.map.type(cell) != CellType::road) {
                overlay.patches.push_back({lattice.box(cell), static_cast<std::uint8_t>(tile.row == 1 ? 1 : 2), 0.75F});
            }
        }
        if (!move.tiles().empty()) {
            overlay.arrows.push_back({{move.leader(), move.leader() + widen(move.direction()) * lattice.size}});
        }
    }
    return overlay;
}

} // namespace

std::vector<OverlayInfo> overlay_list()
{
    return {{"cells", "Cell types"},
            {"directions", "Direction field", true},
            {"density", "Predicted density"},
            {"tiles", "Advised tiles", true}};
}

Overlay draw_overlay(const OverlaySource& source, const OverlayRequest& request)
{
    const std::map<std::string, Overlay (*)(const OverlaySource&, const OverlayRequest&)> painters{
        {"cells", cell_types}, {"directions", directions}, {"density", predicted_density}, {"tiles", advised_tiles}};
    const auto painter = painters.find(request.key);
    const Vec2 size = request.visible.size();
    const bool sound = size.x >= 0 && size.y >= 0 && request.pixel > 0;
    return painter != painters.end() && sound ? painter->second(source, request) : Overlay{};
}

} // namespace ochlos::grid
