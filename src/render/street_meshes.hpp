// Drawn roads, crosswalks, lights and vehicles, as geometry.
#pragma once

#include "ochlos/world.hpp"
#include "render/mesh.hpp"

namespace ochlos::render {

// A bluish green, so that colour-blind readers can tell it from the red.
inline constexpr Colour signal_green = rgb(0x00b389);
inline constexpr Colour signal_amber = rgb(0xf5b400);
inline constexpr Colour signal_red = rgb(0xd7191c);

Colour lamp_for_people(const Light& light, double time);
Colour lamp_for_vehicles(const Light& light, double time);

/// Whether the scene draws any part of its streets, rather than leave them all to be derived.
bool has_drawn_streets(const World& world);
/// The carriageway with its markings and zebras, and painted borders.
void add_streets(const World& world, Mesh& mesh);
/// The vehicles and the lights, as they are at the frame's time.
Mesh traffic_mesh(const World& world, const Frame& frame, Mesh mesh = {});

} // namespace ochlos::render
