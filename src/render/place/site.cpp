#include <map>

#include "ochlos/random.hpp"
#include "render/place/buildings.hpp"
#include "render/place/scenery.hpp"
#include "render/street_meshes.hpp"

namespace ochlos::render {
namespace {

/// Specks and ticks, as an excavation drawing marks earth.
void add_stipple(const World& world, const Palette& palette, std::vector<Piece>& pieces)
{
    constexpr double tile = 24;
    const Region ground(world.walkable());
    const auto tufts = static_cast<int>(std::min(area(world.walkable()) / 7, 8000.0));
    Random random(0, Purpose("stipple"), 0);
    std::map<std::pair<long, long>, Piece> tiles;
    for (int tuft = 0; tuft < tufts; ++tuft) {
        const Vec2 centre = ground.sample(random);
        Piece& piece = tiles[{std::lround(centre.x / tile), std::lround(centre.y / tile)}];
        for (int speck = 0; speck < 4; ++speck) {
            const Vec2 at = centre + Vec2{random.normal(), random.normal()} * 0.4;
            const Vec2 tick = direction_at(random.uniform(0, 360)) * random.uniform(0.01, 0.07);
            piece.strokes.push_back(
                {lift(at), lift(at + tick), upward, upward, speck == 0 ? 0.12F : 0.045F, palette.ink.faded(0.55)});
        }
    }
    for (auto& [place, piece] : tiles) {
        pieces.push_back(std::move(piece));
    }
}

/// How far along a ray it meets an upright prism; infinity if it does not.
double meeting(const Shape& footprint, double height, Vec3 from, Vec3 direction)
{
    constexpr float reach = 1e5F;
    const Segment ray{flat(from), flat(from + direction * reach)};
    double nearest = Box::far;
    for (const Segment& wall : edges(footprint)) {
        const double along = ray.crossing(wall) * reach;
        const double z = from.z + direction.z * along;
        nearest = z >= 0 && z <= height ? std::min(nearest, along) : nearest;
    }
    const double to_top = (height - from.z) / direction.z;
    const bool on_top =
        to_top > 0 && to_top < reach && Region(footprint).contains(flat(from) + flat(direction) * to_top);
    return on_top ? std::min(nearest, to_top) : nearest;
}

} // namespace

std::vector<Piece> site_pieces(const CrowdPicture& picture)
{
    const Palette& palette = palette_of(picture.style.look);
    const Dress dress = dress_of(picture.layout());
    std::vector<Piece> pieces;
    for (const Building& building : picture.layout().buildings) {
        const float doubt = building.certainty == Certainty::conjecture ? 0.36F
                            : building.certainty == Certainty::inferred ? 0.14F
                                                                        : 0;
        Solids solids(palette, picture.style.pale_conjecture ? doubt : 0);
        add_building(solids, building, dress);
        pieces.push_back(std::move(solids.piece));
    }
    if (dress == Dress::ancient && !has_drawn_streets(picture.world)) {
        add_stipple(picture.world, palette, pieces);
    }
    return pieces;
}

Mesh ground_mesh(const CrowdPicture& picture)
{
    const Palette& palette = palette_of(picture.style.look);
    const Scene& layout = picture.layout();
    const bool ancient = dress_of(layout) == Dress::ancient;
    Mesh mesh;
    mesh.fill(layout.ground, ancient ? palette.ground : in_look(rgb(0xece8df), palette));
    const std::size_t first_borrowed = mesh.vertices.size();
    add_paving(picture, mesh);
    for (Vertex& vertex : std::span(mesh.vertices).subspan(first_borrowed)) {
        vertex.colour = in_look(vertex.colour, palette);
    }
    for (const Zone& zone : layout.zones) {
        if (!zone.name.empty() || zone.avoid > 0) {
            mesh.fill(zone.area, palette.zone.faded(zone.avoid > 0 ? 0.7 : 0.4));
            mesh.outline(zone.area, palette.ink.faded(0.5), 0.9F,
                         zone.certainty == Certainty::conjecture ? Pattern::dashed : Pattern::solid);
        }
    }
    for (std::size_t i = 0; picture.style.targets && !picture.style.impostors && i < layout.targets.size(); ++i) {
        mesh.fill(layout.targets[i].area, paper::target.faded(0.15));
    }
    mesh.outline(layout.ground, palette.ink.faded(0.4), 1);
    return mesh;
}

Backdrop backdrop(const Lens& lens, const Palette& palette, Dress dress)
{
    constexpr float far = 3000;
    const auto at = [&](float turns, float degrees) {
        const float round = 2 * pi * turns;
        return lens.at + far * Vec3(std::cos(round), std::sin(round), std::tan(degrees * degree));
    };
    Backdrop result;
    const auto band = [&](int steps, auto lower, Colour below, auto upper, Colour above) {
        for (int step = 0; step < steps; ++step) {
            const float from = share(step, steps);
            const float to = share(step + 1, steps);
            result.quads.insert(result.quads.end(), {{at(from, lower(from)), below},
                                                     {at(to, lower(to)), below},
                                                     {at(to, upper(to)), above},
                                                     {at(from, upper(from)), above}});
        }
    };
    const auto level = [](float degrees) { return [degrees](float) { return degrees; }; };
    band(24, level(1), palette.sky.faded(0), level(15), palette.sky.faded(0.8));
    band(24, level(15), palette.sky.faded(0.8), level(89.9F), palette.sky);
    for (int range = 0; dress == Dress::ancient && range < 2; ++range) {
        const auto ridge = [range](float turns) {
            float height = range == 0 ? 4.8F : 2.6F;
            for (const int waves : {2, 5, 11, 23, 47}) {
                const auto count = static_cast<float>(waves + range);
                height += 2.6F / std::pow(count, 0.85F) * std::sin(2 * pi * turns * count + 1.7F * count * count);
            }
            return std::max(height, 0.2F);
        };
        constexpr int steps = 240;
        const Colour wash = mixed(palette.paper, palette.hills, range == 0 ? 0.55F : 0.85F);
        band(steps, level(0), palette.paper, ridge, wash);
        for (int step = 0; step < steps; ++step) {
            const Vec3 from = at(share(step, steps), ridge(share(step, steps)));
            const Vec3 to = at(share(step + 1, steps), ridge(share(step + 1, steps)));
            result.strokes.push_back({from, to, lens.at - from, lens.at - from, far, mixed(wash, palette.ink, 0.35F)});
        }
    }
    return result;
}

Floors::Floors(const Scene& layout)
{
    for (const Building& building : layout.buildings) {
        if (const Porch porch = porch_of(building); !porch.floor.empty()) {
            floors_.push_back({frontage_of(building), porch.steps, Region(porch.floor)});
        }
    }
}

float Floors::height_at(Vec2 p) const
{
    for (const Floor& floor : floors_) {
        if (floor.region.box().contains(p) && floor.region.contains(p)) {
            const double climbed = (dot(floor.front.middle - p, floor.front.out) + 0.15) / floor.steps;
            return static_cast<float>(porch_height * std::clamp(climbed, 0.0, 1.0));
        }
    }
    return 0;
}

bool in_sight(const Scene& layout, Vec3 from, Vec3 to)
{
    return std::ranges::none_of(layout.buildings, [&](const Building& building) {
        return meeting(body_of(building), height_of(building), from, to - from) < 1;
    });
}

const Node* node_along(const Scene& layout, Vec3 from, Vec3 direction)
{
    const Node* found = nullptr;
    double nearest = Box::far;
    for (const Building& building : layout.buildings) {
        if (const double along = meeting(building.outline, height_of(building), from, direction); along < nearest) {
            std::tie(found, nearest) = std::pair(&building, along);
        }
    }
    for (const Zone& zone : layout.zones) {
        if (found == nullptr && !zone.name.empty() && meeting(zone.area, 0, from, direction) < Box::far) {
            found = &zone;
        }
    }
    return found;
}

} // namespace ochlos::render
