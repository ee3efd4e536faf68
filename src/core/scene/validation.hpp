#pragma once

#include "ochlos/scene.hpp"

namespace ochlos {

/// Throws InputError with all that `validate` finds.
void require_valid(const Scene& scene);

} // namespace ochlos
