#include "render/place/solids.hpp"

#include "geometry/overlay.hpp"

namespace ochlos::render {
namespace {

/// As long as the face is large.
Vec3 area_vector(const Outline& outline)
{
    Vec3 sum(0);
    for (std::size_t i = 2; i < outline.size(); ++i) {
        sum += glm::cross(outline[i - 1] - outline[0], outline[i] - outline[0]) / 2.0F;
    }
    return sum;
}

Vec3 normal_of(const Outline& outline) { return normalised(area_vector(outline)); }
float sunshine(Vec3 normal) { return glm::smoothstep(-0.02F, 0.22F, glm::dot(normal, to_sun)); }
std::uint8_t byte(float share) { return static_cast<std::uint8_t>(255 * share); }

} // namespace

Outline lifted(const Ring& ring, double height)
{
    Outline outline(ring.size());
    std::ranges::transform(ring, outline.begin(), [&](Vec2 p) { return lift(p, height); });
    return outline;
}

Colour loss_in_shade(Colour colour, const Palette& palette)
{
    const auto rest = [](std::uint8_t channel) { return static_cast<std::uint8_t>(255 - channel); };
    return multiplied(colour, {rest(palette.shade.red), rest(palette.shade.green), rest(palette.shade.blue)});
}

void Solids::add_face(const Outline& outline, std::span<const Vec3> normals, const Surface& surface)
{
    const Hatch& hatch = surface.hatch;
    const float base = glm::distance(outline[0], outline[1]);
    const Vec3 along = normalised(outline[1] - outline[0]);
    const Vec3 up = glm::cross(normal_of(outline), along);
    const float bays = hatch.across > 0 ? std::round(base / hatch.across) : 0;
    const Colour stripes{byte(bays > 0 ? hatch.across_share : 0), byte(hatch.up_share),
                         byte(hatch.only_crossings ? 1 : 0), byte(hatch.staggered ? 1 : 0)};
    const auto first = static_cast<std::uint32_t>(piece.vertices.size());
    for (std::uint32_t i = 0; i < outline.size(); ++i) {
        const Vec3 p = outline[i];
        const Vec3 normal = normals[i % normals.size()];
        const float sun = sunshine(normal);
        // A wash is graded: it settles towards the ground, and faces that turn from the sun take a little of it.
        const float wash = std::min(1 - sun + sun * 0.22F * (1 - glm::dot(normal, to_sun)) + 0.14F / (1 + p.z), 1.0F);
        const auto lit = [&](Colour colour) { return paled(mixed(colour, multiplied(colour, palette_.shade), wash)); };
        Colour colour =
            mixed(lit(surface.colour), palette_.ink, 0.12F * std::max(-normal.z, 0.0F) + 0.04F * (1 - sun) * normal.x);
        colour.alpha = byte(sun);
        const Vec2f in_hatch{glm::dot(p - outline[0], along) * bays / std::max(base, 1e-3F),
                             hatch.up > 0 ? glm::dot(p - outline[0], up) / hatch.up : 0};
        piece.vertices.push_back({p, colour, in_hatch, stripes, lit(hatch.colour)});
        if (i >= 2) {
            piece.indices.insert(piece.indices.end(), {first, first + i - 1, first + i});
        }
    }
}

void Solids::face(const Outline& outline, const Surface& surface)
{
    constexpr float smallest_to_shade = 1; // m²
    const Vec3 area = area_vector(outline);
    const Vec3 normal = normalised(area);
    if (glm::length(area) < 1e-5F) {
        return;
    }
    add_face(outline, {&normal, 1}, surface);
    if (shadows && sunshine(normal) > 0.2F && glm::length(area) > smallest_to_shade) {
        piece.sunlit.push_back(
            {outline, normal, mixed(loss_in_shade(surface.colour, palette_), rgb(0), paleness_ + 0.1F)});
    }
}

void Solids::edge(Vec3 a, Vec3 b, Vec3 normal, Vec3 other, float size, bool crease)
{
    if (glm::distance(a, b) > 1e-3F) {
        piece.strokes.push_back(
            {a, b, normal, other, size, mixed(palette_.ink, palette_.paper, 1.15F * paleness_), crease});
    }
}

void Solids::line(Vec3 a, Vec3 b, Vec3 normal, float size) { edge(a, b, normal, normal, size); }

void Solids::panel(Vec2 left, Vec2 right, double bottom, double top, Colour colour)
{
    const Vec2 out = -left_of(unit(right - left));
    const Outline outline{lift(left + out * 0.04, bottom), lift(right + out * 0.04, bottom),
                          lift(right + out * 0.04, top), lift(left + out * 0.04, top)};
    const Vec3 normal = lift(out);
    add_face(outline, {&normal, 1}, {colour});
    for (std::size_t i = 0; i < 4; ++i) {
        line(outline[i], outline[(i + 1) % 4], normal,
             static_cast<float>(std::min(top - bottom, length(right - left)) / 2));
    }
}

void Solids::loft(Outline from, Outline to, const Surface& side, const Surface& top)
{
    if (glm::dot(area_vector(from), to[0] - from[0]) < 0) {
        std::ranges::reverse(from);
        std::ranges::reverse(to);
    }
    const std::size_t count = from.size();
    const Vec3 axis = normal_of(from);
    const auto put = [&](const Outline& outline) { face(outline, normal_of(outline).z > 0.5F ? top : side); };
    std::vector<Vec3> normals;
    float size = std::sqrt(glm::length(area_vector(from)));
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t next = (i + 1) % count;
        Outline outline{from[i], from[next], to[next], to[i]};
        normals.push_back(normal_of(outline));
        if (std::abs(axis.z) < 0.5F) { // so that the hatching follows a level edge
            std::rotate(outline.begin(), outline.begin() + 1, outline.end());
        }
        put(outline);
    }
    const float thickness = std::min(size, 1.5F * glm::distance(from[0], to[0]));
    const bool ridge = glm::length(area_vector(to)) < 1e-2F;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t next = (i + 1) % count;
        edge(from[i], to[i], normals[i], normals[(i + count - 1) % count], thickness);
        edge(from[i], from[next], normals[i], -axis, thickness);
        edge(to[i], to[next], normals[i], ridge ? normals[i] : axis, size);
    }
    put(to);
    if (from[0].z > 0.01F) {
        put({from.rbegin(), from.rend()});
    }
    if (shadows) {
        from.insert(from.end(), to.begin(), to.end());
        piece.casters.push_back(std::move(from));
    }
}

void Solids::block(const Ring& ring, double bottom, double top, const Surface& surface)
{
    loft(lifted(ring, bottom), lifted(ring, top), surface, {surface.colour});
}

void Solids::prism(const Shape& shape, double bottom, double top, const Surface& side, const Shape& lid,
                   const Surface& surface)
{
    const auto size = static_cast<float>(std::min(std::sqrt(area(shape)), 1.5 * (top - bottom)));
    const auto outward = [](const Segment& wall) { return lift(-left_of(unit(wall.b - wall.a))); };
    const bool convex = area(shape) > 0.9999 * area(convex_hull(shape));
    for (const std::vector<Segment>& ring : rings_of(shape)) {
        const std::size_t casters = piece.casters.size();
        Vec3 before = outward(ring.back());
        for (const Segment& wall : ring) {
            const Outline outline{lift(wall.a, bottom), lift(wall.b, bottom), lift(wall.b, top), lift(wall.a, top)};
            const Vec3 normal = outward(wall);
            face(outline, side);
            edge(outline[0], outline[3], normal, before, size, glm::dot(normal, before) < 0.9F);
            line(outline[0], outline[1], normal, size);
            if (!lid.empty()) {
                edge(outline[3], outline[2], normal, upward, size);
            }
            if (shadows && top > 0.5 && (glm::dot(normal, to_sun) < 0 || bottom > 2)) {
                piece.casters.push_back(outline);
            }
            before = normal;
        }
        if (convex && piece.casters.size() > casters) {
            merge_casters(piece.casters.size() - casters);
        }
    }
    if (convex && lid == shape && lid.parts.size() == 1) { // one face takes fewer shadows than its triangles
        Outline outline;
        std::ranges::transform(edges(lid), std::back_inserter(outline),
                               [&](const Segment& edge) { return lift(edge.a, top); });
        cover(outline, bottom, side, surface);
        return;
    }
    const std::vector<Vec2> corners = triangulate(lid);
    for (std::size_t i = 0; i + 2 < corners.size(); i += 3) {
        Ring triangle{corners[i], corners[i + 1], corners[i + 2]};
        if (signed_area(triangle) < 0) {
            std::swap(triangle[1], triangle[2]);
        }
        cover(lifted(triangle, top), bottom, side, surface);
    }
}

void Solids::cover(Outline lid, double bottom, const Surface& side, const Surface& surface)
{
    face(lid, surface);
    if (bottom > 2) { // it can be seen from below
        std::ranges::reverse(lid);
        std::ranges::for_each(lid, [&](Vec3& corner) { corner.z = static_cast<float>(bottom); });
        face(lid, {side.colour});
    }
}

void Solids::round(const std::vector<Outline>& rings, const Surface& surface, bool ringed)
{
    const std::size_t sides = rings.front().size();
    const std::size_t bands = rings.size() - 1;
    const auto quad = [&](std::size_t band, std::size_t side) {
        const std::size_t next = (side + 1) % sides;
        return Outline{rings[band][side % sides], rings[band][next], rings[band + 1][next],
                       rings[band + 1][side % sides]};
    };
    const auto normal = [&](std::size_t band, std::size_t side) {
        return normal_of(quad(std::min(band, bands - 1), side));
    };
    float size = 0;
    Outline hull;
    for (const Outline& ring : rings) {
        size = std::max(size, glm::distance(ring[0], ring[sides / 2]));
        hull.insert(hull.end(), ring.begin(), ring.end());
    }
    for (std::size_t band = 0; band < bands; ++band) {
        const auto at_corner = [&](std::size_t side, std::size_t other_band) {
            const std::size_t other = ringed ? band : other_band;
            return normalised(normal(band, side) + normal(band, side + sides - 1) + normal(other, side) +
                              normal(other, side + sides - 1));
        };
        const std::size_t below = band > 0 ? band - 1 : 0;
        for (std::size_t side = 0; side < sides; ++side) {
            const Outline outline = quad(band, side);
            const Vec3 own = normal(band, side);
            add_face(outline,
                     std::array{at_corner(side, below), at_corner(side + 1, below), at_corner(side + 1, band + 1),
                                at_corner(side, band + 1)},
                     surface);
            edge(outline[0], outline[3], own, normal(band, side + sides - 1), size, false);
            if (ringed) {
                line(outline[0], outline[1], own, size / 4);
            } else {
                edge(outline[0], outline[1], own, band > 0 ? normal(below, side) : -upward, size, false);
            }
        }
    }
    if (shadows) {
        piece.casters.push_back(std::move(hull));
    }
}

void Solids::merge_casters(std::size_t count)
{
    for (; shadows && count > 1; --count) {
        const Outline last = std::move(piece.casters.back());
        piece.casters.pop_back();
        piece.casters.back().insert(piece.casters.back().end(), last.begin(), last.end());
    }
}

void Solids::lathe(Vec2 centre, std::span<const Vec2> profile, int sides, const Surface& surface)
{
    std::vector<Outline> rings;
    for (const auto& [radius, height] : profile) {
        Outline& ring = rings.emplace_back();
        for (int side = 0; side < sides; ++side) {
            ring.push_back(lift(centre + direction_at(360.0 * side / sides) * radius, height));
        }
    }
    round(rings, surface, true);
}

} // namespace ochlos::render
