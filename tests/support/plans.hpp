// Drawings and GIS files, written for the tests.
#pragma once

#include <string>

#include "ochlos/geometry.hpp"

namespace ochlos::test {

/// Groups are given as words: "0 LINE 8 walls 10 0 20 0".
std::string dxf(const std::string& entities, const std::string& blocks = {}, const std::string& layers = {},
                int unit = 6);
std::string dxf_polyline(const std::string& layer, const std::vector<Vec2>& points, bool closed = true);
std::string dxf_line(const std::string& layer, Vec2 from, Vec2 to);

/// GeoJSON in degrees: blocks of four houses each, turned and with uneven streets between.
std::string town_in_degrees(int buildings);

} // namespace ochlos::test
