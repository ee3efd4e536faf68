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

    [[nodiscard]] std::size_t offset(Column column) const { return column * stride_; }
    [[nodiscard]] const float* operator[](Column column) const { return values_.data() + offset(column); }

private:
    std::size_t stride_ = 0;
    std::vector<float> values_;
};

/// A wall that faces the subject, with its ends relative to the subject.
struct Screen {
    Vec2f a;
    Vec2f b;

    [[nodiscard]] bool hides(Vec2f p) const
    {
        return cross(a, p) >= 0 && cross(p, b) >= 0 && cross(a, p) + cross(p, b) > cross(a, b);
    }
};

/// Of one pair, in m/s². It is well inside the ±1024 that the integer sums resolve.
inline constexpr float strongest_push = 500;

/// The person on whom the forces act.
struct Subject {
    std::uint32_t slot;
    std::array<NeighbourRows::Run, 3> neighbours;
    NeighbourRows::Run screens; ///< within the batch's
    Vec2f way;
    float desired_speed;
    float all_round; ///< the weight of zones A and B is this, plus a broad and a narrow lobe ahead
    float broad_ahead;
    float narrow_ahead;
    float sidestep; ///< per metre inside D3
    float per_lane_width;
    float keep_right;
};

struct PairSum {
    Vec2f force;
    float sidestep; ///< to the right of the way
    float load; ///< the sum of Z, and of K1·dt for contacts: a step is stable while load·dt stays below about 1
    float touch; ///< the part of the force, against the way, that comes from bodies in contact
};

/// Subjects go to the kernel in batches, so that the processor works on the next while one's sums are being reduced.
struct PairBatch {
    std::span<const Subject> subjects;
    std::span<const Screen> screens;
    float dt;
};

using PairKernel = void (*)(const PairColumns&, const PairBatch&, std::span<PairSum>);

/// For a choice of `Execution::simd`.
PairKernel pair_kernel(std::string_view simd);

} // namespace ochlos::particle
