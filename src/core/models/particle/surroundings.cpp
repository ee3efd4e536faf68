#include "models/particle/surroundings.hpp"

#include "geometry/overlay.hpp"
#include "models/particle/fixed_particles.hpp"

namespace ochlos::particle {
namespace {

constexpr double zone_band = 1.5; // metres on each side of an avoided zone's edge

struct Nearest {
    const Segment* segment = nullptr;
    Vec2 away; // from the segment to the point
    double squared = Box::far;
};

/// Among the segments that lie on the far side of `behind`, if that is not zero.
Nearest nearest(Vec2 p, std::span<const Segment> segments, std::span<const std::uint32_t> candidates, Vec2 behind = {})
{
    Nearest best;
    for (const std::uint32_t index : candidates) {
        const Vec2 away = p - segments[index].nearest(p);
        if (length_squared(away) < best.squared && dot(away, behind) <= 0) {
            best = {&segments[index], away, length_squared(away)};
        }
    }
    return best;
}

/// Keeps the part across the way, and a share of the part along it.
Vec2f deflecting(Vec2 force, Vec2f way, float share_along)
{
    return narrow(force) - way * (dot(narrow(force), way) * (1 - share_along));
}

/// The three-zone law with the particle's own thresholds, scaled to be 1 at the first and a quarter at the second.
double strength(const FixedParticle& particle, double distance)
{
    const auto [d1, d2, d3] = particle.thresholds;
    const auto depth = [&](double inner, double outer) {
        return std::clamp((outer - distance) / std::max(outer - inner, 1e-6), 0.0, 1.0);
    };
    return 0.25 * depth(d2, d3) + 0.75 * depth(d1, d2);
}

} // namespace

Surroundings::Surroundings(const World& world)
    : world_(world), walls_(world.walls()), body_radius_(world.layout().body_radius)
{
    auto site = std::make_shared<Site>();
    site->box = bounds(world.walkable());

    site->particles = fixed_particles(world.layout());
    std::vector<Segment> points;
    for (const FixedParticle& particle : site->particles) {
        points.push_back({particle.at, particle.at});
    }
    site->particle_grid =
        ReachGrid(site->box, 3, points, [&](std::size_t i) { return site->particles[i].thresholds[2]; });

    std::vector<Shape> avoided;
    for (const Zone& zone : world.layout().zones) {
        avoided.push_back(zone.avoid > 0 ? zone.area : Shape{});
    }
    site->zone_edges = edges(united(avoided));
    site->zone_grid = ReachGrid(site->box, 2, site->zone_edges, [](std::size_t) { return zone_band; });

    const std::vector<Segment> hull = edges(convex_hull(world.walkable()));
    std::ranges::copy_if(walls_, std::back_inserter(site->inner_walls), [&](const Segment& wall) {
        const Vec2 inward = left_of(unit(wall.b - wall.a));
        return std::ranges::any_of(hull, [&](const Segment& side) { return dot(side.a - wall.a, inward) < -1e-3; });
    });
    site_ = std::move(site);
}

void Surroundings::cover(Index& index, double reach, std::span<const Segment> walls) const
{
    // In steps, so that dragging a slider seldom rebuilds the index.
    double stepped = 1;
    while (stepped < reach) {
        stepped *= 1.25;
    }
    if (stepped != index.reach) {
        index = {stepped,
                 std::make_shared<ReachGrid>(site_->box, stepped / 3, walls, [&](std::size_t) { return stepped; })};
    }
}

void Surroundings::prepare(double pair_range, double square_width)
{
    cover(screens_, pair_range, site_->inner_walls);
    cover(place_, square_width, walls_);
    if (anything_.reach == screens_.reach) {
        return;
    }
    std::vector<Segment> things;
    std::vector<double> reaches;
    const auto add = [&](std::span<const Segment> segments, double reach) {
        things.insert(things.end(), segments.begin(), segments.end());
        reaches.resize(things.size(), reach);
    };
    add(walls_, World::wall_reach);
    add(site_->inner_walls, screens_.reach);
    add(site_->zone_edges, zone_band);
    for (const FixedParticle& particle : site_->particles) {
        add(std::array{Segment{particle.at, particle.at}}, particle.thresholds[2]);
    }
    anything_ = {screens_.reach,
                 std::make_shared<ReachGrid>(site_->box, 3, things, [&](std::size_t i) { return reaches[i]; })};
}

float Surroundings::openness(Vec2 p, const Settings& settings) const
{
    const std::span<const std::uint32_t> candidates = place_.grid->near(p);
    if (candidates.empty()) {
        return 1;
    }
    const Nearest wall = nearest(p, walls_, candidates);
    const double square = settings.square_width;
    if (settings.place == 0 || 4 * wall.squared >= square * square) {
        return 1;
    }
    const double behind = std::sqrt(wall.squared);
    const Segment ray{p, p + unit(wall.away) * (square - behind)};
    double reached = 1;
    for (const std::uint32_t index : candidates) {
        reached = std::min(reached, ray.crossing(walls_[index]));
    }
    const double shortfall = (1 - reached) * (square - behind);
    return static_cast<float>(std::max(0.0, 1 - shortfall / std::max(square - settings.alley_width, 1e-3)));
}

void Surroundings::find_screens(Vec2 p, double range, std::vector<Screen>& screens) const
{
    for (const std::uint32_t index : screens_.grid->near(p)) {
        const Segment wall{site_->inner_walls[index].a - p, site_->inner_walls[index].b - p};
        if (cross(wall.a, wall.b) > 0 && length_squared(wall.nearest({})) < range * range) {
            // Cut to the range: the far ends of a long wall would cost single precision its accuracy.
            const double foot = wall.foot({});
            const double half = range / length(wall.b - wall.a);
            screens.push_back(
                {narrow(wall.at(std::max(0.0, foot - half))), narrow(wall.at(std::min(1.0, foot + half)))});
        }
    }
}

Vec2f Surroundings::building_force(const Person& person, const Settings& settings) const
{
    const std::span<const std::uint32_t> candidates = site_->particle_grid.near(person.position);
    if (candidates.empty() || settings.fixed_particles == 0) {
        return {};
    }
    Vec2 sum;
    for (const std::uint32_t index : candidates) {
        const FixedParticle& particle = site_->particles[index];
        const Vec2 away = person.position - particle.at;
        const double distance = length(away);
        sum += away * (strength(particle, distance) / std::max(distance, 1e-6));
    }
    return deflecting(capped(sum, 1.0) * settings.building_push, person.way, settings.building_braking);
}

Vec2f Surroundings::zone_force(const Person& person, const Settings& settings) const
{
    const Nearest edge = nearest(person.position, site_->zone_edges, site_->zone_grid.near(person.position));
    if (edge.squared >= zone_band * zone_band) {
        return {};
    }
    const bool inside = cross(edge.segment->b - edge.segment->a, edge.away) > 0;
    const double push = settings.zone_push * (1 - std::sqrt(edge.squared) / zone_band);
    return deflecting(unit(edge.away) * (inside ? -push : push), person.way, 0);
}

Vec2f Surroundings::soft_force(const Person& person, float openness, const Settings& settings) const
{
    constexpr float most = 0.7F;
    const Vec2f buildings = openness > 0 ? building_force(person, settings) * openness : Vec2f{};
    return capped(buildings + zone_force(person, settings), most) * length_squared(person.way);
}

Vec2f Surroundings::wall_force(const Person& person, const Settings& settings) const
{
    const std::span<const std::uint32_t> candidates = world_.walls_near(person.position);
    if (candidates.empty() || settings.wall_push == 0) {
        return {};
    }
    const auto push = [&](const Nearest& wall) {
        const double depth = 1 - (std::sqrt(wall.squared) - body_radius_) / settings.wall_distance;
        return depth > 0 ? unit(wall.away) * (settings.wall_push * depth) : Vec2{};
    };
    // One wall on each side, so that the force does not depend on how many edges a curve is drawn with.
    const Nearest first = nearest(person.position, walls_, candidates);
    const Vec2 force = push(first);
    if (force == Vec2{}) {
        return {};
    }
    return deflecting(force + push(nearest(person.position, walls_, candidates, first.away)), person.way, 0);
}

} // namespace ochlos::particle
