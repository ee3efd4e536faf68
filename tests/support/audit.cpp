#include "support/audit.hpp"

#include <fmt/format.h>

namespace ochlos::test {
namespace {

std::string fault_of(const Scene& flat, const std::vector<Segment>& walls, const Segment& move, double dt)
{
    const auto covers = [&](const Building& building) { return inside(building.outline, move.b); };
    if (!inside(flat.ground, move.b) || std::ranges::any_of(flat.buildings, covers)) {
        return "is off the walkable ground";
    }
    if (std::ranges::any_of(walls, [&](const Segment& wall) { return move.crossing(wall) <= 1; })) {
        return "crossed a wall";
    }
    return length(move.b - move.a) <= 11.1 * dt ? "" : "jumped";
}

} // namespace

bool inside(const Shape& shape, Vec2 p)
{
    bool odd = false;
    const auto cross_ring = [&](const Ring& ring) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Vec2 a = ring[i];
            const Vec2 b = ring[(i + 1) % ring.size()];
            odd = odd != ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x));
        }
    };
    for (const Polygon& part : shape.parts) {
        cross_ring(part.outline);
        std::ranges::for_each(part.holes, cross_ring);
    }
    return odd;
}

Audit audit(const Scene& scene, const std::function<void(Simulation&)>& meddle)
{
    const Scene flat = flatten(scene);
    std::vector<Segment> walls = edges(flat.ground);
    for (const Building& building : flat.buildings) {
        std::ranges::copy(edges(building.outline), std::back_inserter(walls));
    }
    Audit result;
    double least_squared = Box::far;
    Simulation simulation({scene}, {.threads = 1});
    for (Frame before = simulation.frame(); !simulation.finished() && result.fault.empty();) {
        if (meddle) {
            meddle(simulation);
        }
        simulation.step();
        Frame now = simulation.frame();
        for (const Walker& walker : now.walkers) {
            const Walker* earlier = find_walker(before, walker.id);
            const Segment move{(earlier != nullptr ? *earlier : walker).position, walker.position};
            const bool finite = std::isfinite(length_squared(walker.velocity + walker.heading) + walker.pace);
            if (const std::string fault = finite ? fault_of(flat, walls, move, simulation.time_step()) : "has a NaN";
                !fault.empty()) {
                result.fault = fmt::format("at {} s, person {} {}", now.time, walker.id, fault);
            }
            for (const Segment& wall : walls) {
                least_squared = std::min(least_squared, length_squared(wall.nearest(move.b) - move.b));
            }
        }
        result.closest_pair = std::min(result.closest_pair, closest_pair(now));
        before = std::move(now);
    }
    result.least_wall_gap = std::sqrt(least_squared);
    result.end = simulation.statistics();
    return result;
}

Scene random_site(std::uint64_t seed)
{
    Random random(seed, Purpose("random site"), 0);
    Scene scene = open_ground({0, 0}, {30, 16});
    scene.seed = seed;
    scene.transform = {{random.uniform(0, 7e5), random.uniform(0, 5e6)}, random.uniform(0, 360)};
    const double thickness = random.uniform() < 0.5 ? random.uniform(0.001, 0.1) : random.uniform(0.1, 1.5);
    const double door = random.uniform(3, 12);
    add_building(scene, rectangle({15, -1}, {15 + thickness, door}));
    add_building(scene, rectangle({15, door + random.uniform(0.5, 1.2)}, {15 + thickness, 17}));
    for (int block = 0; block < 8; ++block) {
        const double arm = random.uniform(0.05, 0.8);
        const double reach = random.uniform(1, 2);
        const Ring ell{{0, 0}, {reach, 0}, {reach, arm}, {arm, arm}, {arm, reach}, {0, reach}};
        add_building(scene, {{Polygon{ell}}}).transform = {
            {random.uniform(7, 11) + 12.5 * (block % 2), random.uniform(0, 16)}, random.uniform(0, 360)};
    }
    add_target(scene, "east", rectangle({29, 0}, {30, 16}));
    add_target(scene, "west", rectangle({0, 0}, {1, 16}));
    add_injector(scene, rectangle({1.5, 0}, {4.5, 16}), 25, {"east"});
    add_injector(scene, rectangle({26, 0}, {28.5, 16}), 15, {"west"});
    return scene;
}

} // namespace ochlos::test
