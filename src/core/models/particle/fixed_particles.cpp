#include "models/particle/fixed_particles.hpp"

#include "geometry/overlay.hpp"
#include "ochlos/buildings.hpp"

namespace ochlos::particle {
namespace {

/// The rectangle of least area round an outline.
struct Envelope {
    Vec2 centre;
    Vec2 axis; // along the long side
    double length = 0;
    double width = 0;

    explicit Envelope(const Polygon& outline)
    {
        double least = Box::far;
        const std::vector<Segment> hull = edges(convex_hull({{outline}}));
        for (const Segment& side : hull) {
            const Vec2 along = unit(side.b - side.a);
            Box box;
            for (const Segment& other : hull) {
                box.include({dot(other.a, along), cross(along, other.a)});
            }
            const Vec2 size = box.size();
            if (size.x * size.y < least) {
                least = size.x * size.y;
                centre = along * box.centre().x + left_of(along) * box.centre().y;
                axis = size.x >= size.y ? along : left_of(along);
                length = std::max(size.x, size.y);
                width = std::min(size.x, size.y);
            }
        }
    }

    [[nodiscard]] Shape half(double side) const
    {
        const Vec2 along = axis * (side * length);
        const Vec2 across = left_of(axis) * length;
        return {{Polygon{{centre - across, centre - across + along, centre + across + along, centre + across}}}};
    }
};

void fit(const Polygon& piece, double anticipation, int cuts_left, std::vector<FixedParticle>& result)
{
    constexpr double well_filled = 0.7;
    constexpr double smallest_piece = 1;
    const Envelope envelope(piece);
    const double filled = area({{piece}});
    if (filled < 1e-6) {
        return;
    }
    if (cuts_left > 0 && envelope.length > 2 * smallest_piece &&
        filled < well_filled * envelope.length * envelope.width) {
        for (const double side : {-1.0, 1.0}) {
            for (const Polygon& part : intersection({{piece}}, envelope.half(side)).parts) {
                fit(part, anticipation, cuts_left - 1, result);
            }
        }
        return;
    }
    const double links = std::clamp(std::round(envelope.length / std::max(envelope.width, smallest_piece)), 1.0, 200.0);
    const double pitch = envelope.length / links;
    const double to_wall = std::min(envelope.width, filled / envelope.length) / 2;
    const double past_corner = length(Vec2{pitch, envelope.width}) / 2 + 0.5;
    for (int link = 0; link < static_cast<int>(links); ++link) {
        const Vec2 at = envelope.centre + envelope.axis * ((link + 0.5) * pitch - envelope.length / 2);
        result.push_back({at, {to_wall, past_corner, past_corner + anticipation}});
    }
}

} // namespace

std::vector<FixedParticle> fit_particles(const Polygon& footprint)
{
    constexpr int most_cuts = 5;
    std::vector<FixedParticle> result;
    fit(footprint, std::clamp(Envelope(footprint).length / 4, 0.75, 10.0), most_cuts, result);
    return result;
}

std::vector<FixedParticle> fixed_particles(const Scene& layout)
{
    std::vector<FixedParticle> result;
    const auto add = [&](const std::vector<FixedParticle>& more) {
        result.insert(result.end(), more.begin(), more.end());
    };
    const Box site = bounds(layout.ground).grown(50);
    for (const Building& building : layout.buildings) {
        if (building.particles) {
            add(*building.particles);
            continue;
        }
        for (const Polygon& part : intersection(body_of(building), rectangle(site.low, site.high)).parts) {
            add(fit_particles(part));
        }
    }
    for (const Polygon& part : layout.ground.parts) {
        for (const Ring& hole : part.holes) {
            add(fit_particles({hole}));
        }
    }
    return result;
}

} // namespace ochlos::particle
