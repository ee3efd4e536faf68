#pragma once

#include <optional>

#include "import/bitmap.hpp"
#include "ochlos/geometry.hpp"

namespace ochlos::import {

/// The outline of each patch of set pixels, in pixels from the bottom left corner. Pixels that touch at a corner
/// belong together, so that a slanted hairline stays a wall. Lone pixels are dust and are left out.
/// Absent if there are more than `most` outlines.
std::optional<std::vector<Polygon>> trace_patches(const Bitmap& solid, std::size_t most);

} // namespace ochlos::import
