// All that there is to tell of one person.
#pragma once

#include <optional>

#include "ochlos/frame.hpp"
#include "ochlos/overlay.hpp"

namespace ochlos {

struct Inspection {
    struct Fact {
        std::string label;
        std::string value; ///< plain text, with its unit
    };

    Walker walker;
    std::vector<Fact> facts = {};
    Overlay drawing = {}; ///< what the person sees and intends; its origin is the person
    std::optional<Vec2> steered_to = {}; ///< in the scene's own coordinates
};

} // namespace ochlos
