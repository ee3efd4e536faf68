// Changes to where nodes are and what shape they have. Places are in the scene's own coordinates.
#pragma once

#include "edit/nodes.hpp"

namespace ochlos::edit {

/// A node that has a transform of its own keeps its points. Any other has them moved.
void move(Scene& scene, const Selection& selection, const Transform& motion);
Transform rotation_about(Vec2 centre, double degrees);
/// Scales along x and y, about a place that stays.
void stretch(Scene& scene, const Selection& selection, Vec2 fixed, Vec2 factors);

/// A corner of a shape or a point of a line. Contours are numbered as in `Item`.
struct Vertex {
    NodeRef node;
    std::size_t contour = 0;
    std::size_t index = 0;
    bool operator==(const Vertex&) const = default;
};

void move_vertex(Scene& scene, const Vertex& vertex, Vec2 to);
/// The new one takes the vertex's index.
void insert_vertex(Scene& scene, const Vertex& vertex, Vec2 at);
/// A hole or a part goes with its third last corner. Throws InputError if nothing would be left of the node.
void remove_vertex(Scene& scene, const Vertex& vertex);

/// A place as the node stores it.
Vec2 to_local(const Scene& scene, const NodeRef& ref, Vec2 p);
Shape to_local(const Scene& scene, const NodeRef& ref, const Shape& shape);

/// A building's own fixed particles, or those that are fitted to it, in the scene's coordinates.
std::vector<FixedParticle> particles_of(const Scene& scene, const NodeRef& building);
void set_particles(Scene& scene, const NodeRef& building, std::vector<FixedParticle> particles);

} // namespace ochlos::edit
