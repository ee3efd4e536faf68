#include "gis/gis.hpp"
#include "gis/projection.hpp"

namespace ochlos::gis {

void save_geotiff(const Raster& map, const Georeference& place, const std::filesystem::path& path)
{
    Gdal gdal(path.string());
    const Projection projection(place);
    const Box own = map.box();
    std::array corners{own.low, own.high, Vec2{own.low.x, own.high.y}, Vec2{own.high.x, own.low.y}};
    projection.out_of_scene(corners);
    Box box;
    std::ranges::for_each(corners, [&](Vec2 corner) { box.include(corner); });
    const auto columns = static_cast<int>(map.columns);
    const auto rows = static_cast<int>(map.rows());
    const Vec2 pixel{box.size().x / columns, box.size().y / rows};

    // North is up in the file's system, so each of its pixels takes the value under its middle.
    std::vector<Vec2> middles;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            middles.push_back({box.low.x + (column + 0.5) * pixel.x, box.high.y - (row + 0.5) * pixel.y});
        }
    }
    projection.into_scene(middles);
    std::vector<float> values(middles.size());
    std::ranges::transform(middles, values.begin(), [&](Vec2 middle) { return map.at(middle); });

    const std::string name = gdal.in_memory(".tif");
    std::array<const char*, 2> options{"COMPRESS=DEFLATE", nullptr};
    Dataset data(GDALCreate(GDALGetDriverByName("GTiff"), name.c_str(), columns, rows, 1, GDT_Float32,
                            const_cast<char**>(options.data())));
    gdal.check(data != nullptr, "the map could not be made");
    std::array transform{box.low.x, pixel.x, 0.0, box.high.y, 0.0, -pixel.y};
    GDALSetGeoTransform(data.get(), transform.data());
    if (!place.crs.empty()) {
        GDALSetSpatialRef(data.get(), system_of(place.crs).get());
    }
    GDALRasterBandH band = GDALGetRasterBand(data.get(), 1);
    GDALSetDescription(band, map.title.c_str());
    GDALSetRasterNoDataValue(band, Raster::none);
    gdal.check(GDALRasterIO(band, GF_Write, 0, 0, columns, rows, values.data(), columns, rows, GDT_Float32, 0, 0) ==
                   CE_None,
               "the map could not be made");
    data.reset();
    gdal.store(name);
}

} // namespace ochlos::gis
