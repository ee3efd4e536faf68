#include "render/place/orders.hpp"

#include "geometry/overlay.hpp"

namespace ochlos::render {
namespace {

/// How far each corner moves when all edges move in by a metre.
std::vector<Vec2> mitres(const std::vector<Segment>& ring)
{
    std::vector<Vec2> moves;
    Vec2 before = unit(ring.back().b - ring.back().a);
    for (const Segment& edge : ring) {
        const Vec2 along = unit(edge.b - edge.a);
        moves.push_back(left_of(before + along) / std::max(1 + dot(before, along), 0.05));
        before = along;
    }
    return moves;
}

/// How far the edges can move in before one vanishes or a corner meets another edge.
double deepest_inset(const std::vector<Segment>& ring, const std::vector<Vec2>& moves)
{
    double deepest = Box::far;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const std::size_t next = (i + 1) % ring.size();
        const Vec2 along = unit(ring[i].b - ring[i].a);
        const double shrinking = dot(moves[i] - moves[next], along);
        deepest = shrinking > 1e-9 ? std::min(deepest, length(ring[i].b - ring[i].a) / shrinking) : deepest;
        for (std::size_t corner = 0; corner < ring.size(); ++corner) {
            const double closing = 1 - cross(along, moves[corner]);
            const double when = cross(along, ring[corner].a - ring[i].a) / std::max(closing, 1e-9);
            const Segment moved{ring[i].a + moves[i] * when, ring[i].b + moves[next] * when};
            const double foot = moved.foot(ring[corner].a + moves[corner] * when);
            if (corner != i && corner != next && when > 1e-6 && foot > -1e-6 && foot < 1 + 1e-6) {
                deepest = std::min(deepest, when);
            }
        }
    }
    return deepest;
}

} // namespace

Frontage inset(const Frontage& box, double by)
{
    return {box.at(0, by), box.out, box.width - 2 * by, box.depth - 2 * by};
}
Frontage slice(const Frontage& box, double from, double to) { return {box.at(0, from), box.out, box.width, to - from}; }
Frontage turned(const Frontage& box)
{
    return {box.at(box.width / 2, box.depth / 2), left_of(box.out), box.depth, box.width};
}

Surface masonry(const Solids& solids)
{
    return {solids.palette().wall, {1.5F, 0.02F, 0.62F, 0.05F, solids.ink(0.3), false, true}};
}

Surface tiles(const Solids& solids)
{
    const Palette& palette = solids.palette();
    return {
        palette.roof,
        {0.75F, 0.14F, 0.9F, 0.035F, palette.look == Look::black_figure ? palette.paper.faded(0.5) : solids.ink(0.42)}};
}

Surface triglyphs(const Solids& solids, double spacing)
{
    const Colour paint = solids.palette().look == Look::ink ? rgb(0x4f7196) : solids.palette().opening;
    return {solids.palette().stone, {static_cast<float>(spacing), 0.4F, 0, 0, paint.faded(0.85)}};
}

void add_steps(Solids& solids, const Shape& footprint, double height, double tread)
{
    const Surface stone{solids.palette().stone};
    for (int step = 0; step < 3; ++step) {
        const Shape shape = offset(footprint, -tread * step, Corners::sharp);
        const Shape lid =
            step < 2 ? difference(shape, offset(footprint, -tread * (step + 1) - 0.02, Corners::sharp)) : shape;
        solids.prism(shape, height * step / 3, height * (step + 1) / 3, stone, lid, stone);
    }
}

void add_column(Solids& solids, Vec2 at, Vec2 facing, double radius, double bottom, double top)
{
    constexpr int sides = 10;
    const Surface fluted{solids.palette().stone, {static_cast<float>(radius * 0.31), 0.16F, 0, 0, solids.ink(0.4)}};
    const double abacus = top - 0.38 * radius;
    const double neck = abacus - 0.42 * radius;
    solids.lathe(at, std::array{Vec2{radius, bottom}, Vec2{0.78 * radius, neck}, Vec2{1.2 * radius, abacus}}, sides,
                 fluted);
    solids.piece.casters.back().resize(std::size_t{2} * sides); // the shaft alone
    const bool shadows = std::exchange(solids.shadows, false);
    const double half = 1.22 * radius;
    solids.block(Frontage{at + facing * half, facing, 2 * half, 2 * half}.corners(), abacus, top,
                 {solids.palette().stone});
    solids.shadows = shadows;
}

void add_entablature(Solids& solids, const Frontage& box, double bottom, double top, double bay)
{
    const double height = top - bottom;
    const Surface stone{solids.palette().stone};
    solids.block(box.corners(), bottom, bottom + 0.42 * height, stone);
    solids.block(box.corners(), bottom + 0.42 * height, bottom + 0.84 * height, triglyphs(solids, bay / 2));
    solids.block(inset(box, -0.25 * height).corners(), bottom + 0.84 * height, top, stone);
    solids.merge_casters(3);
}

void add_gabled_roof(Solids& solids, const Frontage& box, double eaves, double ridge)
{
    const Palette& palette = solids.palette();
    const double thickness = std::min(0.3, 0.2 * (ridge - eaves));
    const auto section = [&](std::initializer_list<Vec2> corners, double behind) {
        Outline outline;
        for (const Vec2 corner : corners) {
            outline.push_back(lift(box.at(corner.x, behind), corner.y));
        }
        return outline;
    };
    const double half = box.width / 2;
    const double recess = std::min(0.5, box.depth / 8);
    const auto gable = {Vec2{-half, eaves}, Vec2{half, eaves}, Vec2{0, ridge - thickness}};
    const Surface painted{palette.look == Look::ink ? rgb(0xa9584a) : palette.opening};
    solids.face(section(gable, recess), painted);
    solids.face(section({std::data(gable)[1], std::data(gable)[0], std::data(gable)[2]}, box.depth - recess), painted);
    for (const double side : {-half, half}) {
        const auto slab = {Vec2{side, eaves}, Vec2{0, ridge - thickness}, Vec2{0, ridge},
                           Vec2{side, eaves + thickness}};
        solids.loft(section(slab, 0), section(slab, box.depth), {palette.stone}, tiles(solids));
    }
    solids.merge_casters(2);
    const double size = std::min(box.width / 28, 0.5);
    for (const double behind : {size, box.depth - size}) {
        for (const auto& [right, foot] :
             {Vec2{0, ridge}, Vec2{size - half, eaves + thickness}, Vec2{half - size, eaves + thickness}}) {
            solids.lathe(
                box.at(right, behind),
                std::array{Vec2{0.3 * size, foot - 0.1}, Vec2{0.75 * size, foot + size}, Vec2{0, foot + 2.4 * size}}, 6,
                {palette.stone});
        }
    }
}

void add_hipped_roof(Solids& solids, const Ring& outline, double eaves, double most_rise)
{
    constexpr double slope = 0.42;
    const std::vector<Segment> ring = edges({{Polygon{outline}}});
    const std::vector<Vec2> moves = mitres(ring);
    const double run = std::min(deepest_inset(ring, moves), 30.0);
    const double ridge = eaves + std::min(run * slope, most_rise);
    Ring crown;
    std::vector<Vec3> normals;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        crown.push_back(ring[i].a + moves[i] * run);
        normals.push_back(normalised(lift(-left_of(unit(ring[i].b - ring[i].a)) * (ridge - eaves), run)));
    }
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Outline pitch{lift(ring[i].a, eaves), lift(ring[i].b, eaves), lift(crown[(i + 1) % ring.size()], ridge),
                            lift(crown[i], ridge)};
        const auto size = static_cast<float>(run);
        solids.face(pitch, tiles(solids));
        solids.line(pitch[0], pitch[3], normalised(normals[i] + upward), size);
        solids.line(pitch[3], pitch[2], normals[i], size);
        if (glm::dot(normals[i], to_sun) < 0.3F) {
            solids.piece.casters.push_back(pitch);
        }
    }
    if (signed_area(crown) > 0.05) {
        const Shape flat_top = repaired({{Polygon{crown}}});
        const Surface plain{mixed(solids.palette().roof, solids.palette().wall, 0.15F)};
        solids.prism(flat_top, ridge - 0.01, ridge, plain, flat_top, plain);
    }
}

} // namespace ochlos::render
