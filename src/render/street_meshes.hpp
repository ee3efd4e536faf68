// Drawn roads, crosswalks, lights and vehicles, as geometry.
#pragma once

#include "ochlos/world.hpp"
#include "render/mesh.hpp"

namespace ochlos::render {

/// Whether the scene draws any part of its streets, rather than leave them all to be derived.
bool has_drawn_streets(const World& world);
/// The carriageway with its markings and zebras, and painted borders.
void add_streets(const World& world, Mesh& mesh);
/// The vehicles and the lights, as they are at the frame's time.
Mesh traffic_mesh(const World& world, const Frame& frame);

} // namespace ochlos::render
