// From GDAL's features to those of a plan.
#pragma once

#include "gis/gdal.hpp"
#include "import/plan.hpp"

namespace ochlos::gis {

/// Fills a plan's layers, within the limits.
class Collector {
public:
    explicit Collector(import::Plan& plan) : plan_(plan) {}

    /// Adds the geometry, which may be null, to the feature.
    void read(OGRGeometryH geometry, import::Feature& feature);
    [[nodiscard]] import::Feature read(OGRFeatureH row);
    /// To the layer of that name, which is returned. A feature without geometry is only counted.
    import::PlanLayer* add(const std::string& layer, import::Feature feature);
    /// Reads the texts in a code page unless they are UTF-8, and notes what was skipped.
    void finish();

private:
    import::Line line_of(OGRGeometryH geometry);

    import::Plan& plan_;
    std::map<std::string, std::size_t> indices_;
    std::size_t features_ = 0;
    std::size_t points_ = 0;
    std::size_t empty_ = 0;
};

} // namespace ochlos::gis
