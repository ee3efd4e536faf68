// What is measured between the people of one frame.
#pragma once

#include <set>
#include <span>

#include "ochlos/geometry.hpp"

namespace ochlos {

struct Sighting {
    std::int64_t id = 0;
    Vec2 at;
    Vec2 velocity;
    Vec2 course; ///< the velocity of the last seconds, free of the sway of steps
    bool timed = false; ///< someone with a single row has no velocity
};

/// People in this order are what the rest of this file takes.
void sort_from_west(std::vector<Sighting>& people);

/// Counts each meeting once: a pair must part by a third more than `contact` before it can collide again.
class Collisions {
public:
    explicit Collisions(double contact) : contact_(contact) {}
    /// Those that begin in this frame.
    int count(std::span<const Sighting> people);

private:
    double contact_;
    std::set<std::pair<std::int64_t, std::int64_t>> touching_;
};

struct LaneOrder {
    double sum = 0;
    double people = 0;
};
/// For those who have someone coming the other way nearby.
LaneOrder lane_order(std::span<const Sighting> people);

/// Voronoi density and speed after Steffen and Seyfried (2010), with cells that end at walls.
class VoronoiGauge {
public:
    VoronoiGauge(const Shape& area, const Shape& walkable);

    struct Reading {
        double density = 0;
        double speed = 0;
    };
    [[nodiscard]] Reading read(std::span<const Sighting> people) const;

private:
    struct Border {
        Ring ring; ///< anticlockwise round what counts, clockwise round a hole
        Box box;
    };
    struct Sizes {
        double whole = 0;
        double inside = 0; ///< the area
    };

    static std::vector<Border> borders_of(const Shape& shape);
    static double overlap(const std::vector<Border>& borders, const Ring& convex);
    [[nodiscard]] bool may_fall_apart(const Ring& cell) const;
    [[nodiscard]] Sizes sizes(const Ring& cell, Vec2 owner) const;

    Vec2 origin_; // keeps map coordinates from swamping the sums
    Shape area_;
    Shape walkable_;
    Box reach_;
    Box area_box_;
    double size_;
    std::vector<Border> walls_;
    std::vector<Border> open_area_;
};

/// Strictly: a point on an edge is outside.
bool encloses(std::span<const Segment> edges, Vec2 p);

} // namespace ochlos
