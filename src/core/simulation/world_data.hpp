#pragma once

#include <array>
#include <mutex>

#include "geometry/reach_grid.hpp"
#include "navigation/way_field.hpp"
#include "town/town_data.hpp"
#include "traffic/road_data.hpp"

namespace ochlos {

struct Destination {
    Region area; ///< entering it is arriving
    Box vicinity; ///< where a step that touched the area can end
    std::vector<Segment> boundary;
    Region standing_room; ///< the part of the area where a body fits
    Shape core; ///< what ways lead to
    std::vector<WayField> fields; ///< none if no route leads here; a second one ignores avoided zones
};

struct Entrance {
    Region area; ///< where a body fits and every route can be walked
    std::vector<std::vector<std::uint32_t>> routes; ///< indices of destinations
};

/// In local coordinates. Destinations, entrances and zones are indexed like the layout's nodes.
struct WorldData {
    Vec2 origin;
    Scene layout;
    Shape walkable;
    Shape body_space; ///< where a body's centre can be
    std::vector<Segment> walls;
    ReachGrid wall_grid;
    WayGraph graph;
    std::vector<Destination> destinations;
    std::vector<Entrance> entrances;
    std::vector<Region> zones;
    RoadData roads;
    std::vector<Problem> warnings;
    std::shared_ptr<const WorldData> with_doors_open; ///< null if no door is shut

    /// Analysed on first use, by any thread. `by_sight`: its goals have the visual integration of their places.
    [[nodiscard]] const TownData& town(bool streets, bool by_sight = false) const;

private:
    mutable std::array<std::once_flag, 4> analysed_;
    mutable std::array<TownData, 4> towns_;
};

} // namespace ochlos
