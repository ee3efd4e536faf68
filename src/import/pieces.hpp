// The areas and lines of one layer, tidied for its role.
#pragma once

#include "import/notes.hpp"
#include "import/plan.hpp"

namespace ochlos::import {

struct Piece {
    Shape area; ///< valid
    const Feature* feature; ///< that it came from, or one without fields
};

/// The layer is in metres.
std::vector<Piece> pieces_of(const PlanLayer& layer, const Plan& plan, const PlanOptions& options, Notes& notes);

/// The lettering of a drawing, to name what it lies in.
class Labels {
public:
    void add(const PlanLayer& layer);
    /// The texts within an area.
    [[nodiscard]] std::vector<std::string> within(const Shape& area) const;

private:
    std::multimap<double, std::pair<Vec2, std::string>> by_x_;
};

} // namespace ochlos::import
