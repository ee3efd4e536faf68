// A building in space, from its footprint and its kind.
#pragma once

#include "render/place/solids.hpp"

namespace ochlos::render {

inline constexpr double porch_height = 0.48;

/// Its own, or one that suits its kind and size.
double height_of(const Building& building);
void add_building(Solids& solids, const Building& building, Dress dress);

// Each is for the kinds of its name.
void add_block(Solids& solids, const Shape& footprint, double height, Dress dress);
void add_stoa(Solids& solids, const Building& building);
void add_temple_or_hall(Solids& solids, const Building& building);
void add_tholos(Solids& solids, const Building& building);
void add_theatre(Solids& solids, const Building& building);
void add_monument(Solids& solids, const Building& building);
void add_tree(Solids& solids, const Building& building);

} // namespace ochlos::render
