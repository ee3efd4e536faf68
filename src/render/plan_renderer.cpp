#include "render/plan_renderer.hpp"

#include <optional>
#include <utility>

#include "render/gl.hpp"
#include "render/overlay_meshes.hpp"
#include "render/specks.hpp"
#include "render/street_meshes.hpp"

namespace ochlos::render {
namespace {

struct Triangles : gl::Triangles {
    Triangles() : gl::Triangles{two, two, three, colour} {}
};

void use(const gl::Program& program, const Camera& camera)
{
    program.use();
    program.set("centre", narrow(camera.centre));
    program.set("half_viewport", narrow(camera.viewport / 2));
    program.set("pixels_per_metre", static_cast<float>(camera.pixels_per_metre));
}

/// The disc shader makes a triangle of three like vertices.
std::vector<Vertex> thrice(const std::vector<Vertex>& discs)
{
    std::vector<Vertex> vertices;
    vertices.reserve(3 * discs.size());
    std::ranges::for_each(discs, [&](const Vertex& disc) { vertices.insert(vertices.end(), 3, disc); });
    return vertices;
}

class BackdropPainter {
public:
    void draw(const Backdrop& backdrop, const CrowdPicture& picture)
    {
        glActiveTexture(GL_TEXTURE0);
        glBindTexture(GL_TEXTURE_2D, *texture_);
        if (std::exchange(shown_, picture.backdrop) != picture.backdrop) {
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, shown_->width, shown_->height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                         shown_->rgba.data());
            glGenerateMipmap(GL_TEXTURE_2D);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        }
        std::vector<std::array<Vec2f, 2>> corners;
        for (const Vec2 share : {Vec2{0, 0}, Vec2{0, 1}, Vec2{1, 1}, Vec2{1, 0}}) {
            corners.push_back(
                {narrow(backdrop.corner + backdrop.across * share.x + backdrop.down * share.y), narrow(share)});
        }
        use(program_, picture.camera);
        program_.set("opacity", static_cast<float>(backdrop.opacity));
        glBlendFunc(GL_DST_COLOR, GL_ZERO);
        quad_.upload_quads(corners);
        quad_.draw();
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    }

private:
    gl::Program program_{"backdrop.vert", "backdrop.frag"};
    gl::Triangles quad_{gl::Triangles::two, gl::Triangles::two};
    gl::Handle texture_ = gl::new_texture(GL_TEXTURE_2D, GL_CLAMP_TO_EDGE);
    std::shared_ptr<const BackdropPixels> shown_;
};

} // namespace

struct PlanRenderer::Resources {
    gl::Program ink{"ink.vert", "ink.frag"};
    gl::Program disc{"disc.vert", "disc.frag"};
    Triangles site;
    Triangles overlay;
    Triangles landmarks;
    bool has_landmarks = false;
    Triangles goals;
    Triangles moving;
    Triangles discs;
    std::optional<Specks> specks;
    std::optional<BackdropPainter> backdrop;
    std::optional<World> site_world; // held, so that no other world can take its address
    std::shared_ptr<const Scene> site_draft;
    bool site_has_targets = false;
    const Town* site_town = nullptr;
    std::shared_ptr<const Overlay> shown_overlay;
};

PlanRenderer::PlanRenderer()
{
    gl::require_version();
    gl_ = std::make_unique<Resources>();
}

PlanRenderer::~PlanRenderer() = default;

void PlanRenderer::draw(const CrowdPicture& picture)
{
    const bool same_world = gl_->site_world && &gl_->site_world->data() == &picture.world.data();
    if (!same_world || gl_->site_has_targets != picture.style.targets || gl_->site_town != picture.town ||
        gl_->site_draft != picture.draft) {
        const Mesh goals = picture.town != nullptr ? goal_mesh(*picture.town) : Mesh{};
        gl_->goals.upload(goals.vertices, goals.indices);
        gl_->site_town = picture.town;
        const Mesh site = site_mesh(picture);
        gl_->site.upload(site.vertices, site.indices);
        gl_->has_landmarks = false;
        gl_->site_world = picture.world;
        gl_->site_draft = picture.draft;
        gl_->site_has_targets = picture.style.targets;
    }
    if (gl_->shown_overlay != picture.overlay) {
        const Mesh overlay = picture.overlay ? overlay_mesh(*picture.overlay) : Mesh{};
        gl_->overlay.upload(overlay.vertices, overlay.indices);
        gl_->shown_overlay = picture.overlay;
    }
    const auto share = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
    glClearColor(share(paper::outside.red), share(paper::outside.green), share(paper::outside.blue), 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);

    const CrowdColours colours(picture.world.layout(), picture.style.colouring);
    use(gl_->ink, picture.camera);
    gl_->site.draw();
    if (picture.backdrop && picture.layout().backdrop) {
        (gl_->backdrop ? *gl_->backdrop : gl_->backdrop.emplace()).draw(*picture.layout().backdrop, picture);
        use(gl_->ink, picture.camera);
    }
    gl_->overlay.draw();
    if (picture.overlay && picture.overlay->covers_ground) {
        if (!std::exchange(gl_->has_landmarks, true)) {
            const Mesh landmarks = landmark_mesh(picture);
            gl_->landmarks.upload(landmarks.vertices, landmarks.indices);
        }
        gl_->landmarks.draw();
    }
    if (picture.style.goals) {
        gl_->goals.draw();
    }
    for (const Mesh& mesh :
         {picture.style.trails ? trail_mesh(picture, colours) : Mesh{}, door_mesh(picture.layout(), picture.frame.time),
          traffic_mesh(picture.world, picture.frame), inspection_mesh(picture)}) {
        gl_->moving.upload(mesh.vertices, mesh.indices);
        gl_->moving.draw();
    }
    const std::vector<Vertex> discs = disc_vertices(picture, colours);
    if (Specks::suit(discs, picture.camera)) {
        (gl_->specks ? *gl_->specks : gl_->specks.emplace()).draw(discs, picture.camera);
    } else {
        use(gl_->disc, picture.camera);
        gl_->discs.upload(thrice(discs));
        gl_->discs.draw();
    }
    glBindVertexArray(0);
    glUseProgram(0);
}

} // namespace ochlos::render
