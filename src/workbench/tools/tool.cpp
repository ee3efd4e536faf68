#include "workbench/tools/tool.hpp"

#include <numbers>

#include "render/annotations.hpp"

namespace ochlos::workbench {

double Pointer::grid_step() const { return render::round_length(26 * metres_a_pixel); }

double degrees_of(Vec2 direction) { return std::atan2(direction.y, direction.x) * 180 / std::numbers::pi; }

Vec2 Tool::snap(const Pointer& pointer, std::optional<Vec2> anchor, const edit::Selection& except) const
{
    const double step = pointer.grid_step();
    const auto stepped = [&](double value) { return pointer.unsnapped ? value : std::round(value / step) * step; };
    if (anchor && pointer.shift) {
        const Vec2 along = direction_at(std::round(degrees_of(pointer.at - *anchor) / 15) * 15);
        return *anchor + along * stepped(dot(pointer.at - *anchor, along));
    }
    if (pointer.unsnapped) {
        return pointer.at;
    }
    const auto edge = site().nearest_edge(pointer.at, pointer.slack() * 0.7, except);
    if (const auto corner = site().nearest_corner(pointer.at, pointer.slack(), except)) {
        // The end of a wall is so short that its middle would otherwise be out of reach.
        const bool middle = edge && length(edge->at(0.5) - pointer.at) < length(*corner - pointer.at);
        return middle ? edge->at(0.5) : *corner;
    }
    const Vec2 on_grid{stepped(pointer.at.x), stepped(pointer.at.y)};
    return edge ? edge->nearest(on_grid) : on_grid;
}

} // namespace ochlos::workbench
