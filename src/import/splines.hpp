// GDAL samples a spline eight times for each control point, however large it is, and reads none from fit points.
#pragma once

#include "ochlos/geometry.hpp"

namespace ochlos::import {

struct Spline {
    std::size_t degree = 3;
    std::vector<double> knots = {};
    std::vector<Vec2> controls = {};
    std::vector<double> weights = {};
    std::vector<Vec2> fit_points = {}; ///< used if there are no control points
    bool closed = false;

    /// Within a hundred-thousandth of its size. Empty if its numbers do not fit together.
    [[nodiscard]] std::vector<Vec2> points() const;
};

} // namespace ochlos::import
