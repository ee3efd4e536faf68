#include "study/site_maps.hpp"

#include <fmt/format.h>

namespace ochlos::study {
namespace {

/// Rising, without signs and zeros.
std::vector<double> sizes_in(const Raster& raster)
{
    std::vector<double> sizes;
    for (const float value : raster.values) {
        if (std::abs(value) > 0) {
            sizes.push_back(std::abs(value));
        }
    }
    std::ranges::sort(sizes);
    return sizes;
}

/// The values between the classes.
std::vector<double> breaks_of(const SiteMap& map)
{
    std::vector<double> breaks;
    if (map.scale == SiteMap::Scale::rank) {
        const std::vector<double> sizes = sizes_in(map.raster);
        for (std::size_t i = 1; i < warm_colours.size() && !sizes.empty(); ++i) {
            breaks.push_back(std::stod(fmt::format("{:.3g}", sizes[sizes.size() * i / warm_colours.size()])));
        }
        breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
        return breaks;
    }
    const bool both_ways = map.scale == SiteMap::Scale::difference;
    const double step = round_step(std::max(map.top ? *map.top : usual_top(map.raster), 1e-3) / (both_ways ? 4 : 7));
    for (int i = both_ways ? -3 : 1; i <= (both_ways ? 3 : 6); ++i) {
        breaks.push_back(i * step);
    }
    return breaks;
}

} // namespace

double usual_top(const Raster& raster)
{
    const std::vector<double> sizes = sizes_in(raster);
    return sizes.empty() ? 1 : sizes[sizes.size() * 49 / 50];
}

Overlay SiteMap::overlay(Vec2 origin) const
{
    // Brewer's RdBu, from fewer to more.
    constexpr std::array<std::uint32_t, 8> opposed{0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0,
                                                   0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b};
    const std::vector<double> breaks = breaks_of(*this);
    const auto numeral = [](double value) { return fmt::format("{}{:g}", value < 0 ? "−" : "", std::abs(value)); };
    Overlay result{raster.title, {}};
    result.covers_ground = true;
    for (std::size_t i = 0; i <= breaks.size(); ++i) {
        const std::string label = breaks.empty()       ? ""
                                  : i == 0             ? "under " + numeral(breaks.front())
                                  : i == breaks.size() ? "over " + numeral(breaks.back())
                                                       : numeral(breaks[i - 1]) + " to " + numeral(breaks[i]);
        result.kinds.push_back({label, scale == Scale::difference ? opposed.at(i) : warm_colours.at(i)});
    }
    for (std::size_t i = 0; i < raster.values.size(); ++i) {
        if (!(std::abs(raster.values[i]) > 0)) {
            continue;
        }
        const auto kind =
            static_cast<std::uint8_t>(std::ranges::upper_bound(breaks, raster.values[i]) - breaks.begin());
        const Box box{raster.box_of(i).low - origin, raster.box_of(i).high - origin};
        if (Overlay::Patch* last = result.patches.empty() ? nullptr : &result.patches.back();
            last != nullptr && last->kind == kind && last->box.low.y == box.low.y && last->box.high.x == box.low.x) {
            last->box.high = box.high;
        } else {
            result.patches.push_back({box, kind, 0.85F});
        }
    }
    return result;
}

Plot SiteMap::plot() const
{
    Plot result{caption, "x, m", "y, m", {}, overlay(), walkable};
    for (const std::vector<Segment>& ring : rings_of(changed)) {
        Plot::Series outline{result.series.empty() ? "built in one variant" : "",
                             {ring.front().a},
                             Plot::Series::Kind::dashed,
                             ink_colour};
        std::ranges::transform(ring, std::back_inserter(outline.points), &Segment::b);
        result.series.push_back(std::move(outline));
    }
    return result;
}

std::string SiteMap::csv() const
{
    std::string text = "x,y,value\n";
    for (std::size_t i = 0; i < raster.values.size(); ++i) {
        if (const Vec2 at = raster.box_of(i).centre(); !std::isnan(raster.values[i])) {
            text += fmt::format("{:.3f},{:.3f},{:.6g}\n", at.x, at.y, raster.values[i]);
        }
    }
    return text;
}

Raster raster_of(const Survey& survey, Survey::Map::Kind kind)
{
    Raster raster{map_title(kind), survey.map.low, survey.map.cell, survey.map.columns};
    for (std::size_t i = 0; i < survey.map.cells.size(); ++i) {
        raster.values.push_back(static_cast<float>(survey.map_value(kind, i).value_or(Raster::none)));
    }
    return raster;
}

std::vector<SiteMap> visibility_maps(const World& world, std::optional<double> cell,
                                     const std::function<void(double)>& progress)
{
    const VisibilityMaps found = analyse_visibility(world, cell, progress);
    const auto map = [&](const char* file, const Raster& raster) {
        return SiteMap{file, fmt::format("{}, on cells of {:g} m", raster.title, raster.cell), raster,
                       SiteMap::Scale::rank, Transform{world.origin()}.apply(world.walkable())};
    };
    return {map("integration", found.integration), map("mean-depth", found.mean_depth),
            map("in-sight", found.in_sight)};
}

} // namespace ochlos::study
