#pragma once

#include <filesystem>

#include "study/site_maps.hpp"

namespace ochlos::studio {

/// As GeoTIFF, SVG, PDF, PNG or CSV, by the ending. Pictures need a QGuiApplication. Throws InputError.
void save_map(const study::SiteMap& map, const Georeference& place, const std::filesystem::path& path);

} // namespace ochlos::studio
