// What is special to each format of plan.
#include <fstream>

#include <fmt/format.h>

#include "gis/gis.hpp"
#include "gis/layers.hpp"
#include "gis/projection.hpp"
#include "import/dxf_text.hpp"
#include "import/encoding.hpp"
#include "ochlos/limits.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"

namespace ochlos::gis {
namespace {

using import::Feature;
using import::Role;

const std::vector<std::string> endings{".geojson", ".shp", ".gpkg", ".kml", ".kmz", ".dxf", ".osm", ".pbf", ".wkt"};

constexpr std::string_view damaged = "the file is damaged; export it again from the program that made it";

/// Only buildings are asked of GDAL's reader.
constexpr std::string_view osm_settings = R"(closed_ways_are_polygons=building
attribute_name_laundering=no
[points]
other_tags=no
[lines]
other_tags=no
[multipolygons]
osm_id=yes
attributes=name,building,height,building:levels
other_tags=no
[multilinestrings]
other_tags=no
[other_relations]
other_tags=no
)";

class PlanReader {
public:
    PlanReader(const std::filesystem::path& path, const import::Progress& progress)
        : path_(path), name_(local_name(path)), progress_(progress), gdal_(path.string()), plan_{path.string()}
    {
    }

    import::Plan read(const ReadOptions& options)
    {
        if (std::filesystem::file_size(name_) > limits::file_bytes) {
            throw InputError(fmt::format("the file is larger than the limit of {} MiB; export only the site",
                                         limits::file_bytes >> 20U),
                             plan_.file);
        }
        read_by_ending(ending_of(path_));
        collector_.finish();
        std::ranges::copy(gdal_.warnings(), std::back_inserter(plan_.notes));
        if (plan_.layers.empty()) {
            throw InputError("the file holds no shapes; check that it is the right one", plan_.file);
        }
        import::guess_roles(plan_);
        project(options);
        return std::move(plan_);
    }

private:
    void read_by_ending(const std::string& ending)
    {
        if (ending == ".dxf") {
            read_dxf();
        } else if (ending == ".osm" || ending == ".pbf") {
            read_osm(ending == ".osm" ? gdal_.in_memory(ending, xml()) : name_);
        } else if (ending == ".wkt") {
            read_wkt(text());
        } else if (ending == ".geojson" || ending == ".json") {
            read_layers(gdal_.open(gdal_.in_memory(".geojson", text()), GDAL_OF_VECTOR, {"GeoJSON"}), true);
        } else if (ending == ".kml" || ending == ".kmz") {
            const char* driver = GDALGetDriverByName("LIBKML") != nullptr ? "LIBKML" : "KML";
            read_layers(gdal_.open(gdal_.in_memory(ending, ending == ".kml" ? xml() : read_file(path_)), GDAL_OF_VECTOR,
                                   {driver}),
                        true);
        } else if (ending == ".shp") {
            read_layers(open_shapefile(), false);
        } else if (ending == ".gpkg") {
            read_layers(gdal_.open(name_, GDAL_OF_VECTOR, {"GPKG"}), false);
        } else {
            throw InputError(fmt::format("Ochlos does not read {} files; export the plan as one of {}",
                                         in_quotes(ending), fmt::join(endings, ", ")),
                             plan_.file);
        }
    }

    [[nodiscard]] std::string text() const { return import::to_utf8(decode_text(read_file(path_), plan_.file)); }

    /// Without the declaration, whose encoding no longer holds.
    [[nodiscard]] std::string xml() const
    {
        std::string all = text();
        const std::size_t end = all.find("?>");
        return all.find("<?xml") < end && end < 200 ? R"(<?xml version="1.0" encoding="UTF-8")" + all.substr(end) : all;
    }

    /// Programs mark a table as Western when they do not know better.
    Dataset open_shapefile()
    {
        Dataset data = gdal_.open(name_, GDAL_OF_VECTOR, {"ESRI Shapefile"});
        const auto stated = [&](const char* key) {
            const char* value = GDALGetMetadataItem(GDALDatasetGetLayer(data.get(), 0), key, "SHAPEFILE");
            return std::string(value != nullptr ? value : "");
        };
        const std::string marked = stated("ENCODING_FROM_LDID");
        const bool trusted =
            !stated("ENCODING_FROM_CPG").empty() || (!marked.empty() && marked != "ISO-8859-1" && marked != "CP1252");
        return trusted ? std::move(data) : gdal_.open(name_, GDAL_OF_VECTOR, {"ESRI Shapefile"}, {"ENCODING="});
    }

    template <class Take> void each_row(const Dataset& data, Take take)
    {
        OGRLayerH layer = nullptr;
        double share = 0;
        // Only a streaming reader knows how far it is without reading everything twice.
        const bool streamed = GDALDatasetTestCapability(data.get(), ODsCRandomLayerRead) != 0;
        for (std::size_t count = 0;; ++count) {
            const Row row(GDALDatasetGetNextFeature(data.get(), &layer, streamed ? &share : nullptr, nullptr, nullptr));
            gdal_.check(true, damaged);
            if (!row) {
                return;
            }
            if (progress_ && count % 256 == 0) {
                progress_(streamed ? std::max(share, 0.0)
                                   : static_cast<double>(count) / (static_cast<double>(count) + 20'000));
            }
            take(layer, row.get());
        }
    }

    /// `nameless`: GDAL calls a layer without a name after the file in memory.
    void read_layers(const Dataset& data, bool nameless)
    {
        std::map<OGRLayerH, std::string> systems;
        each_row(data, [&](OGRLayerH layer, OGRFeatureH row) {
            if (OGR_F_GetGeomFieldCount(row) == 0) {
                return;
            }
            if (const auto [entry, fresh] = systems.try_emplace(layer); fresh) {
                entry->second = name_of(OGR_L_GetSpatialRef(layer));
                crs_ = crs_.empty() ? entry->second : crs_;
            }
            Feature feature = collector_.read(row);
            if (const std::string& crs = systems[layer]; !crs.empty() && crs != crs_) {
                const Projection& projection = conversions_.try_emplace(crs, Georeference{crs_}, crs).first->second;
                feature.for_each_line([&](import::Line& line) { projection.into_scene(line); });
            }
            if (OGREnvelope3D box;
                feature.field({"extrude"}) == "1" && feature.field({"altitudemode"}) == "relativeToGround") {
                OGR_G_GetEnvelope3D(OGR_F_GetGeometryRef(row), &box);
                feature.fields.try_emplace("height", std::to_string(box.MaxZ));
            }
            const std::string name = OGR_L_GetName(layer);
            sort_into_layer(nameless && name == "1" ? path_.stem().string() : name, std::move(feature));
        });
    }

    /// One file may hold everything, with a field that says what each feature is.
    void sort_into_layer(std::string layer, Feature feature)
    {
        const std::string role = feature.field({"role"});
        const auto exact = std::ranges::find(import::role_names(), role);
        for (const std::string& group :
             {feature.field({"layer"}), feature.field({"type", "kind", "class", "category"}), role}) {
            const bool telling = group == role || group == feature.field({"layer"}) || import::role_suggested_by(group);
            layer = !group.empty() && telling ? group : layer;
        }
        if (const auto unit = feature.number({"ochlos_unit"}); unit > 0.0) { // GeoJSON cannot say that it has no system
            plain_ = true;
            plan_.georeference.unit = *unit;
        }
        const bool hidden = feature.field({"visibility"}) == "0";
        if (import::PlanLayer* added = collector_.add(hidden ? layer + " (hidden)" : layer, std::move(feature))) {
            added->hidden = hidden;
            added->role = exact != import::role_names().end() ? static_cast<Role>(exact - import::role_names().begin())
                                                              : added->role;
        }
    }

    void read_dxf()
    {
        import::PreparedDxf dxf = import::prepare_dxf(read_file(path_), plan_.file);
        plan_.is_drawing = true;
        plan_.georeference.unit = dxf.unit.value_or(1);
        plan_.notes = dxf.notes;
        if (!dxf.unit) {
            plan_.notes.emplace_back("the drawing states no unit; unless --unit gives one, it is read as metres");
        }
        const auto hidden = [&](const std::string& layer) { return dxf.hidden_layers.contains(lower_case(layer)); };
        each_row(gdal_.open(gdal_.in_memory(".dxf", std::move(dxf.text)), GDAL_OF_VECTOR, {"DXF"}),
                 [&](OGRLayerH, OGRFeatureH row) {
                     Feature feature = collector_.read(row);
                     std::string layer = feature.field({"layer"});
                     // A block on layer 0 only groups things, which keep their own layers.
                     const auto block = dxf.block_layers.find(feature.field({"entityhandle"}));
                     if (block != dxf.block_layers.end() && block->second != "0" && !hidden(layer)) {
                         layer = block->second;
                         feature.in_block = true;
                     }
                     std::erase_if(feature.fields, [](const auto& field) { return field.first != "text"; });
                     if (import::PlanLayer* added = collector_.add(layer.empty() ? "0" : layer, std::move(feature))) {
                         added->hidden = hidden(layer);
                     }
                 });
    }

    void read_osm(const std::string& name)
    {
        const std::string settings = "CONFIG_FILE=" + gdal_.in_memory(".ini", std::string(osm_settings));
        const Dataset data = gdal_.open(name, GDAL_OF_VECTOR, {"OSM"}, {settings.c_str()});
        crs_ = "EPSG:4326";
        plan_.credit = "© OpenStreetMap contributors, under the Open Database License";
        each_row(data, [&](OGRLayerH layer, OGRFeatureH row) {
            if (std::string_view(OGR_L_GetName(layer)) == "multipolygons") {
                if (Feature feature = collector_.read(row);
                    !feature.field({"building"}).empty() && feature.field({"building"}) != "no") {
                    collector_.add("buildings", std::move(feature));
                }
            }
        });
        if (OGREnvelope box; OGR_L_GetExtent(GDALDatasetGetLayer(data.get(), 0), &box, 0) == OGRERR_NONE) {
            collector_.add("bounds", {rectangle({box.MinX, box.MinY}, {box.MaxX, box.MaxY})})->role = Role::ground;
        }
    }

    void read_wkt(std::string all)
    {
        constexpr const char* space = " \t\r\n;,\"";
        std::size_t at = all.find_first_not_of(space);
        if (const std::size_t end = all.find(';'); at < end && end < 40 && lower_case(all.substr(at, 5)) == "srid=") {
            crs_ = "EPSG:" + all.substr(at + 5, end - at - 5);
            at = all.find_first_not_of(space, end);
        }
        const std::string original = all;
        std::ranges::replace_if(
            all, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
        while (at != std::string::npos) {
            char* cursor = &all[at];
            OGRGeometryH read = nullptr;
            const OGRErr error = OGR_G_CreateFromWkt(&cursor, nullptr, &read);
            const Geometry geometry(read);
            if (error != OGRERR_NONE || cursor == &all[at]) {
                const auto line = static_cast<int>(std::ranges::count(original.substr(0, at), '\n'));
                throw InputError(
                    "expected well-known text with decimal points, such as POLYGON ((0 0, 9 0, 9 5, 0 0)), and found " +
                        in_quotes(all.substr(at, 60)) + ". Check its brackets",
                    plan_.file, {line + 1, 1});
            }
            take_wkt(read);
            at = all.find_first_not_of(space, static_cast<std::size_t>(cursor - all.data()));
        }
    }

    /// JuPedSim writes five collections in one.
    void take_wkt(OGRGeometryH whole)
    {
        const auto is_collection = [](OGRGeometryH one) {
            return OGR_GT_Flatten(OGR_G_GetGeometryType(one)) == wkbGeometryCollection;
        };
        const auto parts_of = [&](OGRGeometryH one) {
            std::vector<OGRGeometryH> parts;
            for (int i = 0; is_collection(one) && i < OGR_G_GetGeometryCount(one); ++i) {
                parts.push_back(OGR_G_GetGeometryRef(one, i));
            }
            return is_collection(one) ? parts : std::vector{one};
        };
        constexpr std::array names{"walkable area", "exits", "sources", "waypoints", "journeys"};
        const std::vector<OGRGeometryH> groups = parts_of(whole);
        const bool ordered = groups.size() <= names.size() && std::ranges::all_of(groups, is_collection);
        for (std::size_t i = 0; i < groups.size(); ++i) {
            for (OGRGeometryH part : parts_of(groups[i])) {
                Feature feature;
                collector_.read(part, feature);
                const char* layer = ordered ? names.at(i) : feature.area.empty() ? "walls" : names[0];
                if (import::PlanLayer* added = collector_.add(layer, std::move(feature))) {
                    added->role = *import::role_suggested_by(layer);
                }
            }
        }
    }

    void project(const ReadOptions& options)
    {
        const std::string crs = options.crs.value_or(options.plain || plain_ ? "" : crs_);
        if (crs.empty()) {
            if (options.plain && !crs_.empty() && !plain_) {
                plan_.notes.emplace_back("a unit is given, so the file's reference system is not used");
            }
            return;
        }
        Box box;
        for (const import::PlanLayer& layer : plan_.layers) {
            for (const Feature& feature : layer.features) {
                box.include(feature.box().centre());
            }
        }
        plan_.georeference = options.into.crs.empty() ? frame_round(crs, box.centre()) : options.into;
        const Projection projection(plan_.georeference, crs);
        for (import::PlanLayer& layer : plan_.layers) {
            for (Feature& feature : layer.features) {
                feature.for_each_line([&](import::Line& line) { projection.into_scene(line); });
            }
        }
    }

    std::filesystem::path path_;
    std::string name_;
    const import::Progress& progress_;
    Gdal gdal_;
    import::Plan plan_;
    Collector collector_{plan_};
    std::string crs_;
    bool plain_ = false;
    std::map<std::string, Projection> conversions_; // of layers in other systems
};

} // namespace

bool names_plan(const std::filesystem::path& path)
{
    if (std::error_code ignored; ending_of(path) != ".json" || !std::filesystem::is_regular_file(path, ignored)) {
        return std::ranges::count(endings, ending_of(path)) > 0;
    }
    std::string start(4096, '\0');
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    std::erase(start, '\0');
    return start.find("\"FeatureCollection\"") != std::string::npos ||
           start.find("\"coordinates\"") != std::string::npos;
}

import::Plan read_plan(const std::filesystem::path& path, const ReadOptions& options, const import::Progress& progress)
{
    try {
        return PlanReader(path, progress).read(options);
    } catch (const InputError& error) {
        throw InputError(error.problems().front().message, path.string(), error.problems().front().position);
    }
}

} // namespace ochlos::gis
