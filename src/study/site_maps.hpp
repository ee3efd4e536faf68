// Rasters with what is needed to show them.
#pragma once

#include "ochlos/sight.hpp"
#include "study/plots.hpp"

namespace ochlos::study {

struct SiteMap {
    /// Equal steps from zero; classes of equal area; or equal steps to either side of zero.
    enum class Scale : std::uint8_t { amount, rank, difference };

    std::string file; ///< a name without an ending, in which nothing of the user's stands
    std::string caption;
    Raster raster;
    Scale scale = Scale::amount;
    Shape walkable = {};
    std::optional<double> top = {}; ///< of the scale, so that maps can share one
    Shape changed = {}; ///< walkable in only one of two variants

    /// In coordinates relative to `origin`.
    [[nodiscard]] Overlay overlay(Vec2 origin = {}) const;
    [[nodiscard]] Plot plot() const;
    /// The middle and the value of each cell that has one.
    [[nodiscard]] std::string csv() const;
};

/// What all but a fiftieth of the values stay below, whatever their sign.
double usual_top(const Raster& raster);

Raster raster_of(const Survey& survey, Survey::Map::Kind kind);
std::vector<SiteMap> visibility_maps(const World& world, std::optional<double> cell,
                                     const std::function<void(double)>& progress);

} // namespace ochlos::study
