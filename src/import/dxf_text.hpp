// Readies a DXF file for GDAL, and notes what GDAL does not pass on: the unit, hidden layers and blocks.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ochlos::import {

struct PreparedDxf {
    std::string text; ///< in UTF-8, with splines as polylines, and without what is no part of the site
    std::optional<double> unit; ///< in metres
    std::set<std::string> hidden_layers; ///< in lower case
    std::map<std::string, std::string> block_layers; ///< of each insertion, by the handle that its parts will have
    std::vector<std::string> notes;
};

/// Throws InputError for a file that is damaged or would be too large.
PreparedDxf prepare_dxf(std::string_view bytes, const std::string& file);

} // namespace ochlos::import
