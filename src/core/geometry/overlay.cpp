#include "geometry/overlay.hpp"

#include <memory>
#include <stdexcept>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

namespace ochlos {
namespace {

/// A GEOS context of its own for each operation keeps threads apart.
class Geos {
public:
    struct Destroy {
        GEOSContextHandle_t context;
        void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(context, geometry); }
    };
    using Geometry = std::unique_ptr<GEOSGeometry, Destroy>;

    Geos() : context_(GEOS_init_r())
    {
        GEOSContext_setErrorMessageHandler_r(
            context_, [](const char* message, void* error) { *static_cast<std::string*>(error) = message; }, &error_);
    }
    ~Geos() { GEOS_finish_r(context_); }
    Geos(const Geos&) = delete;
    Geos& operator=(const Geos&) = delete;
    Geos(Geos&&) = delete;
    Geos& operator=(Geos&&) = delete;

    [[nodiscard]] GEOSContextHandle_t context() const { return context_; }

    Geometry own(GEOSGeometry* geometry) const
    {
        if (geometry == nullptr) {
            throw std::invalid_argument(error_);
        }
        return {geometry, Destroy{context_}};
    }

    [[nodiscard]] Geometry geometry(const Shape& shape, int type = GEOS_MULTIPOLYGON) const
    {
        std::vector<GEOSGeometry*> parts;
        for (const Polygon& part : shape.parts) {
            std::vector<GEOSGeometry*> holes;
            holes.reserve(part.holes.size());
            for (const Ring& hole : part.holes) {
                holes.push_back(linear_ring(hole).release());
            }
            parts.push_back(GEOSGeom_createPolygon_r(context_, linear_ring(part.outline).release(), holes.data(),
                                                     static_cast<unsigned>(holes.size())));
        }
        return own(GEOSGeom_createCollection_r(context_, type, parts.data(), static_cast<unsigned>(parts.size())));
    }

    /// Takes over the result of an operation. Points and lines in it are dropped.
    Shape shape(GEOSGeometry* result) const
    {
        Shape polygons;
        collect(own(result).get(), polygons);
        return polygons;
    }

    [[nodiscard]] Geometry line_string(std::span<const Vec2> line) const
    {
        return own(GEOSGeom_createLineString_r(context_, coordinates(line, line.size())));
    }

    /// A closed line's last point is left out.
    Ring points(const GEOSGeometry* line, bool closed = true) const
    {
        const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(context_, line);
        unsigned count = 0;
        GEOSCoordSeq_getSize_r(context_, sequence, &count);
        Ring result(count > 0 && closed ? count - 1 : count);
        for (unsigned i = 0; i < result.size(); ++i) {
            GEOSCoordSeq_getXY_r(context_, sequence, i, &result[i].x, &result[i].y);
        }
        return result;
    }

private:
    /// Past their end the points begin again.
    [[nodiscard]] GEOSCoordSequence* coordinates(std::span<const Vec2> points, std::size_t count) const
    {
        if (points.empty()) {
            throw std::invalid_argument("a line has no points");
        }
        GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(context_, static_cast<unsigned>(count), 2);
        for (unsigned i = 0; i < count; ++i) {
            const Vec2 p = points[i % points.size()];
            GEOSCoordSeq_setXY_r(context_, sequence, i, p.x, p.y);
        }
        return sequence;
    }

    [[nodiscard]] Geometry linear_ring(const Ring& ring) const
    {
        return own(GEOSGeom_createLinearRing_r(context_, coordinates(ring, ring.size() + 1)));
    }

    void collect(const GEOSGeometry* geometry, Shape& polygons) const
    {
        const int type = GEOSGeomTypeId_r(context_, geometry);
        if (type == GEOS_POLYGON && GEOSisEmpty_r(context_, geometry) == 0) {
            Polygon part{points(GEOSGetExteriorRing_r(context_, geometry))};
            for (int i = 0; i < GEOSGetNumInteriorRings_r(context_, geometry); ++i) {
                part.holes.push_back(points(GEOSGetInteriorRingN_r(context_, geometry, i)));
            }
            polygons.parts.push_back(std::move(part));
        } else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
            for (int i = 0; i < GEOSGetNumGeometries_r(context_, geometry); ++i) {
                collect(GEOSGetGeometryN_r(context_, geometry, i), polygons);
            }
        }
    }

    GEOSContextHandle_t context_;
    std::string error_;
};

/// GEOS's reader recurses without a limit and ignores whatever follows the geometry.
void check_brackets(const std::string& text)
{
    constexpr int deepest = 16;
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '(' && ++depth > deepest) {
            throw std::invalid_argument("its brackets are nested too deeply");
        }
        if (text[i] == ')' && --depth == 0 && text.find_first_not_of(" \t\r\n", i + 1) != std::string::npos) {
            throw std::invalid_argument("there is text after its last bracket");
        }
    }
}

GEOSGeometry* read_wkt(const Geos& geos, const std::string& text)
{
    check_brackets(text);
    GEOSWKTReader* reader = GEOSWKTReader_create_r(geos.context());
    GEOSGeometry* geometry = GEOSWKTReader_read_r(geos.context(), reader, text.c_str());
    GEOSWKTReader_destroy_r(geos.context(), reader);
    return geometry;
}

} // namespace

std::vector<Vec2> parse_wkt_line(const std::string& text)
{
    const Geos geos;
    const Geos::Geometry line = geos.own(read_wkt(geos, text));
    if (GEOSGeomTypeId_r(geos.context(), line.get()) != GEOS_LINESTRING ||
        GEOSisEmpty_r(geos.context(), line.get()) != 0) {
        throw std::invalid_argument("it is no LINESTRING");
    }
    return geos.points(line.get(), false);
}

Shape parse_wkt(const std::string& text)
{
    const Geos geos;
    Shape shape = geos.shape(read_wkt(geos, text));
    if (shape.empty()) {
        throw std::invalid_argument("it holds no polygon");
    }
    return shape;
}

Defect defect(const Shape& shape)
{
    const Geos geos;
    char* cause = nullptr;
    GEOSGeometry* place = nullptr;
    Defect found;
    if (GEOSisValidDetail_r(geos.context(), geos.geometry(shape).get(), 0, &cause, &place) == 0) {
        found.cause = cause;
        GEOSFree_r(geos.context(), cause);
        const Geos::Geometry point = geos.own(place);
        GEOSGeomGetX_r(geos.context(), point.get(), &found.place.x);
        GEOSGeomGetY_r(geos.context(), point.get(), &found.place.y);
    }
    return found;
}

Shape repaired(const Shape& shape)
{
    const Geos geos;
    const Geos::Geometry broken = geos.geometry(shape);
    GEOSMakeValidParams* method = GEOSMakeValidParams_create_r(geos.context());
    GEOSMakeValidParams_setMethod_r(geos.context(), method, GEOS_MAKE_VALID_STRUCTURE);
    GEOSGeometry* mended = GEOSMakeValidWithParams_r(geos.context(), broken.get(), method);
    GEOSMakeValidParams_destroy_r(geos.context(), method);
    return geos.shape(mended);
}

Shape united(std::span<const Shape> shapes)
{
    Shape all;
    for (const Shape& shape : shapes) {
        all.parts.insert(all.parts.end(), shape.parts.begin(), shape.parts.end());
    }
    const Geos geos;
    return geos.shape(GEOSUnaryUnion_r(geos.context(), geos.geometry(all, GEOS_GEOMETRYCOLLECTION).get()));
}

Shape intersection(const Shape& a, const Shape& b)
{
    const Geos geos;
    return geos.shape(GEOSIntersection_r(geos.context(), geos.geometry(a).get(), geos.geometry(b).get()));
}

Shape difference(const Shape& a, const Shape& b)
{
    const Geos geos;
    return geos.shape(GEOSDifference_r(geos.context(), geos.geometry(a).get(), geos.geometry(b).get()));
}

Shape convex_hull(const Shape& shape)
{
    const Geos geos;
    return geos.shape(GEOSConvexHull_r(geos.context(), geos.geometry(shape).get()));
}

Shape simplified(const Shape& shape, double tolerance)
{
    const Geos geos;
    return geos.shape(GEOSTopologyPreserveSimplify_r(geos.context(), geos.geometry(shape).get(), tolerance));
}

std::vector<Vec2> simplified(std::span<const Vec2> line, double tolerance)
{
    const Geos geos;
    return geos.points(geos.own(GEOSSimplify_r(geos.context(), geos.line_string(line).get(), tolerance)).get(), false);
}

Enclosure enclosed_by(std::span<const std::vector<Vec2>> lines)
{
    const Geos geos;
    std::vector<GEOSGeometry*> parts(lines.size());
    std::ranges::transform(lines, parts.begin(), [&](const auto& line) { return geos.line_string(line).release(); });
    const Geos::Geometry all = geos.own(GEOSGeom_createCollection_r(geos.context(), GEOS_MULTILINESTRING, parts.data(),
                                                                    static_cast<unsigned>(parts.size())));
    const Geos::Geometry cut = geos.own(GEOSUnaryUnion_r(geos.context(), all.get()));
    GEOSGeometry* bridges = nullptr;
    GEOSGeometry* dangles = nullptr;
    Enclosure result{geos.shape(GEOSPolygonize_full_r(geos.context(), cut.get(), &bridges, &dangles, nullptr)).parts,
                     {}};
    for (const Geos::Geometry& loose : {geos.own(bridges), geos.own(dangles)}) {
        for (int i = 0; i < GEOSGetNumGeometries_r(geos.context(), loose.get()); ++i) {
            result.rest.push_back(geos.points(GEOSGetGeometryN_r(geos.context(), loose.get(), i), false));
        }
    }
    return result;
}

Shape offset(const Shape& shape, double distance, Corners corners)
{
    constexpr int edges_per_right_angle = 2;
    constexpr double mitre_limit = 2;
    const Geos geos;
    return geos.shape(GEOSBufferWithStyle_r(
        geos.context(), geos.geometry(shape).get(), distance, edges_per_right_angle, GEOSBUF_CAP_ROUND,
        corners == Corners::round ? GEOSBUF_JOIN_ROUND : GEOSBUF_JOIN_MITRE, mitre_limit));
}

Shape band(std::span<const Vec2> line, double width)
{
    constexpr double mitre_limit = 2;
    const Geos geos;
    return geos.shape(GEOSBufferWithStyle_r(geos.context(), geos.line_string(line).get(), width / 2, 1,
                                            GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE, mitre_limit));
}

} // namespace ochlos
