#include "support/plans.hpp"

#include <sstream>

#include <fmt/format.h>

#include "ochlos/random.hpp"

namespace ochlos::test {

std::string dxf(const std::string& entities, const std::string& blocks, const std::string& layers, int unit)
{
    std::istringstream words(fmt::format(
        "0 SECTION 2 HEADER 9 $INSUNITS 70 {} 0 ENDSEC 0 SECTION 2 TABLES 0 TABLE 2 LAYER {} 0 ENDTAB 0 ENDSEC "
        "0 SECTION 2 BLOCKS {} 0 ENDSEC 0 SECTION 2 ENTITIES {} 0 ENDSEC 0 EOF",
        unit, layers, blocks, entities));
    std::string text;
    for (std::string word; words >> word;) {
        text += word + "\n";
    }
    return text;
}

std::string dxf_polyline(const std::string& layer, const std::vector<Vec2>& points, bool closed)
{
    std::string text = fmt::format(" 0 LWPOLYLINE 8 {} 90 {} 70 {:d} ", layer, points.size(), closed);
    std::ranges::for_each(points, [&](Vec2 p) { text += fmt::format("10 {} 20 {} ", p.x, p.y); });
    return text;
}

std::string dxf_line(const std::string& layer, Vec2 from, Vec2 to)
{
    return fmt::format(" 0 LINE 8 {} 10 {} 20 {} 11 {} 21 {} ", layer, from.x, from.y, to.x, to.y);
}

std::string town_in_degrees(int buildings)
{
    const int side = static_cast<int>(std::ceil(std::sqrt(buildings / 4.0)));
    std::vector<std::string> features;
    for (int i = 0; i < buildings; ++i) {
        Random block(1, Purpose("block"), static_cast<std::uint64_t>(i / 4));
        Random house(1, Purpose("house"), static_cast<std::uint64_t>(i));
        const Vec2 middle = Vec2{1.0 * (i / 4 % side), std::floor(i / (4.0 * side))} * 32;
        const Transform place{middle + Vec2{block.uniform(-2, 2), block.uniform(-2, 2)},
                              block.uniform(-8, 8) + 90 * (i % 4)};
        std::vector<std::string> corners;
        const Shape outline = place.apply(rectangle({-0.1, -0.1}, {house.uniform(8, 12), house.uniform(8, 12)}));
        for (const std::size_t corner : {0U, 1U, 2U, 3U, 0U}) {
            const Vec2 p = outline.parts[0].outline[corner];
            corners.push_back(fmt::format("[{:.8f},{:.8f}]", 22.72 + p.x / 88'270, 37.63 + p.y / 110'990));
        }
        features.push_back(fmt::format(
            R"({{"type":"Feature","properties":{{}},"geometry":{{"type":"Polygon","coordinates":[[{}]]}}}})",
            fmt::join(corners, ",")));
    }
    return fmt::format(R"({{"type":"FeatureCollection","features":[{}]}})", fmt::join(features, ",\n"));
}

} // namespace ochlos::test
