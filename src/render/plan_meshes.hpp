// What a plan is made of, as geometry. Nothing here needs OpenGL.
#pragma once

#include "ochlos/inspection.hpp"
#include "ochlos/town.hpp"
#include "render/camera.hpp"
#include "render/mesh.hpp"
#include "render/plan_style.hpp"
#include "render/trails.hpp"

namespace ochlos::render {

/// The picture of a layout's backdrop.
struct BackdropPixels {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgba;
};

struct CrowdPicture {
    const World& world;
    const Frame& frame;
    const Trails& trails;
    const Camera& camera;
    const PlanStyle& style;
    const Town* town = nullptr;
    std::shared_ptr<const Overlay> overlay = {};
    const Inspection* inspection = nullptr;
    /// A scene that is being edited, in the world's coordinates. It is drawn in place of the world's own layout.
    std::shared_ptr<const Scene> draft = {};
    const Frame* ghosts = nullptr; ///< another run at the same time
    const Frame* measured = nullptr; ///< real people, over a simulation
    std::shared_ptr<const BackdropPixels> backdrop = {};

    [[nodiscard]] const Scene& layout() const { return draft ? *draft : world.layout(); }
};

/// Pavements, crossings, roads and painted borders.
void add_paving(const CrowdPicture& picture, Mesh& mesh);

/// Walls and gauges, to go over an overlay that would hide them.
Mesh landmark_mesh(const CrowdPicture& picture);

// These add to the mesh that they are given.
Mesh site_mesh(const CrowdPicture& picture, Mesh mesh = {});
/// Each door, open or shut.
Mesh door_mesh(const Scene& layout, double time, Mesh mesh = {});
Mesh trail_mesh(const CrowdPicture& picture, const CrowdColours& colours, Mesh mesh = {});

/// In pixels. From afar a body is smaller than one, so discs keep a least size, which is smaller in a larger crowd.
float least_disc_radius(const CrowdPicture& picture);
/// One for each person in view.
std::vector<Vertex> disc_vertices(const CrowdPicture& picture, const CrowdColours& colours);

} // namespace ochlos::render
