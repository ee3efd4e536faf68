#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ochlos/frame.hpp"
#include "ochlos/scene.hpp"

namespace ochlos::render {

struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 255;

    [[nodiscard]] Colour faded(double opacity) const
    {
        return {red, green, blue, static_cast<std::uint8_t>(alpha * opacity)};
    }
    bool operator==(const Colour&) const = default;
};

constexpr Colour rgb(std::uint32_t hex)
{
    return {static_cast<std::uint8_t>(hex >> 16U), static_cast<std::uint8_t>(hex >> 8U),
            static_cast<std::uint8_t>(hex)};
}

namespace paper {
inline constexpr Colour outside = rgb(0xece8e0);
inline constexpr Colour ground = rgb(0xfdfcf9);
inline constexpr Colour ink = rgb(0x35302a);
inline constexpr Colour faint_ink = rgb(0x8f877a);
inline constexpr Colour zone = rgb(0xb89a5e);
inline constexpr Colour target = rgb(0x4d8c7a);
inline constexpr Colour pavement = rgb(0xd0cfcc);
inline constexpr Colour kerb = rgb(0xb4b2ad);
inline constexpr Colour crossing = rgb(0xe9e8e5);
inline constexpr Colour asphalt = rgb(0xc3c6cb);
inline constexpr Colour footway = rgb(0xf5f3ed); ///< beside drawn roads
inline constexpr Colour border = rgb(0xc8321e);
inline constexpr Colour foliage{127, 148, 99, 70};
inline constexpr Colour door = rgb(0x9c4a1a);
inline constexpr Colour ghost{110, 104, 96, 85};
inline constexpr Colour gauge = rgb(0x8a2d6b);
inline constexpr Colour measured{20, 18, 16, 150};
inline constexpr Colour goal = rgb(0x7a2f8f);
inline constexpr Colour goal_crossing = rgb(0xd08a00);
/// The surer a building is, the darker.
Colour building(Certainty certainty);
} // namespace paper

enum class Colouring : std::uint8_t { origin, speed, jam, direction, strategy, group };

/// A file of trajectories knows of no origins.
inline Colouring colouring_for(Colouring chosen, bool replayed)
{
    return replayed && chosen == Colouring::origin ? Colouring::direction : chosen;
}

struct Legend {
    struct Entry {
        Colour colour;
        std::string label;
        bool operator==(const Entry&) const = default;
    };
    std::string title;
    bool continuous = false; ///< the entries are evenly spaced stops of a ramp
    std::vector<Entry> entries;
    bool operator==(const Legend&) const = default;
};

/// Gives people their colours, from palettes that colour-blind readers can tell apart.
class CrowdColours {
public:
    CrowdColours(const Scene& layout, Colouring colouring);

    [[nodiscard]] Colour of(const Walker& walker) const;
    [[nodiscard]] const Legend& legend() const { return legend_; }

private:
    void colour_origins(const Scene& layout);

    Colouring colouring_;
    Legend legend_;
    std::vector<Colour> by_injector_;
    double top_speed_ = 2;
};

} // namespace ochlos::render
