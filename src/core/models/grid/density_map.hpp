#pragma once

#include <vector>

#include "geometry/prefetch.hpp"
#include "models/grid/lattice.hpp"
#include "ochlos/town.hpp"

namespace ochlos::grid {

/// The density that is predicted from the goals (section 4.1.4): each adds 1 - (d / radius)² at a distance d.
class DensityMap {
public:
    /// `town` may be null.
    DensityMap(const Box& site, const Town* town, float radius, bool space_syntax);

    [[nodiscard]] float at(Vec2 p) const { return goals_[lattice_.index(lattice_.cell_at(p))]; }
    void prefetch(Vec2 p) const { fetch_ahead(&goals_[lattice_.index(lattice_.cell_at(p))]); }
    [[nodiscard]] bool made_with(float radius, bool space_syntax) const
    {
        return radius == radius_ && space_syntax == space_syntax_;
    }

private:
    float radius_;
    bool space_syntax_;
    Lattice lattice_;
    std::vector<float> goals_;
};

} // namespace ochlos::grid
