#include "models/direction_table/surroundings.hpp"

#include "geometry/overlay.hpp"

namespace ochlos::direction_table {

Edges::Edges(const Box& ground, std::vector<Segment> edges, double reach)
    : edges_(std::move(edges)), grid_(ground, std::max(reach / 2, 1.0), edges_, [&](std::size_t) { return reach; })
{
}

Surroundings::Surroundings(const World& world, const TownData* town)
    : open_(&world.data().graph.space()),
      footways_(town != nullptr && town->streets ? &town->footways.space() : nullptr),
      limits_(bounds(world.walkable()), edges(world.data().body_space), edge_range)
{
    std::vector<Segment> borders;
    if (!world.layout().borders.empty()) {
        std::vector<Shape> areas(world.layout().borders.size());
        std::ranges::transform(world.layout().borders, areas.begin(), &Border::area);
        const Shape painted = united(areas);
        painted_ = Region(painted);
        borders = edges(painted);
        std::ranges::for_each(borders, [](Segment& edge) { std::swap(edge.a, edge.b); });
    } else if (footways_ != nullptr) {
        borders = edges(town->footway_shape);
        std::erase_if(borders, [&](const Segment& edge) { // a wall, and no kerb
            return !open_->contains(edge.at(0.5) - left_of(unit(edge.b - edge.a)) * 0.01);
        });
    }
    borders_ = Edges(bounds(world.walkable()), std::move(borders), edge_range);
    pavements_ = footways_ != nullptr ? Region(town->pavements) : Region();
}

bool Surroundings::beyond_border(Vec2 p) const
{
    return painted_.contains(p) || (footways_ != nullptr && !footways_->contains(p));
}

bool Surroundings::can_walk(Vec2 from, Vec2 to, bool on_footway) const
{
    if (limits_.none_near(from) && borders_.none_near(from) && length_squared(to - from) < edge_range * edge_range) {
        return true;
    }
    return on_footway && footways_->contains(from) ? footways_->sees(from, to) : open_->sees(from, to);
}

} // namespace ochlos::direction_table
