#include "gis/layers.hpp"

#include <fmt/format.h>

#include "import/encoding.hpp"
#include "ochlos/limits.hpp"
#include "scene/files.hpp"

namespace ochlos::gis {

import::Line Collector::line_of(OGRGeometryH geometry)
{
    import::Line line(static_cast<std::size_t>(OGR_G_GetPointCount(geometry)));
    points_ += line.size();
    if (points_ > limits::plan_points) {
        throw InputError(
            fmt::format("it has more than the limit of {} points; export only the site", limits::plan_points),
            plan_.file);
    }
    if (!line.empty()) {
        OGR_G_GetPoints(geometry, &line[0].x, sizeof(Vec2), &line[0].y, sizeof(Vec2), nullptr, 0);
    }
    for (const Vec2 p : line) {
        if (!(std::abs(p.x) < 1e12 && std::abs(p.y) < 1e12)) {
            throw InputError(fmt::format("feature {} has the point ({}, {}); remove it", features_ + 1, p.x, p.y),
                             plan_.file);
        }
    }
    return line;
}

void Collector::read(OGRGeometryH geometry, import::Feature& feature)
{
    if (geometry == nullptr || OGR_G_IsEmpty(geometry) != 0) {
        return;
    }
    const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
    const int parts = OGR_G_GetGeometryCount(geometry);
    if (type == wkbPoint) {
        feature.points.push_back(line_of(geometry).at(0));
    } else if (type == wkbLineString) {
        feature.lines.push_back(line_of(geometry));
    } else if (type == wkbPolygon || type == wkbTriangle) {
        Polygon part{line_of(OGR_G_GetGeometryRef(geometry, 0))};
        for (int i = 1; i < parts; ++i) {
            part.holes.push_back(line_of(OGR_G_GetGeometryRef(geometry, i)));
        }
        feature.area.parts.push_back(std::move(part));
    } else if (OGR_GT_IsNonLinear(type) != 0) {
        read(Geometry(OGR_G_GetLinearGeometry(geometry, 1, nullptr)).get(), feature);
    } else {
        for (int i = 0; i < parts; ++i) {
            read(OGR_G_GetGeometryRef(geometry, i), feature);
        }
    }
}

import::Feature Collector::read(OGRFeatureH row)
{
    import::Feature feature;
    read(OGR_F_GetGeometryRef(row), feature);
    for (int i = 0; i < OGR_F_GetFieldCount(row); ++i) {
        if (OGR_F_IsFieldSetAndNotNull(row, i) != 0) {
            feature.fields.emplace(lower_case(OGR_Fld_GetNameRef(OGR_F_GetFieldDefnRef(row, i))),
                                   OGR_F_GetFieldAsString(row, i));
        }
    }
    return feature;
}

import::PlanLayer* Collector::add(const std::string& layer, import::Feature feature)
{
    if (++features_ > limits::plan_features) {
        throw InputError(
            fmt::format("it has more than the limit of {} features; export only the site", limits::plan_features),
            plan_.file);
    }
    if (feature.box().empty()) {
        ++empty_;
        return nullptr;
    }
    const auto [entry, fresh] = indices_.try_emplace(lower_case(layer), plan_.layers.size());
    if (fresh) {
        plan_.layers.push_back({layer});
    }
    plan_.layers[entry->second].features.push_back(std::move(feature));
    return &plan_.layers[entry->second];
}

void Collector::finish()
{
    if (empty_ > 0) {
        plan_.notes.push_back(fmt::format("skipped features without a shape: {}", empty_));
    }
    std::string foreign;
    const auto sample = [&](const std::string& text) { foreign += import::is_utf8(text) ? "" : text + " "; };
    for (const import::PlanLayer& layer : plan_.layers) {
        sample(layer.name);
        for (const import::Feature& feature : layer.features) {
            std::ranges::for_each(feature.fields, [&](const auto& field) { sample(field.first + " " + field.second); });
        }
    }
    if (foreign.empty()) {
        return;
    }
    const std::string code_page = import::likely_code_page(foreign);
    plan_.notes.push_back("the file does not name its encoding, so its text was read as Windows-" +
                          code_page.substr(2));
    for (import::PlanLayer& layer : plan_.layers) {
        layer.name = import::to_utf8(layer.name, code_page);
        for (import::Feature& feature : layer.features) {
            for (const auto& [key, value] : std::exchange(feature.fields, {})) {
                feature.fields[import::to_utf8(key, code_page)] = import::to_utf8(value, code_page);
            }
        }
    }
}

} // namespace ochlos::gis
