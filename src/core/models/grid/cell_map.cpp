#include "models/grid/cell_map.hpp"

#include <fmt/format.h>

#include "ochlos/limits.hpp"
#include "simulation/world_data.hpp"

namespace ochlos::grid {

void check_grid_size(const World& world, double cell_size)
{
    const Box box = bounds(world.walkable());
    const auto cells_at = [&](double size) { return static_cast<std::int64_t>(Lattice(box, size).count()); };
    if (cells_at(cell_size) <= limits::grid_cells) {
        return;
    }
    int centimetres = static_cast<int>(100 * cell_size);
    while (cells_at(static_cast<float>(centimetres / 100.0)) > limits::grid_cells) {
        ++centimetres;
    }
    const Scene& layout = world.layout();
    throw InputError(fmt::format("the ground is {:.0f} by {:.0f} m, which takes {:.0f} million cells of {:g} m; the "
                                 "limit is {} million. Set the grid model's cell_size to {:g} or more",
                                 box.size().x, box.size().y, std::ceil(static_cast<double>(cells_at(cell_size)) / 1e6),
                                 cell_size, limits::grid_cells / 1'000'000, centimetres / 100.0),
                     layout.file, layout.origin.of("ground"));
}

CellMap::CellMap(const World& world, const TownData* town, double cell_size)
    : world_(world), data_(world.data()), open_(data_.graph.space()),
      town_(town != nullptr && town->streets ? town : nullptr), lattice_(bounds(world.walkable()), cell_size),
      cells_(lattice_.count())
{
    paint(world.walkable(), town_ != nullptr ? CellType::road : CellType::ground, true);
    if (town_ != nullptr) {
        paint(town_->crossings, CellType::crossing, false);
        paint(town_->pavements, CellType::pavement, false);
        mark_edges(town_->footway_shape);
    }
    mark_edges(data_.body_space);
    mark_screens();
}

/// Scan lines through the cells' centres, by the winding rule, since parts may overlap.
void CellMap::paint(const Shape& shape, CellType type, bool over_buildings)
{
    std::vector<std::vector<std::pair<std::int32_t, int>>> cuts(static_cast<std::size_t>(lattice_.rows));
    const auto first_from = [](double cells, std::int32_t count) {
        return static_cast<std::int32_t>(std::clamp<double>(std::ceil(cells - 0.5), 0, count));
    };
    for (const Segment& edge : edges(shape)) {
        const Vec2 a = (edge.a - lattice_.corner) * lattice_.per_metre;
        const Vec2 b = (edge.b - lattice_.corner) * lattice_.per_metre;
        const std::int32_t end = first_from(std::max(a.y, b.y), lattice_.rows);
        for (std::int32_t row = first_from(std::min(a.y, b.y), lattice_.rows); row < end; ++row) {
            const double x = a.x + (row + 0.5 - a.y) / (b.y - a.y) * (b.x - a.x);
            cuts[static_cast<std::size_t>(row)].emplace_back(first_from(x, lattice_.columns), b.y < a.y ? 1 : -1);
        }
    }
    for (std::int32_t row = 0; row < lattice_.rows; ++row) {
        auto& line = cuts[static_cast<std::size_t>(row)];
        std::ranges::sort(line);
        int winding = 0;
        for (std::size_t i = 0; i + 1 < line.size(); ++i) {
            winding += line[i].second;
            const auto count = static_cast<std::size_t>(winding > 0 ? line[i + 1].first - line[i].first : 0);
            for (std::uint8_t& cell : std::span(cells_).subspan(lattice_.index({line[i].first, row}), count)) {
                cell = over_buildings || cell != 0 ? static_cast<std::uint8_t>(type) : cell;
            }
        }
    }
}

template <class MarkFor> void CellMap::mark_near(const Segment& line, double reach, MarkFor mark_for)
{
    const int pieces = 1 + static_cast<int>(length(line.b - line.a) / reach);
    for (int piece = 0; piece < pieces; ++piece) {
        Box box;
        box.include(line.at(static_cast<double>(piece) / pieces));
        box.include(line.at(static_cast<double>(piece + 1) / pieces));
        const Cell low = lattice_.cell_at(box.grown(reach).low);
        const Cell high = lattice_.cell_at(box.grown(reach).high);
        for (std::int32_t row = low.row; row <= high.row; ++row) {
            for (std::int32_t column = low.column; column <= high.column; ++column) {
                cells_[lattice_.index({column, row})] |= mark_for(Cell{column, row});
            }
        }
    }
}

void CellMap::mark_edges(const Shape& shape)
{
    for (const Segment& edge : edges(shape)) {
        mark_near(edge, (open_tiles + 0.5) * lattice_.size, [](Cell) { return enclosed; });
        mark_near(edge, lattice_.size, [](Cell) { return near_edge; });
        mark_near(edge, lattice_.size / 2, [](Cell) { return at_edge; });
    }
}

/// A line between two people that goes into a wall comes out through another, which has its back to the first of them.
/// So no wall hides anyone from a person in the middle of a thick building's side.
void CellMap::mark_screens()
{
    for (const Segment& wall : data_.walls) {
        const Vec2 facing = left_of(unit(wall.b - wall.a));
        // Nobody can stand less than a body's radius behind a wall, except past its ends.
        const double half_depth = (std::abs(facing.x) + std::abs(facing.y)) * lattice_.size / 2;
        const double span = length(wall.b - wall.a);
        mark_near(wall, screen_reach, [&](Cell cell) {
            const Vec2 offset = lattice_.box(cell).centre() - wall.a;
            const double along = cross(offset, facing);
            const double empty = along > half_depth && along < span - half_depth ? 0.8 * data_.layout.body_radius : 0;
            return dot(offset, facing) - half_depth < -empty ? screened : std::uint8_t{0};
        });
    }
}

const Region* CellMap::space_at(Vec2 p, Footing& footing) const
{
    Region::CellIndex trapezoid = footing.trapezoid;
    const bool paved = footing.kerbed != 0 && town_ != nullptr && town_->footways.space().relocate(p, trapezoid);
    const bool found = paved || open_.relocate(p, trapezoid);
    footing.trapezoid = trapezoid & (~0U >> 1U);
    return paved ? &town_->footways.space() : found ? &open_ : nullptr;
}

bool CellMap::open_cell_by_cell(Vec2 from, Vec2f direction, float tiles, Footing& footing) const
{
    const Vec2 tile = widen(direction) * lattice_.size;
    // A cell that is near no edge vouches for a cell's side before and after it.
    for (int ahead = 1; static_cast<float>(ahead) < tiles + 1; ahead += 2) {
        if (has(from + tile * ahead, near_edge)) {
            const Region* space = space_at(from, footing);
            return space != nullptr && !space->trace(footing.trapezoid, from, from + tile * tiles);
        }
    }
    return true;
}

Vec2f CellMap::slide_exactly(Vec2 from, Vec2f velocity, double dt, Footing& footing) const
{
    const Vec2 wanted = from + widen(velocity) * dt;
    const Region* space = space_at(from, footing);
    const Vec2 end = space != nullptr ? space->slide(footing.trapezoid, from, wanted) : from;
    return end == wanted ? velocity : narrow((end - from) / dt);
}

bool CellMap::crosses_wall(const Segment& line) const
{
    const Vec2 middle = line.at(0.5);
    if (length_squared(line.b - line.a) > 4 * World::wall_reach * World::wall_reach) {
        return crosses_wall({line.a, middle}) || crosses_wall({middle, line.b});
    }
    return std::ranges::any_of(data_.wall_grid.near(middle), [&](std::uint32_t index) {
        const Segment& wall = data_.walls[index];
        const Vec2 along = wall.b - wall.a;
        return cross(along, line.a - wall.a) * cross(along, line.b - wall.a) < 0 && line.crossing(wall) <= 1;
    });
}

} // namespace ochlos::grid
