// Four people at a time, for arithmetic whose long chains would otherwise leave the processor waiting.
// Every lane is rounded exactly as a lone float would be.
#pragma once

#include <cstddef>
#include <cstring>

#include "ochlos/geometry.hpp"

namespace ochlos::lanes {

inline constexpr std::size_t count = 4;
using Floats [[gnu::vector_size(4 * count)]] = float;
using Mask [[gnu::vector_size(4 * count)]] = std::int32_t;

struct Vectors {
    Floats x;
    Floats y;

    Vec2f operator[](std::size_t lane) const { return {x[lane], y[lane]}; }
    friend Vectors operator+(Vectors a, Vectors b) { return {a.x + b.x, a.y + b.y}; }
    friend Vectors operator-(Vectors a, Vectors b) { return {a.x - b.x, a.y - b.y}; }
    friend Vectors operator*(Vectors a, Floats s) { return {a.x * s, a.y * s}; }
    friend Vectors operator/(Vectors a, Floats s) { return {a.x / s, a.y / s}; }
    friend Floats dot(Vectors a, Vectors b) { return a.x * b.x + a.y * b.y; }
    friend Floats cross(Vectors a, Vectors b) { return a.x * b.y - a.y * b.x; }
    friend Vectors left_of(Vectors a) { return {-a.y, a.x}; }
};

inline Floats all(float value) { return Floats{value, value, value, value}; }
inline Floats load(const float* values)
{
    Floats lanes;
    std::memcpy(&lanes, values, sizeof lanes);
    return lanes;
}
inline Floats least(Floats a, Floats b) { return b < a ? b : a; }
inline Floats most(Floats a, Floats b) { return a < b ? b : a; }
inline Floats root(Floats a) { return Floats{std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])}; }
inline Vectors choose(Mask mask, Vectors yes, Vectors no) { return {mask ? yes.x : no.x, mask ? yes.y : no.y}; }

inline Vectors unit(Vectors a)
{
    const Floats size = root(dot(a, a));
    return choose(size > 1e-12F, a * (1 / size), Vectors{all(0), all(0)});
}

inline Vectors capped(Vectors a, Floats longest)
{
    const Floats squared = dot(a, a);
    return choose(squared > longest * longest, a * (longest / root(squared)), a);
}

/// Up to four of `size` items, from `first` on. Idle lanes repeat the last item.
class Batch {
public:
    Batch(std::size_t first, std::size_t size) : first_(first), used_(std::min(count, size - first)) {}

    /// `of(index)` gives a float, or a Vec2f.
    template <class Of> [[nodiscard]] Floats floats(Of of) const
    {
        return Floats{of(at(0)), of(at(1)), of(at(2)), of(at(3))};
    }
    template <class Of> [[nodiscard]] Vectors vectors(Of of) const
    {
        const Vec2f a = of(at(0));
        const Vec2f b = of(at(1));
        const Vec2f c = of(at(2));
        const Vec2f d = of(at(3));
        return {Floats{a.x, b.x, c.x, d.x}, Floats{a.y, b.y, c.y, d.y}};
    }
    /// Calls `put(index, lane)` for the lanes in use.
    template <class Put> void each(Put put) const
    {
        for (std::size_t lane = 0; lane < count; ++lane) {
            if (lane < used_) {
                put(first_ + lane, lane);
            }
        }
    }

private:
    [[nodiscard]] std::size_t at(std::size_t lane) const { return first_ + std::min(lane, used_ - 1); }

    std::size_t first_;
    std::size_t used_;
};

} // namespace ochlos::lanes
