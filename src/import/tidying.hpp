// From lines as people draw them to valid areas.
#pragma once

#include "import/notes.hpp"
#include "import/plan.hpp"

namespace ochlos::import {

bool is_closed(const Line& line);
double length_of(const Line& line);

/// Valid, and empty if it encloses nothing.
Shape mended(Shape shape, Notes& notes);

struct Joined {
    std::vector<Polygon> areas;
    std::vector<Line> rest;
};
/// Bridges gaps between open lines, and finds what they then enclose.
Joined joined(std::vector<Line> lines, double gap, Notes& notes);

} // namespace ochlos::import
