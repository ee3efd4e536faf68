// The three-zone pair law, on vectors. It gives the same bits for any vector width: each pair's force is computed
// with exactly rounded operations only, and the forces are summed as integers.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "geometry/neighbour_rows.hpp"
#include "models/particle/personal_law.hpp"

namespace ochlos::particle {

/// What a pair's force depends on, one array a quantity, in the order of the neighbour rows.
class PairColumns {
public:
    enum Column : std::uint8_t { x, y, vx, vy, d1, d2, d3, k1, k2, k3, z1, z2, z3, count };

    void resize(std::size_t people)
    {
        // Room for the widest vector to read past the end; an odd number of cache lines keeps the columns from
        // competing for the same cache sets.
        stride_ = ((people + 64 + 15) / 16 | 1U) * 16;
        values_.resize(stride_ * count);
    }

    void store(std::size_t slot, Vec2f position, Vec2f velocity, const Law& law)
    {
        float* at = &values_[slot];
        at[x * stride_] = position.x;
        at[y * stride_] = position.y;
        at[vx * stride_] = velocity.x;
        at[vy * stride_] = velocity.y;
        for (std::size_t zone = 0; zone < 3; ++zone) { // halves, so that a pair's mean is one addition
            at[(d1 + zone) * stride_] = law.d[zone] / 2;
            at[(k1 + zone) * stride_] = law.k[zone] / 2;
            at[(z1 + zone) * stride_] = law.z[zone] / 2;
        }
    }

    [[nodiscard]] const float* operator[](Column column) const { return values_.data() + column * stride_; }

private:
    std::size_t stride_ = 0;
    std::vector<float> values_;
};

/// A wall that faces the subject, with its ends relative to the subject.
struct Screen {
    Vec2f a;
    Vec2f b;
};

/// The person on whom the forces act.
struct Subject {
    std::uint32_t slot = 0;
    std::array<NeighbourRows::Run, 3> neighbours{};
    std::span<const Screen> screens;
    Vec2f way;
    float desired_speed = 0;
    float all_round = 1; ///< the weight of zones A and B is this, plus a broad and a narrow lobe ahead
    float broad_ahead = 0;
    float narrow_ahead = 0;
    float sidestep = 0; ///< per metre inside D3
    float per_lane_width = 1;
    float keep_right = 0;
    float dt = 0;
};

struct PairSum {
    Vec2f force;
    float load; ///< the sum of Z + K·dt: an explicit step is stable while load·dt stays below about 1
};

using PairKernel = PairSum (*)(const PairColumns&, const Subject&);

/// For a choice of `Execution::simd`.
PairKernel pair_kernel(std::string_view simd);

} // namespace ochlos::particle
