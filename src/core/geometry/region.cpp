#include "geometry/region.hpp"

namespace ochlos {
namespace {

std::size_t tile_at(double position, std::size_t count)
{
    return static_cast<std::size_t>(std::clamp(position, 0.0, static_cast<double>(count - 1)));
}

} // namespace

std::size_t Region::column_of(double x) const
{
    return tile_at((x - sheared_box_.low.x) * tiles_per_metre_.x, tiles_across_);
}

std::size_t Region::row_of(double y) const
{
    return tile_at((y - sheared_box_.low.y) * tiles_per_metre_.y, tiles_across_);
}

std::optional<Region::CellIndex> Region::locate(Vec2 p) const
{
    const Vec2 q = shear(p);
    if (sheared_box_.contains(q)) {
        for (const CellIndex cell : tiles_[row_of(q.y) * tiles_across_ + column_of(q.x)]) {
            if (cells_[cell].holds(q)) {
                return cell;
            }
        }
    }
    return std::nullopt;
}

Vec2 Region::sample(Random& random) const
{
    const auto chosen = std::upper_bound(running_area_.begin(), running_area_.end() - 1, random.uniform() * area());
    const Cell& cell = cells_[static_cast<std::size_t>(chosen - running_area_.begin())];
    const auto height = [&](double x) { return cell.top.y_at(x) - cell.bottom.y_at(x); };
    // The height is linear in x, so the density is a mixture of a rising and a falling triangle.
    const bool rising = random.uniform() * (height(cell.left) + height(cell.right)) < height(cell.right);
    const double root = std::sqrt(random.uniform());
    const double x = cell.left + (cell.right - cell.left) * (rising ? root : 1 - root);
    return unshear({x, cell.bottom.y_at(x) + height(x) * random.uniform()});
}

std::vector<Vec2> Region::triangles() const
{
    std::vector<Vec2> corners;
    for (const Cell& cell : cells_) {
        const auto on = [](const Edge& edge, double x) { return unshear({x, edge.y_at(x)}); };
        corners.insert(corners.end(),
                       {on(cell.bottom, cell.left), on(cell.bottom, cell.right), on(cell.top, cell.right),
                        on(cell.bottom, cell.left), on(cell.top, cell.right), on(cell.top, cell.left)});
    }
    return corners;
}

std::optional<Region::Barrier> Region::trace(CellIndex cell, Vec2 from, Vec2 to) const
{
    const Vec2 start = shear(from);
    const Vec2 end = shear(to);
    const bool rightward = end.x > start.x;
    const double slope = end.x == start.x ? 0 : (end.y - start.y) / (end.x - start.x);
    const auto barrier = [](Vec2 a, Vec2 b) { return Barrier{unshear(a), left_of(unit(unshear(b) - unshear(a)))}; };
    for (;;) {
        const Cell& here = cells_[cell];
        const bool ends_here = rightward ? end.x <= here.right : end.x >= here.left;
        const double side = rightward ? here.right : here.left;
        const Vec2 exit = ends_here ? end : Vec2{side, start.y + (side - start.x) * slope};
        if (exit.y <= here.bottom.y_at(exit.x)) {
            return barrier(here.bottom.left, here.bottom.right);
        }
        if (exit.y >= here.top.y_at(exit.x)) {
            return barrier(here.top.right, here.top.left);
        }
        if (ends_here) {
            return std::nullopt;
        }
        const auto doors = portals(cell, rightward);
        const auto door = std::find_if(doors.begin(), doors.end(), [&](const Portal& portal) {
            return exit.y >= portal.low && exit.y <= portal.high;
        });
        if (door == doors.end()) {
            return barrier(exit, exit + Vec2{0, rightward ? 1.0 : -1.0});
        }
        cell = door->cell;
    }
}

bool Region::sees(Vec2 from, Vec2 to) const
{
    const auto cell = locate(from);
    return cell && !trace(*cell, from, to);
}

Vec2 Region::slide(CellIndex cell, Vec2 from, Vec2 wanted) const
{
    constexpr double skin = 0.0005;
    constexpr int deflections = 4;
    if (!trace(cell, from, wanted)) {
        return wanted;
    }
    const double longest = length(wanted - from) + 2 * skin;
    for (const double share : {1.0, 0.25}) {
        Vec2 to = from + (wanted - from) * share;
        for (int attempt = 0; attempt < deflections && length(to - from) <= longest; ++attempt) {
            const auto barrier = trace(cell, from, to);
            if (!barrier) {
                return to;
            }
            to += barrier->inward * (skin - dot(to - barrier->point, barrier->inward));
        }
    }
    return from;
}

void Region::look_around(CellIndex cell, Vec2 from, std::vector<Glimpse>& glimpses) const
{
    constexpr double steepest = 1e30;
    const Vec2 eye = shear(from);
    glimpses.clear();
    glimpses.emplace_back(cell, eye, 1.0, -steepest, steepest);
    glimpses.emplace_back(cell, eye, -1.0, -steepest, steepest);
    for (std::size_t next = 0; next < glimpses.size(); ++next) {
        const Glimpse cone = glimpses[next];
        const bool rightward = cone.side_ > 0;
        const Cell& here = cells_[cone.cell];
        const double per_run = 1 / std::max(rightward ? here.right - eye.x : eye.x - here.left, 1e-20);
        for (const Portal& portal : portals(cone.cell, rightward)) {
            const double low = std::max(cone.low_, (portal.low - eye.y) * per_run);
            const double high = std::min(cone.high_, (portal.high - eye.y) * per_run);
            if (low < high) {
                glimpses.emplace_back(portal.cell, eye, cone.side_, low, high);
            }
        }
    }
}

} // namespace ochlos
