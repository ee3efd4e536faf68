// What is derived from a scene before it runs: walls, room for bodies, ways to the targets.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "ochlos/scene.hpp"

namespace ochlos {

struct Roads;
struct Town;
struct WorldData;

/// Immutable, so that any number of simulations and threads can share one.
///
/// Its geometry is in local coordinates, which are the scene's minus `origin()`.
class World {
public:
    /// Throws InputError if the scene cannot run.
    explicit World(const Scene& scene);

    [[nodiscard]] Vec2 origin() const;
    /// The flattened scene in local coordinates, with its outlines repaired.
    [[nodiscard]] const Scene& layout() const;
    /// The ground without the buildings.
    [[nodiscard]] const Shape& walkable() const;
    /// The edges of the walkable area, which lies on their left.
    [[nodiscard]] std::span<const Segment> walls() const;
    /// At least the walls within `wall_reach` of `p`, as indices into `walls()`.
    [[nodiscard]] std::span<const std::uint32_t> walls_near(Vec2 p) const;
    static constexpr double wall_reach = 1.75;
    /// Whether a body fits all along the straight line.
    [[nodiscard]] bool can_walk(Vec2 from, Vec2 to) const;
    [[nodiscard]] const std::vector<Problem>& warnings() const;
    /// The space analysis, which is made when it is first asked for. With `streets`, a scene that has none of its
    /// own gets the default ones.
    [[nodiscard]] const Town& town(bool streets) const;
    [[nodiscard]] const Roads& roads() const;

    /// A world is built with all its doors open. This is the same with those shut that are flagged, by the layout's
    /// order. It is not refused if they cut a way. Throws InputError if they leave no ground.
    [[nodiscard]] World with_doors_shut(const std::vector<bool>& shut) const;

    /// For the core's own use.
    [[nodiscard]] const WorldData& data() const { return *data_; }

private:
    explicit World(std::shared_ptr<const WorldData> data) : data_(std::move(data)) {}

    std::shared_ptr<const WorldData> data_;
};

} // namespace ochlos
