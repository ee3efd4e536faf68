#pragma once

#include "render/colours.hpp"

namespace ochlos::render {

enum class Look : std::uint8_t { ink, black_figure, red_figure };

struct PlanStyle {
    Colouring colouring = Colouring::origin;
    bool trails = false;
    double trail_seconds = 20;
    bool names = true;
    bool targets = true; ///< with injectors and measurement lines
    bool goals = false; ///< the goal graph
    std::string overlay = {}; ///< the key of one of the model's
    bool title = true; ///< with the names
    bool scale = true; ///< with the north arrow
    bool legends = true; ///< of the crowd's colours and the monuments
    bool perspective = false; ///< the site is seen in space; the rest holds only then
    bool impostors = false; ///< in place of discs
    bool dyed = false; ///< their clothes take the colouring
    Look look = Look::ink;
    bool pale_conjecture = true;
    bool operator==(const PlanStyle&) const = default;
};

} // namespace ochlos::render
