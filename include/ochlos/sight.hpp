// What can be seen from where: space syntax. docs/questions.md gives the definitions.
#pragma once

#include <functional>
#include <optional>

#include "ochlos/raster.hpp"
#include "ochlos/world.hpp"

namespace ochlos {

class Region;

/// People see over a building that is lower than this.
inline constexpr double eye_height = 1.6;

struct Isovist {
    Shape shape;
    double area = 0;
    double perimeter = 0;
    double farthest = 0;
};

/// The ground without what blocks the view, with its doors as at time 0. Places are in the scene's own coordinates.
class Outlook {
public:
    explicit Outlook(const World& world);

    /// All that is seen from a point within a range. Absent for a point in a building or off the ground.
    [[nodiscard]] std::optional<Isovist> from(Vec2 eye, double range = Box::far) const;

private:
    Vec2 origin_;
    std::vector<Vec2> corners_;
    std::shared_ptr<const Region> space_;
};

/// Of the visibility graph on the middles of the walkable cells, after Turner, Doxa, O'Sullivan and Penn (2001).
struct VisibilityMaps {
    Raster integration; ///< of Hillier and Hanson
    Raster mean_depth; ///< lines of sight to the other points
    Raster in_sight; ///< m² of walkable ground
};

/// Without `cell`, it is chosen so that the work takes seconds. `progress` is told the share that is done, and may
/// throw to cancel. Throws InputError for cells that are too many or too few.
VisibilityMaps analyse_visibility(const World& world, std::optional<double> cell = {},
                                  const std::function<void(double)>& progress = {});

/// For each place from which the buildings of that name are seen within a range, the percentage of their outline that
/// is seen. Absent if the world has no such building.
std::optional<Raster> viewshed(const World& world, std::string_view monument, double range);

} // namespace ochlos
