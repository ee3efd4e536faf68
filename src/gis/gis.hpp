// Other people's GIS and CAD files, in and out, through GDAL. Only local files are ever opened.
#pragma once

#include "import/plan.hpp"
#include "ochlos/raster.hpp"
#include "ochlos/trajectories.hpp"

namespace ochlos::gis {

/// By the ending, or for `.json` by the content.
bool names_plan(const std::filesystem::path& path);

struct ReadOptions {
    std::optional<std::string> crs = {}; ///< in place of the file's
    bool plain = false; ///< the coordinates are lengths, whatever the file says
    Georeference into = {}; ///< of a scene that it is to be added to
};

/// With roles guessed. Throws InputError.
import::Plan read_plan(const std::filesystem::path& path, const ReadOptions& options = {},
                       const import::Progress& progress = {});

struct Scan {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels; ///< red, green, blue and opacity, row by row from the top
};

/// Scaled down so that no side is longer than `most`. Throws InputError.
Scan read_scan(const std::filesystem::path& path, int most);

/// Makes a picture the scene's backdrop. One with a georeference lies where that says, and gives it to a scene that
/// is empty; the ground then fits it. Any other is laid over the ground. Returns whether it had one. Throws InputError.
bool set_backdrop(Scene& scene, const std::filesystem::path& path, std::optional<double> metres_a_pixel = {});

/// Writes GeoPackage or GeoJSON, by the ending. `tracks` may be null. Throws InputError.
void save_layers(const Scene& scene, const Trajectories* tracks, const std::filesystem::path& path);
void save_area(const Shape& area, const std::string& name, const Georeference& place,
               const std::filesystem::path& path);

/// Throws InputError.
void save_geotiff(const Raster& map, const Georeference& place, const std::filesystem::path& path);

} // namespace ochlos::gis
