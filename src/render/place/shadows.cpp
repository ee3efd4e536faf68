// Shadows are polygons: the hull of a caster as the sun projects it, cut to the face that it falls on.
#include "render/place/scenery.hpp"

namespace ochlos::render {
namespace {

/// Anticlockwise, by Andrew's monotone chain.
Ring hull_of(Ring points)
{
    std::ranges::sort(points, {}, [](Vec2 p) { return std::pair(p.x, p.y); });
    Ring hull;
    for (int half = 0; half < 2 && points.size() > 2; ++half) {
        const std::size_t start = hull.size();
        for (const Vec2 p : points) {
            while (hull.size() >= start + 2 && cross(hull.back() - hull[hull.size() - 2], p - hull.back()) <= 1e-6) {
                hull.pop_back();
            }
            hull.push_back(p);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

Ring left_part(const Ring& ring, Vec2 a, Vec2 b)
{
    Ring kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Vec2 next = ring[(i + 1) % ring.size()];
        const double here = cross(b - a, ring[i] - a);
        const double there = cross(b - a, next - a);
        if (here >= 0) {
            kept.push_back(ring[i]);
        }
        if (here * there < 0) {
            kept.push_back(Segment{ring[i], next}.at(here / (here - there)));
        }
    }
    return kept;
}

class Receiver {
public:
    /// A face without an outline is the ground.
    explicit Receiver(const Piece::Sunlit& face)
        : face_(face), origin_(face.outline.empty() ? Vec3(0) : face.outline[0]),
          across_(face.outline.empty() ? Vec3(1, 0, 0) : normalised(face.outline[1] - origin_)),
          up_(glm::cross(face.normal, across_))
    {
        for (const Vec3 corner : face.outline) {
            box_.include(outline_.emplace_back(project(corner)));
        }
    }

    void take(const Outline& caster, Scenery& scenery) const
    {
        Ring shadow = cast(caster);
        for (std::size_t i = 0; i < outline_.size(); ++i) {
            shadow = left_part(shadow, outline_[i], outline_[(i + 1) % outline_.size()]);
        }
        if (shadow.size() < 3 || signed_area(shadow) < 0.3) {
            return;
        }
        const auto first = static_cast<std::uint32_t>(scenery.shadow_vertices.size());
        for (std::uint32_t i = 0; i < shadow.size(); ++i) {
            scenery.shadow_vertices.push_back({place(shadow[i]), face_.loss});
            if (i >= 2) {
                scenery.shadow_indices.insert(scenery.shadow_indices.end(), {first, first + i - 1, first + i});
            }
        }
    }

private:
    [[nodiscard]] float above(Vec3 p) const { return glm::dot(p - origin_, face_.normal); }
    [[nodiscard]] Vec2 project(Vec3 p) const
    {
        const Vec3 fallen = p - origin_ - to_sun * (above(p) / glm::dot(to_sun, face_.normal));
        return {glm::dot(fallen, across_), glm::dot(fallen, up_)};
    }
    [[nodiscard]] Vec3 place(Vec2 p) const
    {
        const float proud = std::abs(face_.normal.z) < 0.1F ? 0.05F : 0.01F; // in front of a wall's panels
        return origin_ + across_ * narrow(p).x + up_ * narrow(p).y + face_.normal * proud;
    }

    /// Of the part of the caster that is in front of the face.
    [[nodiscard]] Ring cast(const Outline& caster) const
    {
        constexpr float clear = 0.03F;
        Box reach;
        float highest = 0;
        for (const Vec3 p : caster) {
            reach.include(project(p));
            highest = std::max(highest, above(p));
        }
        if (highest < clear || (!outline_.empty() && !reach.overlaps(box_))) {
            return {};
        }
        Ring points;
        for (const Vec3 p : caster) {
            if (above(p) <= 0) {
                continue;
            }
            points.push_back(project(p));
            for (const Vec3 behind : caster) {
                if (above(behind) <= 0) {
                    points.push_back(project(glm::mix(p, behind, above(p) / (above(p) - above(behind)))));
                }
            }
        }
        return hull_of(std::move(points));
    }

    const Piece::Sunlit& face_;
    Vec3 origin_;
    Vec3 across_;
    Vec3 up_;
    Ring outline_;
    Box box_;
};

/// What a piece and its shadow cover of the ground.
Box reach_of(const Piece& piece, float& height)
{
    Box box;
    const auto include = [&](Vec3 p) {
        box.include(flat(p));
        box.include(flat(p - to_sun * (p.z / to_sun.z)));
        height = std::max(height, p.z);
    };
    std::ranges::for_each(piece.vertices, include, &SolidVertex::position);
    std::ranges::for_each(piece.strokes, include, &Stroke::a);
    return box;
}

} // namespace

Scenery::Scenery(const std::vector<Piece>& pieces, const Palette& palette)
{
    constexpr std::size_t most_to_shade_each_other = 3000;
    std::vector<Box> reaches;
    for (const Piece& piece : pieces) {
        float height = 0;
        const Box box = reaches.emplace_back(reach_of(piece, height));
        const Vec3 half = box.empty() ? Vec3(0) : lift(box.size(), height) / 2.0F;
        groups.push_back({lift(box.empty() ? Vec2{} : box.centre(), half.z), glm::length(half) + 1});
    }
    const Piece::Sunlit ground{{}, upward, mixed(loss_in_shade(palette.ground, palette), rgb(0), 0.12F)};
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        Group& group = groups[i];
        group.first_index = indices.size();
        group.first_shadow = shadow_indices.size();
        const auto first = static_cast<std::uint32_t>(vertices.size());
        std::ranges::transform(piece.indices, std::back_inserter(indices),
                               [&](std::uint32_t index) { return first + index; });
        vertices.insert(vertices.end(), piece.vertices.begin(), piece.vertices.end());
        statues.insert(statues.end(), piece.statues.begin(), piece.statues.end());
        group.strokes = piece.strokes;

        std::vector<const Outline*> casters;
        const bool all = pieces.size() <= most_to_shade_each_other;
        for (std::size_t other = all ? 0 : i; other < (all ? pieces.size() : i + 1); ++other) {
            if (reaches[other].overlaps(reaches[i])) {
                std::ranges::for_each(pieces[other].casters,
                                      [&](const Outline& caster) { casters.push_back(&caster); });
            }
        }
        for (const Piece::Sunlit& face : piece.sunlit) {
            const Receiver receiver(face);
            std::ranges::for_each(casters, [&](const Outline* caster) { receiver.take(*caster, *this); });
        }
        const Receiver receiver(ground);
        std::ranges::for_each(piece.casters, [&](const Outline& caster) { receiver.take(caster, *this); });
        group.last_index = indices.size();
        group.last_shadow = shadow_indices.size();
    }
}

} // namespace ochlos::render
