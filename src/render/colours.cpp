#include "render/colours.hpp"

#include <array>
#include <map>

namespace ochlos::render {
namespace {

// Okabe and Ito's palette, without its yellow, which is lost on white.
constexpr Colour blue = rgb(0x0072b2);
constexpr Colour vermilion = rgb(0xd55e00);
constexpr Colour orange = rgb(0xe69f00);
constexpr Colour sky = rgb(0x56b4e9);
constexpr Colour black = rgb(0x222222);
constexpr Colour grey = rgb(0x9a9a9a);
constexpr std::array origins{blue, vermilion, rgb(0x009e73), orange, rgb(0xcc79a7), sky, black};

// Five stops of Smith and van der Walt's viridis.
constexpr std::array ramp{rgb(0x440154), rgb(0x3b528b), rgb(0x21918c), rgb(0x5ec962), rgb(0xfde725)};

Colour on_ramp(double share)
{
    const double position = std::clamp(share, 0.0, 0.9999) * (ramp.size() - 1);
    const auto stop = static_cast<std::size_t>(position);
    const auto blend = [&](std::uint8_t Colour::*channel) {
        return static_cast<std::uint8_t>(
            std::lerp(ramp[stop].*channel, ramp[stop + 1].*channel, position - std::floor(position)));
    };
    return {blend(&Colour::red), blend(&Colour::green), blend(&Colour::blue)};
}

Colour jam_colour(const Walker& walker)
{
    constexpr float flowing = 0.6F;
    constexpr float queueing = 0.25F;
    if (walker.activity == Activity::staying || walker.activity == Activity::stuck) {
        return walker.activity == Activity::stuck ? black : grey;
    }
    return walker.pace >= flowing ? sky : walker.pace >= queueing ? orange : vermilion;
}

constexpr std::array compass{vermilion, rgb(0x009e73), blue, rgb(0xcc79a7)}; // east, north, west, south

Colour strategy_colour(float strategy) { return strategy < -0.5F ? blue : strategy > 0.5F ? vermilion : grey; }

} // namespace

Colour paper::building(Certainty certainty)
{
    switch (certainty) {
    case Certainty::attested: return rgb(0x9c9181);
    case Certainty::conjecture: return rgb(0xdcd5c7);
    case Certainty::inferred:
    case Certainty::unstated: break;
    }
    return rgb(0xbfb5a4);
}

CrowdColours::CrowdColours(const Scene& layout, Colouring colouring) : colouring_(colouring)
{
    if (colouring == Colouring::origin) {
        colour_origins(layout);
    } else if (colouring == Colouring::jam) {
        legend_ = {"Progress, of free speed",
                   false,
                   {{sky, "flowing, over 60%"},
                    {orange, "queueing"},
                    {vermilion, "jammed, under 25%"},
                    {black, "stuck"},
                    {grey, "staying"}}};
    } else if (colouring == Colouring::direction) {
        legend_ = {"Facing",
                   false,
                   {{compass[0], "east"}, {compass[1], "north"}, {compass[2], "west"}, {compass[3], "south"}}};
    } else if (colouring == Colouring::strategy) {
        legend_ = {"Strategy",
                   false,
                   {{strategy_colour(-1), "slow"}, {strategy_colour(0), "classical"}, {strategy_colour(1), "fast"}}};
    } else if (colouring == Colouring::group) {
        legend_ = {"Company", false, {{grey, "alone"}, {origins[0], "one group"}, {origins[1], "another"}}};
    } else {
        for (const Injector& injector : layout.injectors) {
            top_speed_ = std::max(top_speed_, injector.speed ? 2 * std::ceil(injector.speed->mean * 0.6) : 0);
        }
        legend_ = {"Speed, m/s", true, {}};
        for (const Colour stop : ramp) {
            legend_.entries.push_back({stop, ""});
        }
        for (const std::size_t stop : {0U, 2U, 4U}) {
            legend_.entries[stop].label = std::to_string(std::lround(top_speed_ * static_cast<double>(stop) / 4));
        }
    }
}

/// Injectors of one name are one origin. Past the palette's length they share grey, so that no colour means two things.
void CrowdColours::colour_origins(const Scene& layout)
{
    legend_.title = "Origin";
    std::map<std::string, Colour> known;
    for (const Injector& injector : layout.injectors) {
        const std::string name =
            injector.name.empty() ? "injector " + std::to_string(by_injector_.size() + 1) : injector.name;
        const std::size_t next = known.size();
        const auto [entry, fresh] = known.try_emplace(name, next < origins.size() ? origins[next] : grey);
        if (fresh && next <= origins.size()) {
            legend_.entries.push_back({entry->second, name});
        } else if (fresh) {
            legend_.entries.back().label = "others";
        }
        by_injector_.push_back(entry->second);
    }
}

Colour CrowdColours::of(const Walker& walker) const
{
    switch (colouring_) {
    case Colouring::speed: return on_ramp(length(walker.velocity) / top_speed_);
    case Colouring::jam: return jam_colour(walker);
    case Colouring::direction: return compass.at(compass_point(walker.heading));
    case Colouring::strategy: return strategy_colour(walker.strategy);
    case Colouring::group: return walker.group == 0 ? grey : origins.at(walker.group % origins.size());
    case Colouring::origin: break;
    }
    return walker.injector < by_injector_.size() ? by_injector_[walker.injector] : grey;
}

} // namespace ochlos::render
