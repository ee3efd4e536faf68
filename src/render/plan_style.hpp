#pragma once

#include "render/colours.hpp"

namespace ochlos::render {

struct PlanStyle {
    Colouring colouring = Colouring::origin;
    bool trails = false;
    double trail_seconds = 20;
    bool names = true;
    bool targets = true; ///< with injectors and measurement lines
    bool operator==(const PlanStyle&) const = default;
};

} // namespace ochlos::render
