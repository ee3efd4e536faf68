#include "studio/map_files.hpp"

#include "gis/gis.hpp"
#include "scene/files.hpp"
#include "studio/plot_painter.hpp"

namespace ochlos::studio {

void save_map(const study::SiteMap& map, const Georeference& place, const std::filesystem::path& path)
{
    const std::string ending = ending_of(path);
    ending == ".tif" || ending == ".tiff" ? gis::save_geotiff(map.raster, place, path)
    : ending == ".csv"                    ? write_file(path, map.csv())
                                          : save_plot(map.plot(), path);
}

} // namespace ochlos::studio
