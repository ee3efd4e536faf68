// Between a scene's metres and a reference system. A `Gdal` must be held.
#pragma once

#include <span>

#include "gis/gdal.hpp"
#include "ochlos/scene.hpp"

namespace ochlos::gis {

/// From `EPSG:2100` or WKT. Throws InputError.
System system_of(const std::string& crs);
/// Its code if it has one, or else WKT. Empty for none, and for one that lies nowhere on the earth.
std::string name_of(OGRSpatialReferenceH system);

/// How to lay out a site round a point of a system: as it is if that is in true metres, and else projected.
Georeference frame_round(const std::string& crs, Vec2 middle);

class Projection {
public:
    /// To `crs`, or if that is empty to the scene's own system or unit.
    explicit Projection(const Georeference& scene, const std::string& crs = {});

    // These throw InputError for a point that the system does not cover.
    void into_scene(std::span<Vec2> points) const;
    void out_of_scene(std::span<Vec2> points) const;

private:
    using Conversion = std::unique_ptr<void, Destroyer<OCTDestroyCoordinateTransformation>>;

    Georeference scene_;
    Conversion in_;
    Conversion out_;
};

} // namespace ochlos::gis
