// Scanned plans.
#include <fmt/format.h>

#include "gis/gis.hpp"
#include "gis/projection.hpp"
#include "ochlos/limits.hpp"

namespace ochlos::gis {
namespace {

constexpr std::string_view damaged = "the picture is damaged; save it again as PNG, JPEG or TIFF";

Dataset open_scan(const Gdal& gdal, const std::filesystem::path& path)
{
    Dataset data = gdal.open(local_name(path), GDAL_OF_RASTER, {"PNG", "JPEG", "GTiff"});
    const std::int64_t pixels = std::int64_t{GDALGetRasterXSize(data.get())} * GDALGetRasterYSize(data.get());
    gdal.check(GDALGetRasterCount(data.get()) > 0, damaged);
    gdal.check(pixels <= limits::scan_pixels,
               fmt::format("the picture has more than the limit of {} pixels; scale it down", limits::scan_pixels));
    return data;
}

/// Levels of any depth as 0 to 255.
void read_band(const Gdal& gdal, GDALRasterBandH band, Scan& scan, std::initializer_list<std::size_t> channels)
{
    GDALColorTableH palette = GDALGetRasterColorTable(band);
    GDALRasterIOExtraArg how{};
    how.nVersion = RASTERIO_EXTRA_ARG_CURRENT_VERSION;
    how.eResampleAlg = palette != nullptr ? GRIORA_NearestNeighbour : GRIORA_Average;
    std::vector<float> levels(scan.pixels.size() / 4);
    gdal.check(GDALRasterIOEx(band, GF_Read, 0, 0, GDALGetRasterBandXSize(band), GDALGetRasterBandYSize(band),
                              levels.data(), scan.width, scan.height, GDT_Float32, 0, 0, &how) == CE_None,
               damaged);
    float top = 1;
    std::ranges::for_each(levels, [&](float level) { top = std::fmax(top, level); });
    const float scale = GDALGetRasterDataType(band) == GDT_Byte && top > 1 ? 1 : 255 / top;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const GDALColorEntry* colour =
            palette != nullptr ? GDALGetColorEntry(palette, static_cast<int>(levels[i])) : nullptr;
        if (colour != nullptr) {
            std::ranges::transform(std::array{colour->c1, colour->c2, colour->c3, colour->c4}, &scan.pixels[4 * i],
                                   [](short level) { return static_cast<std::uint8_t>(level); });
            continue;
        }
        for (const std::size_t channel : channels) {
            scan.pixels[4 * i + channel] =
                static_cast<std::uint8_t>(std::fmin(std::fmax(levels[i] * scale, 0.0F), 255.0F));
        }
    }
}

Backdrop laid_over(const Box& ground, Vec2 pixels, std::optional<double> scale)
{
    const Vec2 size = pixels * scale.value_or(std::min(ground.size().x / pixels.x, ground.size().y / pixels.y));
    return {{}, ground.low + Vec2{0, size.y}, {size.x, 0}, {0, -size.y}};
}

} // namespace

Scan read_scan(const std::filesystem::path& path, int most)
{
    const Gdal gdal(path.string());
    const Dataset data = open_scan(gdal, path);
    const Vec2 size{static_cast<double>(GDALGetRasterXSize(data.get())),
                    static_cast<double>(GDALGetRasterYSize(data.get()))};
    const Vec2 kept = size * std::min(1.0, most / std::max(size.x, size.y));
    Scan scan{
        std::max(static_cast<int>(std::lround(kept.x)), 1), std::max(static_cast<int>(std::lround(kept.y)), 1), {}};
    scan.pixels.assign(4 * static_cast<std::size_t>(scan.width) * static_cast<std::size_t>(scan.height), 255);
    const int bands = GDALGetRasterCount(data.get());
    for (int number = 1; number <= std::min(bands, 4); ++number) {
        GDALRasterBandH band = GDALGetRasterBand(data.get(), number);
        if (GDALGetRasterColorInterpretation(band) == GCI_AlphaBand) {
            read_band(gdal, band, scan, {3});
        } else if (number == 1 && bands < 3) {
            read_band(gdal, band, scan, {0, 1, 2});
        } else if (number <= 3 && bands >= 3) {
            read_band(gdal, band, scan, {static_cast<std::size_t>(number - 1)});
        }
    }
    return scan;
}

bool set_backdrop(Scene& scene, const std::filesystem::path& path, std::optional<double> metres_a_pixel)
{
    const Gdal gdal(path.string());
    const Dataset data = open_scan(gdal, path);
    const Vec2 pixels{static_cast<double>(GDALGetRasterXSize(data.get())),
                      static_cast<double>(GDALGetRasterYSize(data.get()))};
    std::array<double, 6> map{};
    std::string crs = name_of(GDALGetSpatialRef(data.get()));
    bool placed = GDALGetGeoTransform(data.get(), map.data()) == CE_None;
    if (!placed && GDALGetGCPCount(data.get()) > 1) {
        placed = GDALGCPsToGeoTransform(GDALGetGCPCount(data.get()), GDALGetGCPs(data.get()), map.data(), 1) != 0;
        crs = name_of(GDALGetGCPSpatialRef(data.get()));
    }
    const bool empty =
        scene.layers.empty() && scene.buildings.empty() && scene.targets.empty() && scene.injectors.empty();
    const Box ground = bounds(flatten(scene).ground);
    placed = placed && !metres_a_pixel;
    Backdrop backdrop = laid_over(ground, pixels, metres_a_pixel);
    if (placed) {
        const Vec2 corner{map[0], map[3]};
        std::array corners{corner, corner + Vec2{map[1], map[4]} * pixels.x, corner + Vec2{map[2], map[5]} * pixels.y};
        const Georeference own = crs.empty() ? Georeference{} : frame_round(crs, (corners[1] + corners[2]) / 2);
        scene.georeference = empty && !crs.empty() ? own : scene.georeference;
        const bool unrelated = scene.georeference.crs.empty() && !crs.empty();
        Projection(unrelated ? own : scene.georeference, crs).into_scene(corners);
        backdrop = {{}, corners[0], corners[1] - corners[0], corners[2] - corners[0]};
        if (!empty && !bounds(backdrop.outline()).overlaps(ground)) { // it keeps its size, and comes into view
            backdrop.corner += ground.centre() - bounds(backdrop.outline()).centre();
            placed = false;
        }
    }
    backdrop.file = local_name(path);
    scene.backdrop = backdrop.moved(scene.transform.inverse());
    scene.ground = empty ? scene.backdrop->outline() : scene.ground;
    return placed;
}

} // namespace ochlos::gis
