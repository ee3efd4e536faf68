// The scene and the tracks as GIS layers. docs/exporting.md lists the fields.
#include <variant>

#include <fmt/format.h>

#include "gis/gis.hpp"
#include "gis/projection.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"

namespace ochlos::gis {
namespace {

using import::Role;

struct Entry {
    Shape area = {};
    std::vector<Vec2> line = {};
    std::vector<std::pair<std::string, std::variant<std::string, double>>> fields = {};

    void set(const std::string& key, std::string_view text)
    {
        if (!text.empty()) {
            fields.emplace_back(key, std::string(text));
        }
    }
    template <class Number> void set(const std::string& key, std::optional<Number> number)
    {
        if (number) {
            fields.emplace_back(key, static_cast<double>(*number));
        }
    }
};

using Tables = std::vector<std::pair<std::string, std::vector<Entry>>>;

void describe(const Building& building, Entry& entry)
{
    entry.area = building.outline;
    entry.set("height", building.height);
    entry.set("ochlos_kind", to_string(building.kind));
    entry.set("ochlos_front", building.front);
    entry.set("ochlos_columns", building.columns);
}

void describe(const Injector& injector, Entry& entry)
{
    entry.area = injector.area;
    entry.set("count", injector.count);
    entry.set("rate", injector.rate);
    entry.set("start", std::optional(injector.start));
    std::vector<std::string> routes(injector.routes.size());
    std::ranges::transform(injector.routes, routes.begin(),
                           [](const Route& route) { return fmt::format("{}", fmt::join(route.targets, " > ")); });
    entry.set("routes", fmt::format("{}", fmt::join(routes, " | ")));
}

template <class Kind> void describe(const Kind& node, Entry& entry)
{
    if constexpr (requires { node.area; }) {
        entry.area = node.area;
    }
    if constexpr (requires { node.line; }) {
        entry.line = node.line;
    }
    if constexpr (requires { node.width; }) {
        entry.set("width", std::optional(node.width));
    }
    if constexpr (requires { node.avoid; }) {
        entry.set("avoid", std::optional(node.avoid));
    }
    if constexpr (requires { node.open; }) {
        entry.set("open", std::optional(node.open));
    }
    if constexpr (requires { node.stay; }) {
        entry.set("stay", node.stay ? std::optional(node.stay->mean) : std::nullopt);
    }
}

Tables tables_of(const Scene& flat)
{
    Tables tables;
    const auto add = [&](Role role, const auto& nodes) {
        for (const auto& node : nodes) {
            Entry entry;
            entry.set("role", to_string(role));
            entry.set("name", node.name);
            entry.set("description", node.description);
            entry.set("certainty", to_string(node.certainty));
            describe(node, entry);
            const std::string name = role == Role::gauges && entry.area.empty() ? "gauge lines" : to_string(role);
            const auto table = std::ranges::find(tables, name, &Tables::value_type::first);
            (table != tables.end() ? *table : tables.emplace_back(name, std::vector<Entry>{}))
                .second.push_back(std::move(entry));
        }
    };
    Pavement ground;
    ground.name = flat.name;
    ground.area = flat.ground;
    add(Role::ground, std::array{ground});
    if (flat.georeference.crs.empty()) {
        tables[0].second[0].set("ochlos_unit", std::optional(flat.georeference.unit));
    }
    add(Role::buildings, flat.buildings);
    add(Role::zones, flat.zones);
    add(Role::targets, flat.targets);
    add(Role::sources, flat.injectors);
    add(Role::gauges, flat.measurements);
    add(Role::doors, flat.doors);
    add(Role::roads, flat.roads);
    add(Role::pavements, flat.pavements);
    add(Role::crosswalks, flat.crosswalks);
    add(Role::borders, flat.borders);
    return tables;
}

std::vector<Entry> entries_of(const Trajectories& tracks)
{
    std::vector<Entry> entries;
    for (const Track& track : tracks.tracks) {
        Entry& entry = entries.emplace_back();
        double metres = 0;
        for (const Sample& sample : track.samples) {
            metres += entry.line.empty() ? 0 : length(sample.at - entry.line.back());
            entry.line.push_back(sample.at);
        }
        entry.line.resize(std::max<std::size_t>(entry.line.size(), 2), entry.line.back());
        entry.set("role", "tracks");
        entry.set("person", std::optional(track.id));
        entry.set("start", std::optional(static_cast<double>(track.samples.front().frame) / tracks.fps));
        entry.set("end", std::optional(static_cast<double>(track.samples.back().frame) / tracks.fps));
        entry.set("metres", std::optional(std::round(100 * metres) / 100));
    }
    return entries;
}

class Writer {
public:
    Writer(const Georeference& place, const std::filesystem::path& path)
        : gdal_(path.string()), package_(is_package(path)),
          // GeoJSON can name a system only by its code.
          crs_(package_ || place.crs.empty() || place.crs.starts_with("EPSG:") ? place.crs : "EPSG:4326"),
          projection_(place, crs_)
    {
    }

    void write(const Tables& tables)
    {
        const std::string name = gdal_.in_memory(package_ ? ".gpkg" : ".geojson");
        data_.reset(GDALCreate(GDALGetDriverByName(package_ ? "GPKG" : "GeoJSON"), name.c_str(), 0, 0, 0, GDT_Unknown,
                               nullptr));
        gdal_.check(data_ != nullptr, failure);
        std::vector<Entry> all;
        for (const auto& [table, entries] : tables) {
            package_ ? write(table, entries) : void(std::ranges::copy(entries, std::back_inserter(all)));
        }
        if (!package_) {
            write("site", all);
        }
        data_.reset();
        gdal_.store(name);
    }

private:
    static constexpr std::string_view failure = "the layers could not be written";

    static bool is_package(const std::filesystem::path& path)
    {
        const std::string ending = ending_of(path);
        return ending == ".gpkg" ||
               (ending == ".geojson"
                    ? false
                    : throw InputError(unknown("ending", ending, {".gpkg", ".geojson"}), path.string()));
    }

    [[nodiscard]] OGRGeometryH geometry_of(std::vector<Vec2> points, OGRwkbGeometryType type) const
    {
        projection_.out_of_scene(points);
        OGRGeometryH line = OGR_G_CreateGeometry(type);
        std::ranges::for_each(points, [&](Vec2 p) { OGR_G_AddPoint_2D(line, p.x, p.y); });
        return line;
    }

    [[nodiscard]] Geometry geometry_of(const Entry& entry) const
    {
        if (entry.area.empty()) {
            return Geometry(geometry_of(entry.line, wkbLineString));
        }
        Geometry whole(OGR_G_CreateGeometry(wkbMultiPolygon));
        for (const Polygon& part : entry.area.parts) {
            Geometry polygon(OGR_G_CreateGeometry(wkbPolygon));
            const auto add = [&](Ring ring, bool outer) {
                if ((signed_area(ring) > 0) != outer) {
                    std::ranges::reverse(ring);
                }
                OGR_G_AddGeometryDirectly(polygon.get(), geometry_of(ring, wkbLinearRing));
            };
            add(part.outline, true);
            std::ranges::for_each(part.holes, [&](const Ring& hole) { add(hole, false); });
            OGR_G_CloseRings(polygon.get());
            OGR_G_AddGeometryDirectly(whole.get(), polygon.release());
        }
        return whole;
    }

    static void add_fields(OGRLayerH layer, const Entry& entry)
    {
        for (const auto& [key, value] : entry.fields) {
            if (OGR_L_FindFieldIndex(layer, key.c_str(), 1) < 0) {
                OGRFieldDefnH field = OGR_Fld_Create(key.c_str(), value.index() == 0 ? OFTString : OFTReal);
                OGR_L_CreateField(layer, field, 0);
                OGR_Fld_Destroy(field);
            }
        }
    }

    void write(const std::string& table, const std::vector<Entry>& entries)
    {
        if (entries.empty()) {
            return;
        }
        const bool in_degrees = !crs_.empty() && OSRIsGeographic(system_of(crs_).get()) != 0;
        std::array<const char*, 2> options{package_     ? nullptr
                                           : in_degrees ? "COORDINATE_PRECISION=9"
                                                        : "COORDINATE_PRECISION=4",
                                           nullptr};
        System system =
            crs_.empty() ? System(package_ ? OSRNewSpatialReference(R"(LOCAL_CS["Undefined Cartesian SRS"])") : nullptr)
                         : system_of(crs_);
        const OGRwkbGeometryType type = !package_                 ? wkbUnknown
                                        : entries[0].area.empty() ? wkbLineString
                                                                  : wkbMultiPolygon;
        OGRLayerH layer =
            GDALDatasetCreateLayer(data_.get(), table.c_str(), system.get(), type, const_cast<char**>(options.data()));
        gdal_.check(layer != nullptr, failure);
        std::ranges::for_each(entries, [&](const Entry& entry) { add_fields(layer, entry); });
        gdal_.check(OGR_L_StartTransaction(layer) == OGRERR_NONE, failure);
        for (const Entry& entry : entries) {
            const Row row(OGR_F_Create(OGR_L_GetLayerDefn(layer)));
            for (const auto& [key, value] : entry.fields) {
                const int index = OGR_F_GetFieldIndex(row.get(), key.c_str());
                value.index() == 0 ? OGR_F_SetFieldString(row.get(), index, std::get<0>(value).c_str())
                                   : OGR_F_SetFieldDouble(row.get(), index, std::get<1>(value));
            }
            OGR_F_SetGeometryDirectly(row.get(), geometry_of(entry).release());
            gdal_.check(OGR_L_CreateFeature(layer, row.get()) == OGRERR_NONE, failure);
        }
        gdal_.check(OGR_L_CommitTransaction(layer) == OGRERR_NONE, failure);
    }

    Gdal gdal_;
    bool package_;
    std::string crs_;
    Projection projection_;
    Dataset data_;
};

} // namespace

void save_layers(const Scene& scene, const Trajectories* tracks, const std::filesystem::path& path)
{
    Tables tables = tables_of(flatten(scene));
    if (tracks != nullptr) {
        tables.emplace_back("tracks", entries_of(*tracks));
    }
    Writer(scene.georeference, path).write(tables);
}

void save_area(const Shape& area, const std::string& name, const Georeference& place, const std::filesystem::path& path)
{
    Writer(place, path).write({{name, {Entry{area, {}, {{"name", name}, {"area", ochlos::area(area)}}}}}});
}

} // namespace ochlos::gis
