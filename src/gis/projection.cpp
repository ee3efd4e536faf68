#include "gis/projection.hpp"

#include <cpl_conv.h>
#include <fmt/format.h>

#include "scene/wording.hpp"

namespace ochlos::gis {
namespace {

constexpr const char* degrees = "EPSG:4326";

System blank_system()
{
    System system(OSRNewSpatialReference(nullptr));
    OSRSetAxisMappingStrategy(system.get(), OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

System centred_on(Vec2 centre)
{
    System system = blank_system();
    OSRSetWellKnownGeogCS(system.get(), "WGS84");
    OSRSetTM(system.get(), centre.y, centre.x, 1, 0, 0);
    return system;
}

void convert(OGRCoordinateTransformationH conversion, std::span<Vec2> points)
{
    if (conversion == nullptr || points.empty()) {
        return;
    }
    std::vector<double> x(points.size());
    std::vector<double> y(points.size());
    std::ranges::transform(points, x.begin(), &Vec2::x);
    std::ranges::transform(points, y.begin(), &Vec2::y);
    OCTTransform(conversion, static_cast<int>(points.size()), x.data(), y.data(), nullptr);
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!std::isfinite(x[i]) || !std::isfinite(y[i])) {
            throw InputError(fmt::format("the point ({}, {}) lies outside the reference system; give the true one with "
                                         "--crs, or for plain lengths --unit",
                                         points[i].x, points[i].y));
        }
        points[i] = {x[i], y[i]};
    }
}

} // namespace

System system_of(const std::string& crs)
{
    // Not through GDAL's reader of any text, which would take a file's name or an address.
    System system = blank_system();
    const std::size_t colon = crs.find(':');
    const bool coded =
        colon != std::string::npos && crs.size() < 40 && std::ranges::all_of(crs, [](char letter) {
            return letter == ':' || letter == '_' || std::isalnum(static_cast<unsigned char>(letter)) != 0;
        });
    std::string text = coded ? fmt::format("urn:ogc:def:crs:{}::{}", crs.substr(0, colon), crs.substr(colon + 1)) : crs;
    char* cursor = text.data();
    const OGRErr error = coded ? OSRSetFromUserInput(system.get(), cursor) : OSRImportFromWkt(system.get(), &cursor);
    if (error != OGRERR_NONE || name_of(system.get()).empty()) {
        throw InputError("unknown reference system " + in_quotes(crs) + "; expected a code such as EPSG:2100");
    }
    OSRSetAxisMappingStrategy(system.get(), OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

std::string name_of(OGRSpatialReferenceH system)
{
    if (system == nullptr || (OSRIsProjected(system) == 0 && OSRIsGeographic(system) == 0) ||
        std::string_view(OSRGetName(system) != nullptr ? OSRGetName(system) : "").starts_with("Undefined")) {
        return {};
    }
    const System flat(OSRClone(system));
    OSRDemoteTo2D(flat.get(), nullptr);
    const char* authority = OSRGetAuthorityName(flat.get(), nullptr);
    if (const char* code = OSRGetAuthorityCode(flat.get(), nullptr);
        authority != nullptr && code != nullptr && std::string_view(authority) == "EPSG") {
        return fmt::format("EPSG:{}", code);
    }
    char* wkt = nullptr;
    const std::array<const char*, 2> format{"FORMAT=WKT2", nullptr};
    OSRExportToWktEx(flat.get(), &wkt, format.data());
    std::string text = wkt != nullptr ? wkt : "";
    CPLFree(wkt);
    return text;
}

Georeference frame_round(const std::string& crs, Vec2 middle)
{
    std::array centre{middle};
    const bool projected = OSRIsProjected(system_of(crs).get()) != 0;
    Projection({crs}, degrees).out_of_scene(centre);
    if (!Box{{-180, -90}, {180, 90}}.contains(centre[0])) {
        throw InputError(fmt::format("the point ({}, {}) is no longitude and latitude; give the true system with "
                                     "--crs, or for plain lengths --unit",
                                     middle.x, middle.y));
    }
    Georeference frame{crs, Vec2{std::round(centre[0].x * 1e5), std::round(centre[0].y * 1e5)} / 1e5};
    if (projected) {
        // National grids and UTM are true enough. Web Mercator and feet are not.
        constexpr double step = 100;
        std::array cross{middle, middle + Vec2{step, 0}, middle + Vec2{0, step}};
        Projection(frame).into_scene(cross);
        const auto is_true = [&](Vec2 end) { return std::abs(length(end - cross[0]) / step - 1) < 0.002; };
        if (is_true(cross[1]) && is_true(cross[2])) {
            frame.centre.reset();
        }
    }
    return frame;
}

Projection::Projection(const Georeference& scene, const std::string& crs) : scene_(scene)
{
    const std::string& other = crs.empty() ? scene.crs : crs;
    if (scene.crs.empty() || (!scene.centre && other == scene.crs)) {
        return;
    }
    const System own = scene.centre ? centred_on(*scene.centre) : system_of(scene.crs);
    const System theirs = system_of(other);
    in_.reset(OCTNewCoordinateTransformation(theirs.get(), own.get()));
    out_.reset(OCTNewCoordinateTransformation(own.get(), theirs.get()));
    if (!in_ || !out_) {
        throw InputError("no projection is known for the reference system " + in_quotes(other));
    }
}

void Projection::into_scene(std::span<Vec2> points) const
{
    convert(in_.get(), points);
    std::ranges::for_each(points, [&](Vec2& p) { p = p * scene_.unit - scene_.shift; });
}

void Projection::out_of_scene(std::span<Vec2> points) const
{
    std::ranges::for_each(points, [&](Vec2& p) { p = (p + scene_.shift) / scene_.unit; });
    convert(out_.get(), points);
}

} // namespace ochlos::gis
