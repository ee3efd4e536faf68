#pragma once

#include <span>

#include "geometry/region.hpp"

namespace ochlos {

/// Tells which of some points in a region are in sight. Every call takes the region that it was made for.
///
/// A list that it returns is the calling thread's, and lasts until that thread's next call.
class Sights {
public:
    Sights() = default;
    /// Points outside the region are never in sight.
    Sights(const Region& space, std::span<const Vec2> points);

    [[nodiscard]] std::span<const std::int32_t> from(const Region& space, Region::CellIndex cell, Vec2 eye) const;
    [[nodiscard]] std::span<const std::int32_t> from(const Region& space, Vec2 eye) const;

private:
    struct Resident {
        Vec2 position;
        std::int32_t index = 0;
    };

    Buckets<Resident> by_cell_;
    bool empty_ = true;
};

} // namespace ochlos
