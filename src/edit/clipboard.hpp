// Copying nodes, within a scene or from one to another. The text is a scene file that holds them.
#pragma once

#include "edit/nodes.hpp"

namespace ochlos::edit {

std::string copy(const Scene& scene, const Selection& selection);
/// Adds the nodes at the place where they were copied, with names of their own. Throws InputError for other text.
Selection paste(Scene& scene, const LayerPath& layer, const std::string& text);

} // namespace ochlos::edit
