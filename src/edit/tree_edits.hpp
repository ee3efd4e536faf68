// Changes to which nodes there are and what they are called. Routes and crosswalks follow the names they refer to.
#pragma once

#include "edit/nodes.hpp"

namespace ochlos::edit {

/// Appends a node with default values.
NodeRef add_node(Scene& scene, const LayerPath& layer, Kind kind);
/// `wish` if no node of the kind has that name; else the same with the next free number.
std::string free_name(const Scene& scene, Kind kind, const std::string& wish);
/// Throws InputError if that would take the name from a node that others refer to, or give it another's.
void rename(Scene& scene, const NodeRef& ref, const std::string& name);

/// Sorted, and without the ground and the nodes that a selected layer holds.
Selection outermost(Selection selection);
void remove(Scene& scene, const Selection& selection);
/// Appends a copy of a node of any scene, at the same place on the plan.
NodeRef append_copy(Scene& scene, const LayerPath& layer, const Scene& source, const NodeRef& ref);
/// The nodes stay where they are on the plan. A layer is not moved into itself.
Selection move_to_layer(Scene& scene, const Selection& selection, const LayerPath& layer);

/// Drops stops at targets that are not there, and lights that are not there.
void drop_loose_references(Scene& scene);

} // namespace ochlos::edit
