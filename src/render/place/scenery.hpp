// All that stands still in a picture in space: the buildings with their shadows, and the ground.
#pragma once

#include "geometry/region.hpp"
#include "ochlos/buildings.hpp"
#include "render/eye.hpp"
#include "render/place/solids.hpp"
#include "render/plan_meshes.hpp"

namespace ochlos::render {

struct WashVertex {
    Vec3 position;
    Colour colour;
};

/// Pieces put together, with the shadows that fall on them and on the ground.
struct Scenery {
    struct Group {
        Vec3 centre;
        float radius = 0; ///< with its shadow
        std::size_t first_index = 0;
        std::size_t last_index = 0;
        std::size_t first_shadow = 0;
        std::size_t last_shadow = 0;
        std::vector<Stroke> strokes = {};
    };

    Scenery() = default;
    Scenery(const std::vector<Piece>& pieces, const Palette& palette);

    std::vector<SolidVertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<WashVertex> shadow_vertices;
    std::vector<std::uint32_t> shadow_indices;
    std::vector<Group> groups;
    std::vector<Statue> statues;
};

/// The buildings, and the stipple of bare earth.
std::vector<Piece> site_pieces(const CrowdPicture& picture);
/// Vehicles, lights and shut doors.
std::vector<Piece> moving_pieces(const CrowdPicture& picture, const Lens& lens);
/// The ground, its streets and its zones.
Mesh ground_mesh(const CrowdPicture& picture);

struct Backdrop {
    std::vector<WashVertex> quads;
    std::vector<Stroke> strokes;
};
/// The sky and, behind an ancient site, hills.
Backdrop backdrop(const Lens& lens, const Palette& palette, Dress dress);

/// How high people stand.
class Floors {
public:
    Floors() = default;
    explicit Floors(const Scene& layout);
    [[nodiscard]] float height_at(Vec2 p) const;

private:
    struct Floor {
        Frontage front;
        double steps;
        Region region;
    };
    std::vector<Floor> floors_;
};

/// Whether no building stands between two points.
bool in_sight(const Scene& layout, Vec3 from, Vec3 to);
/// The building that a ray meets first, or else the named zone where it meets the ground. Null if neither.
const Node* node_along(const Scene& layout, Vec3 from, Vec3 direction);

} // namespace ochlos::render
