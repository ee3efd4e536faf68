// GDAL, shut off from the network and from every format that could name another file.
#pragma once

#include <filesystem>
#include <list>
#include <memory>
#include <vector>

#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include "ochlos/problem.hpp"

namespace ochlos::gis {

template <auto Destroy> struct Destroyer {
    void operator()(void* handle) const { Destroy(handle); }
};
using Dataset = std::unique_ptr<void, Destroyer<GDALClose>>;
using Row = std::unique_ptr<void, Destroyer<OGR_F_Destroy>>;
using Geometry = std::unique_ptr<void, Destroyer<OGR_G_DestroyGeometry>>;
using System = std::unique_ptr<void, Destroyer<OSRRelease>>;

/// Must be held while this thread uses GDAL. It gathers GDAL's messages about one file.
class Gdal {
public:
    explicit Gdal(std::string file);
    ~Gdal();
    Gdal(const Gdal&) = delete;
    Gdal& operator=(const Gdal&) = delete;
    Gdal(Gdal&&) = delete;
    Gdal& operator=(Gdal&&) = delete;

    /// Throws InputError with the remedy, if `sound` is false or GDAL has failed at anything.
    void check(bool sound, std::string_view remedy) const;
    void forget_errors() { error_.clear(); }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

    /// A name under which GDAL finds these bytes, or can write, for as long as this is held.
    std::string in_memory(std::string_view ending, std::string bytes = {});
    /// Moves what GDAL wrote under such a name to the file.
    void store(const std::string& name) const;

    [[nodiscard]] Dataset open(const std::string& name, unsigned kind, std::vector<const char*> drivers,
                               std::vector<const char*> options = {}) const;

private:
    std::string file_;
    std::string folder_;
    std::list<std::string> contents_;
    std::string error_;
    std::vector<std::string> warnings_;
};

/// A name that GDAL takes for nothing but this file. Throws InputError if it is no local file.
std::string local_name(const std::filesystem::path& path);

} // namespace ochlos::gis
