// Atlases as files: a JSON description, and a PNG for each figure. docs/in-3d.md gives the format.
#pragma once

#include <filesystem>

#include "render/people/atlas.hpp"

namespace ochlos::render {

/// Throws InputError.
std::shared_ptr<const Atlas> load_atlas(const std::filesystem::path& path);
/// Writes the pictures beside the description, with cells of 64 by 128 pixels and without the short steps.
void save_atlas(const Atlas& atlas, const std::filesystem::path& path);

} // namespace ochlos::render
