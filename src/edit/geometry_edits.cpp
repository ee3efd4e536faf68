#include "edit/geometry_edits.hpp"

#include "edit/shapes.hpp"
#include "edit/tree_edits.hpp"
#include "geometry/overlay.hpp"
#include "models/particle/fixed_particles.hpp"

namespace ochlos::edit {
namespace {

std::vector<std::vector<Vec2>*> contours_of(Scene& scene, const NodeRef& ref)
{
    std::vector<std::vector<Vec2>*> contours;
    if (Shape* shape = shape_of(scene, ref)) {
        for (Polygon& part : shape->parts) {
            contours.push_back(&part.outline);
            std::ranges::for_each(part.holes, [&](Ring& hole) { contours.push_back(&hole); });
        }
    }
    if (std::vector<Vec2>* line = line_of(scene, ref); line != nullptr && !line->empty()) {
        contours.push_back(line);
    }
    return contours;
}

void map_points(Scene& scene, const NodeRef& ref, const std::function<Vec2(Vec2)>& map)
{
    const Transform place = placement(scene, ref);
    const Transform back = place.inverse();
    const auto apply = [&](Vec2& p) { p = tidy(back.apply(map(place.apply(p))), place.scale); };
    for (std::vector<Vec2>* contour : contours_of(scene, ref)) {
        std::ranges::for_each(*contour, apply);
    }
    if (ref.kind == Kind::goal_graph) {
        std::ranges::for_each(as<GoalGraph>(scene, ref).goals, apply, &Goal::at);
    } else if (ref.kind == Kind::building && as<Building>(scene, ref).particles) {
        std::ranges::for_each(*as<Building>(scene, ref).particles, apply, &FixedParticle::at);
    }
}

/// As `outermost`, with the ground if it is selected.
Selection with_ground(const Selection& selection)
{
    Selection nodes = outermost(selection);
    if (std::ranges::count(selection, Kind::ground, &NodeRef::kind) > 0) {
        nodes.emplace_back();
    }
    return nodes;
}

} // namespace

void move(Scene& scene, const Selection& selection, const Transform& motion)
{
    for (const NodeRef& ref : with_ground(selection)) {
        Transform& own = node_at(scene, ref).transform;
        const bool plain = own == Transform{} && ref.kind != Kind::layer && std::abs(motion.scale - 1) < 1e-12;
        if (plain || ref.kind == Kind::ground) {
            map_points(scene, ref, [&](Vec2 p) { return motion.apply(p); });
            if (ref.kind == Kind::building && as<Building>(scene, ref).front) {
                double& front = *as<Building>(scene, ref).front;
                front = tidy(std::remainder(front + motion.rotate, 360), 1e3);
            }
            continue;
        }
        const Transform outer = placement(scene, ref.layer);
        own = outer.inverse().after(motion.after(outer)).after(own);
        const double degrees = std::remainder(own.rotate, 360);
        // Far from the origin, rounding the angle would move the node.
        own = {tidy(own.translate, outer.scale), tidy(degrees, 1e6), tidy(own.scale, 1e9)};
    }
}

Transform rotation_about(Vec2 centre, double degrees) { return Transform{centre, degrees}.after(Transform{-centre}); }

void stretch(Scene& scene, const Selection& selection, Vec2 fixed, Vec2 factors)
{
    const Selection chosen = with_ground(selection);
    for (const NodeRef& ref : all_nodes(scene)) {
        if (std::ranges::any_of(chosen, [&](const NodeRef& one) { return one == ref || one.encloses(ref); })) {
            map_points(scene, ref, [&](Vec2 p) {
                return fixed + Vec2{(p.x - fixed.x) * factors.x, (p.y - fixed.y) * factors.y};
            });
        }
    }
}

Vec2 to_local(const Scene& scene, const NodeRef& ref, Vec2 p)
{
    const Transform place = placement(scene, ref);
    return tidy(place.inverse().apply(p), place.scale);
}

Shape to_local(const Scene& scene, const NodeRef& ref, const Shape& shape)
{
    const Transform place = placement(scene, ref);
    return tidy(place.inverse().apply(shape), place.scale);
}

void move_vertex(Scene& scene, const Vertex& vertex, Vec2 to)
{
    contours_of(scene, vertex.node).at(vertex.contour)->at(vertex.index) = to_local(scene, vertex.node, to);
}

void insert_vertex(Scene& scene, const Vertex& vertex, Vec2 at)
{
    std::vector<Vec2>& points = *contours_of(scene, vertex.node).at(vertex.contour);
    points.insert(points.begin() + static_cast<std::ptrdiff_t>(vertex.index), to_local(scene, vertex.node, at));
}

void remove_vertex(Scene& scene, const Vertex& vertex)
{
    std::vector<Vec2>& points = *contours_of(scene, vertex.node).at(vertex.contour);
    points.erase(points.begin() + static_cast<std::ptrdiff_t>(vertex.index));
    Shape* shape = shape_of(scene, vertex.node);
    bool too_few = points.size() < 2;
    if (shape != nullptr && !shape->empty()) {
        std::erase_if(shape->parts, [](const Polygon& part) { return part.outline.size() < 3; });
        for (Polygon& part : shape->parts) {
            std::erase_if(part.holes, [](const Ring& hole) { return hole.size() < 3; });
        }
        too_few = shape->empty();
    }
    if (too_few) {
        throw InputError("an area needs three corners and a line two; delete the whole of it with the Select tool");
    }
}

std::vector<FixedParticle> particles_of(const Scene& scene, const NodeRef& building)
{
    Scene alone;
    Building& copy = alone.buildings.emplace_back(as<Building>(scene, building));
    copy.transform = placement(scene, building);
    alone = flatten(alone);
    alone.buildings[0].outline = repaired(alone.buildings[0].outline);
    const Box box = bounds(alone.buildings[0].outline);
    if (box.empty()) {
        return alone.buildings[0].particles.value_or(std::vector<FixedParticle>{});
    }
    alone.ground = rectangle(box.low, box.high);
    return particle::fixed_particles(alone);
}

void set_particles(Scene& scene, const NodeRef& building, std::vector<FixedParticle> particles)
{
    const double scale = placement(scene, building).scale;
    for (FixedParticle& particle : particles) {
        particle.at = to_local(scene, building, particle.at);
        for (double& threshold : particle.thresholds) {
            threshold = tidy(threshold / scale, scale);
        }
    }
    as<Building>(scene, building).particles = std::move(particles);
}

} // namespace ochlos::edit
