#include "render/place/buildings.hpp"

#include "geometry/overlay.hpp"
#include "ochlos/random.hpp"
#include "render/place/orders.hpp"

namespace ochlos::render {
namespace {

double perimeter(const Shape& shape)
{
    double sum = 0;
    std::ranges::for_each(edges(shape), [&](const Segment& edge) { sum += length(edge.b - edge.a); });
    return sum;
}

/// A wall or a post, which has no inside.
bool is_thin(const Shape& shape) { return area(shape) < 0.7 * perimeter(shape); }

/// The same for a thing wherever the world's origin is.
Random chance_for(const Shape& shape)
{
    return {0, Purpose("looks"), static_cast<std::uint64_t>(std::llround(area(shape) * 7 + perimeter(shape) * 31))};
}

Surface facade(const Solids& solids, double height, Dress dress, Random& random)
{
    constexpr std::array plasters{rgb(0xfbf4e2), rgb(0xf2dcb0), rgb(0xecc9a8), rgb(0xe4e2d6), rgb(0xf6e8cc)};
    const Palette& palette = solids.palette();
    const Colour plaster = palette.look == Look::ink ? plasters.at(random.bits() % plasters.size()) : palette.wall;
    const auto storey =
        static_cast<float>(height / std::max(std::round(height / (dress == Dress::modern ? 3.2 : 5)), 1.0));
    if (dress == Dress::ancient) {
        return {plaster, {4.5F, 0.14F, storey, 0.2F, palette.opening.faded(0.85), true}};
    }
    const Colour glass = palette.look == Look::ink ? rgb(0x5f7080) : palette.opening;
    return {plaster, {static_cast<float>(random.uniform(2.4, 3.2)), 0.4F, storey, 0.48F, glass.faded(0.85), true}};
}

void add_house(Solids& solids, const Shape& part, double height, Dress dress)
{
    Random random = chance_for(part);
    const Polygon& plan = part.parts.front();
    const bool pitched = plan.holes.empty() && plan.outline.size() <= 40 && (dress == Dress::ancient || height < 17);
    const double eaves =
        pitched ? height - std::min(0.28 * height, 0.6 * area(part) / perimeter(part) + 0.4) : height - 0.4;
    const Surface stone{solids.palette().stone};
    solids.prism(part, 0, eaves, facade(solids, eaves, dress, random), {}, {});
    const Shape cornice = offset(part, 0.3, Corners::sharp);
    const Surface lead{mixed(solids.palette().wall, solids.palette().opening, 0.22F)};
    const bool shadows = std::exchange(solids.shadows, false);
    solids.prism(cornice, eaves, pitched ? eaves + 0.18 : height, stone, cornice, pitched ? stone : lead);
    solids.shadows = shadows;
    if (pitched) {
        add_hipped_roof(solids, cornice.parts.front().outline, eaves + 0.19, height - eaves - 0.19);
    }
}

void add_crown(Solids& solids, Vec3 centre, Vec3 radii, bool pointed, Random& random)
{
    const int sides = pointed ? 6 : 8;
    const int bands = pointed ? 5 : 4;
    std::vector<Outline> rings;
    for (int band = 0; band <= bands; ++band) {
        const float up = share(band, bands);
        const float girth = std::sin(pi * (pointed ? std::pow(up, 0.62F) : up));
        Outline& ring = rings.emplace_back();
        for (int side = 0; side < sides; ++side) {
            const Vec2 out = direction_at(360.0 * (side + 0.3 * band) / sides) * (girth * random.uniform(0.86, 1.12));
            ring.push_back(centre + radii * lift(out, pointed ? 2 * up - 1 : -std::cos(pi * up)));
        }
    }
    const Palette& palette = solids.palette();
    const float dark = static_cast<float>(random.uniform(0, 0.12)) + (pointed ? 0.26F : 0);
    solids.round(rings, {mixed(palette.foliage, palette.look == Look::ink ? rgb(0x1f3a30) : palette.opening, dark)},
                 false);
}

} // namespace

double height_of(const Building& building)
{
    constexpr std::array<double, building_kinds.size()> usual{7, 7, 11, 9, 11, 14, 3.5, 7, 11};
    const bool wall = building.kind == BuildingKind::block && is_thin(building.outline);
    return std::max(building.height.value_or(wall ? 2.2 : usual.at(static_cast<std::size_t>(building.kind))), 0.05);
}

void add_block(Solids& solids, const Shape& footprint, double height, Dress dress)
{
    for (const Polygon& plan : footprint.parts) {
        const Shape part{{plan}};
        const double radius = std::sqrt(area(part) / std::numbers::pi);
        const bool round = plan.outline.size() >= 8 && perimeter(part) < 6.5 * radius;
        if (round && radius < 1 && height > 5 * radius && dress == Dress::ancient) {
            add_column(solids, bounds(part).centre(), {1, 0}, radius, 0, height);
        } else if (height < 2.8 || is_thin(part)) {
            solids.prism(part, 0, height, {solids.palette().wall}, part, {solids.palette().stone});
        } else {
            add_house(solids, part, height, dress);
        }
    }
}

void add_tree(Solids& solids, const Building& building)
{
    const auto height = static_cast<float>(height_of(building));
    const bool cypress = building.kind == BuildingKind::cypress;
    const std::uint64_t seed = chance_for(building.outline).bits();
    std::uint64_t number = 0;
    for (const Polygon& trunk : building.outline.parts) {
        Random random(seed, Purpose("tree"), ++number);
        const Vec2 at = bounds({{trunk}}).centre();
        const float tall = height * static_cast<float>(number == 1 ? 1 : random.uniform(0.7, 1));
        const double radius = std::min(std::sqrt(area({{trunk}}) / std::numbers::pi), 0.045 * tall);
        solids.lathe(at, std::array{Vec2{radius, 0}, Vec2{0.6 * radius, tall * (cypress ? 0.2 : 0.55)}}, 5,
                     {solids.palette().opening});
        if (cypress) {
            add_crown(solids, lift(at, 0.54 * tall), Vec3(0.095F, 0.095F, 0.46F) * tall, true, random);
            continue;
        }
        add_crown(solids, lift(at, 0.77 * tall), Vec3(0.3F, 0.3F, 0.23F) * tall, false, random);
        const double start = random.uniform(0, 90);
        for (int bough = 0; bough < 4; ++bough) {
            const Vec2 out = direction_at(start + 90 * bough) * (tall * random.uniform(0.22, 0.3));
            add_crown(solids, lift(at + out, tall * random.uniform(0.52, 0.64)), Vec3(0.24F, 0.24F, 0.16F) * tall,
                      false, random);
        }
    }
}

void add_building(Solids& solids, const Building& building, Dress dress)
{
    using enum BuildingKind;
    if (building.outline.empty()) {
        return;
    }
    const Frontage box = building.kind == block ? Frontage{} : frontage_of(building);
    const bool roomy = std::min(box.width, box.depth) >= 3 && height_of(building) >= 3;
    const BuildingKind kind = roomy || building.kind == stoa || building.kind >= monument ? building.kind : block;
    switch (kind) {
    case block: add_block(solids, building.outline, height_of(building), dress); break;
    case stoa: add_stoa(solids, building); break;
    case temple:
    case hall: add_temple_or_hall(solids, building); break;
    case tholos: add_tholos(solids, building); break;
    case theatre: add_theatre(solids, building); break;
    case monument: add_monument(solids, building); break;
    case tree:
    case cypress: add_tree(solids, building); break;
    }
}

} // namespace ochlos::render
