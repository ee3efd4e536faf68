// What follows from a building's kind, for those who walk and for those who draw.
#pragma once

#include "ochlos/scene.hpp"

namespace ochlos {

/// The rectangle round a footprint, as seen from before the building.
struct Frontage {
    Vec2 middle; ///< of the front edge
    Vec2 out; ///< the way it faces
    double width = 0;
    double depth = 0;

    /// Metres to the right of the middle for one who faces the building, and behind the front.
    [[nodiscard]] Vec2 at(double right, double behind) const { return middle + left_of(out) * right - out * behind; }
    /// Anticlockwise, from the front's left end.
    [[nodiscard]] Ring corners() const
    {
        return {at(-width / 2, 0), at(width / 2, 0), at(width / 2, depth), at(-width / 2, depth)};
    }
};

/// The open front of a stoa.
struct Porch {
    Shape floor;
    double depth = 0;
    double steps = 0; ///< how far they reach behind the front
    double column_radius = 0;
    std::vector<Vec2> columns = {};
};

// These take a building of a flattened scene, with a valid outline.

/// Unless `front` says otherwise, a temple and a theatre face along their length and the others across it, to the
/// south or else to the east.
Frontage frontage_of(const Building& building);
/// Empty for any other kind, and for a stoa that is too small to enter.
Porch porch_of(const Building& building);
/// The footprint without the porch.
Shape body_of(const Building& building);
/// Where nobody can stand: the body and the porch's columns.
Shape solid_part(const Building& building);

/// The scene's own, or else ancient if it has a stoa, temple, tholos, hall or theatre.
Dress dress_of(const Scene& flat);

} // namespace ochlos
