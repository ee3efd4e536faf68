#include "gis/gdal.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <mutex>

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_vsi.h>
#include <fmt/format.h>

#include "scene/files.hpp"

namespace ochlos::gis {
namespace {

CPLHTTPResult* refuse_to_fetch(const char* /*address*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                               void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                               void* /*data*/)
{
    CPLError(CE_Failure, CPLE_AppDefined, "it refers to a network address, and Ochlos opens only local files");
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    return result;
}

void set_up()
{
    for (const auto& [key, value] : std::initializer_list<std::pair<const char*, const char*>>{
             {"GDAL_DRIVER_PATH", "disable"},
             {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
             {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
             {"OGR_ARC_STEPSIZE", "0.5"}, // degrees: within 1 cm on a radius of 1 km
             {"DXF_ENCODING", "UTF-8"},
             {"DXF_MERGE_BLOCK_GEOMETRIES", "FALSE"},
             {"DXF_FEATURE_LIMIT_PER_BLOCK", "-1"},
             {"LIBKML_READ_GROUND_OVERLAY", "NO"},
             {"OSM_USE_CUSTOM_INDEXING", "NO"}}) { // editors write ids that are negative and unsorted
        CPLSetConfigOption(key, value);
    }
    CPLHTTPSetFetchCallback(refuse_to_fetch, nullptr);
    OSRSetPROJEnableNetwork(0);
    GDALAllRegister();
    // A file beside an image, such as its overviews, is opened by any driver that there is.
    constexpr std::array<std::string_view, 12> wanted{"GeoJSON", "ESRI Shapefile", "GPKG", "LIBKML", "KML", "DXF",
                                                      "OSM",     "GTiff",          "PNG",  "JPEG",   "MEM", "Memory"};
    for (int i = GDALGetDriverCount(); i-- > 0;) {
        if (GDALDriverH driver = GDALGetDriver(i); std::ranges::count(wanted, GDALGetDriverShortName(driver)) == 0) {
            GDALDeregisterDriver(driver);
            GDALDestroyDriver(driver);
        }
    }
}

} // namespace

Gdal::Gdal(std::string file) : file_(std::move(file))
{
    static std::once_flag once;
    static std::atomic<int> count = 0;
    std::call_once(once, set_up);
    folder_ = fmt::format("/vsimem/ochlos-{}", ++count);
    CPLPushErrorHandlerEx(
        [](CPLErr level, CPLErrorNum, const char* message) {
            Gdal& self = *static_cast<Gdal*>(CPLGetErrorHandlerUserData());
            std::string text = std::string(message).substr(0, 300);
            std::ranges::replace_if(
                text, [](char letter) { return letter >= 0 && letter < ' '; }, ' ');
            if (level >= CE_Failure && self.error_.empty()) {
                self.error_ = text;
            } else if (level == CE_Warning && self.warnings_.size() < 20 &&
                       std::ranges::count(self.warnings_, text) == 0) {
                self.warnings_.push_back(text);
            }
        },
        this);
}

Gdal::~Gdal()
{
    VSIRmdirRecursive(folder_.c_str());
    CPLPopErrorHandler();
}

void Gdal::check(bool sound, std::string_view remedy) const
{
    if (!sound || !error_.empty()) {
        throw InputError(error_.empty() ? std::string(remedy) : fmt::format("{} (GDAL: {})", remedy, error_), file_);
    }
}

std::string Gdal::in_memory(std::string_view ending, std::string bytes)
{
    std::string& kept = contents_.emplace_back(std::move(bytes));
    VSIMkdir(folder_.c_str(), 0700);
    std::string name = fmt::format("{}/{}{}", folder_, contents_.size(), ending);
    if (!kept.empty()) {
        VSIFCloseL(VSIFileFromMemBuffer(name.c_str(), reinterpret_cast<GByte*>(kept.data()), kept.size(), 0));
    }
    return name;
}

void Gdal::store(const std::string& name) const
{
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(name.c_str(), &size, 0);
    check(bytes != nullptr, "the file could not be made");
    write_file(file_, {reinterpret_cast<const char*>(bytes), size});
}

Dataset Gdal::open(const std::string& name, unsigned kind, std::vector<const char*> drivers,
                   std::vector<const char*> options) const
{
    const std::string_view format = drivers[0];
    const std::string remedy = fmt::format("this is no sound {} file; export it again from the program that made it",
                                           format == "LIBKML"       ? "KML"
                                           : kind == GDAL_OF_RASTER ? "PNG, JPEG or TIFF"
                                                                    : format);
    drivers.push_back(nullptr);
    options.push_back(nullptr);
    Dataset data(GDALOpenEx(name.c_str(), kind | GDAL_OF_READONLY, drivers.data(), options.data(), nullptr));
    check(data != nullptr, remedy);
    return data;
}

std::string local_name(const std::filesystem::path& path)
{
    std::error_code error;
    const std::filesystem::path name = std::filesystem::absolute(path, error).lexically_normal();
    if (name.string().starts_with("/vsi") || !std::filesystem::is_regular_file(name, error)) {
        throw InputError("there is no such file on this machine; check its name", path.string());
    }
    return name.string();
}

} // namespace ochlos::gis
