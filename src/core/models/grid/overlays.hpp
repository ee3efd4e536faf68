#pragma once

#include "models/grid/density_map.hpp"
#include "models/grid/direction_field.hpp"
#include "models/grid/groups.hpp"

namespace ochlos::grid {

std::vector<OverlayInfo> overlay_list();

struct OverlaySource {
    const Step& step;
    std::span<const Settings> settings; ///< by zone
    const CellMap& map;
    const DirectionField& field;
    const DensityMap& density;
};

Overlay draw_overlay(const OverlaySource& source, const OverlayRequest& request);

} // namespace ochlos::grid
