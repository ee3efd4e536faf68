// Random numbers from a counter, so that a draw depends on what it is for and never on the order of the draws.
#pragma once

#include <cstdint>
#include <string_view>

namespace ochlos {

/// Names what a stream of numbers is for.
struct Purpose {
    std::uint64_t code = 0xcbf29ce484222325ULL;

    consteval explicit Purpose(std::string_view name)
    {
        for (const char letter : name) {
            code = (code ^ static_cast<unsigned char>(letter)) * 0x100000001b3ULL;
        }
    }
};

/// The SplitMix64 finaliser of Steele, Lea and Flood (2014).
constexpr std::uint64_t mix_bits(std::uint64_t z)
{
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9ULL;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebULL;
    return z ^ (z >> 31U);
}

class Random {
public:
    constexpr Random(std::uint64_t seed, Purpose purpose, std::uint64_t subject, std::uint64_t occasion = 0)
        : state_(mix_bits(mix_bits(mix_bits(seed ^ purpose.code) + subject) + occasion))
    {
    }

    constexpr std::uint64_t bits() { return mix_bits(state_ += 0x9e3779b97f4a7c15ULL); }
    /// From 0 up to but not including 1.
    constexpr double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
    constexpr double uniform(double low, double high) { return low + (high - low) * uniform(); }

    /// Mean 0 and deviation 1, cut off at ±3. A sum of twelve uniform draws needs no logarithm, whose last bit
    /// differs between machines.
    constexpr double normal()
    {
        for (;;) {
            double sum = -6;
            for (int draw = 0; draw < 12; ++draw) {
                sum += uniform();
            }
            if (sum >= -3 && sum <= 3) {
                return sum;
            }
        }
    }

private:
    std::uint64_t state_;
};

} // namespace ochlos
