#include "render/plan_renderer.hpp"

#include <array>
#include <optional>

#include <epoxy/gl.h>

#include "render/overlay_meshes.hpp"
#include "render/street_meshes.hpp"
#include "shader_sources.hpp"

namespace ochlos::render {
namespace {

/// Owns one OpenGL name.
using Handle = std::unique_ptr<const GLuint, void (*)(const GLuint*)>;

template <class Release> Handle own(GLuint name, Release /*release*/)
{
    return {new GLuint(name), [](const GLuint* held) {
                Release{}(*held);
                delete held;
            }};
}

class Program {
public:
    Program(const char* vertex, const char* fragment)
        : program_(own(glCreateProgram(), [](GLuint name) { glDeleteProgram(name); }))
    {
        attach(GL_VERTEX_SHADER, vertex);
        attach(GL_FRAGMENT_SHADER, fragment);
        glLinkProgram(*program_);
        GLint linked = 0;
        glGetProgramiv(*program_, GL_LINK_STATUS, &linked);
        if (linked == 0) {
            std::array<char, 1024> log{};
            glGetProgramInfoLog(*program_, log.size(), nullptr, log.data());
            throw std::runtime_error(std::string("the graphics driver refused a shader: ") + log.data());
        }
    }

    void use(const Camera& camera) const
    {
        glUseProgram(*program_);
        const auto set = [&](const char* name, Vec2f value) {
            glUniform2f(glGetUniformLocation(*program_, name), value.x, value.y);
        };
        set("centre", narrow(camera.centre));
        set("half_viewport", narrow(camera.viewport / 2));
        glUniform1f(glGetUniformLocation(*program_, "pixels_per_metre"), static_cast<float>(camera.pixels_per_metre));
    }

private:
    void attach(GLenum stage, const char* source) const
    {
        const GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(*program_, shader);
        glDeleteShader(shader);
    }

    Handle program_;
};

class Triangles {
public:
    Triangles() : array_(new_array()), vertices_(new_buffer()), indices_(new_buffer())
    {
        bind();
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, *indices_);
        attribute(0, 2, GL_FLOAT, offsetof(Vertex, position));
        attribute(1, 2, GL_FLOAT, offsetof(Vertex, direction));
        attribute(2, 3, GL_FLOAT, offsetof(Vertex, half_width));
        attribute(3, 4, GL_UNSIGNED_BYTE, offsetof(Vertex, colour));
    }

    /// Without indices, the vertices are taken three at a time.
    void upload(std::span<const Vertex> vertices, std::span<const std::uint32_t> indices = {})
    {
        bind();
        glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(vertices.size_bytes()), vertices.data(), GL_STREAM_DRAW);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(indices.size_bytes()), indices.data(),
                     GL_STREAM_DRAW);
        indexed_ = !indices.empty();
        count_ = static_cast<GLsizei>(indexed_ ? indices.size() : vertices.size());
    }

    void draw() const
    {
        bind();
        indexed_ ? glDrawElements(GL_TRIANGLES, count_, GL_UNSIGNED_INT, nullptr)
                 : glDrawArrays(GL_TRIANGLES, 0, count_);
    }

private:
    static Handle new_array()
    {
        GLuint array = 0;
        glGenVertexArrays(1, &array);
        return own(array, [](GLuint name) { glDeleteVertexArrays(1, &name); });
    }
    static Handle new_buffer()
    {
        GLuint buffer = 0;
        glGenBuffers(1, &buffer);
        return own(buffer, [](GLuint name) { glDeleteBuffers(1, &name); });
    }
    static void attribute(GLuint index, GLint size, GLenum type, std::size_t offset)
    {
        glEnableVertexAttribArray(index);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer.
        glVertexAttribPointer(index, size, type, GL_TRUE, sizeof(Vertex), reinterpret_cast<const void*>(offset));
    }
    void bind() const
    {
        glBindVertexArray(*array_);
        glBindBuffer(GL_ARRAY_BUFFER, *vertices_);
    }

    Handle array_;
    Handle vertices_;
    Handle indices_;
    GLsizei count_ = 0;
    bool indexed_ = false;
};

} // namespace

struct PlanRenderer::Resources {
    Program ink{shader::ink_vertex, shader::ink_fragment};
    Program disc{shader::disc_vertex, shader::disc_fragment};
    Triangles site;
    Triangles overlay;
    Triangles goals;
    Triangles moving;
    Triangles discs;
    std::optional<World> site_world; // held, so that no other world can take its address
    std::shared_ptr<const Scene> site_draft;
    bool site_has_targets = false;
    const Town* site_town = nullptr;
    std::shared_ptr<const Overlay> shown_overlay;
};

PlanRenderer::PlanRenderer()
{
    if (!epoxy_is_desktop_gl() || epoxy_gl_version() < 33) {
        throw std::runtime_error(
            "the plan needs OpenGL 3.3; update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1");
    }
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
    gl_->ink.use(picture.camera);
    gl_->site.draw();
    gl_->overlay.draw();
    if (picture.style.goals) {
        gl_->goals.draw();
    }
    for (const Mesh& mesh :
         {picture.style.trails ? trail_mesh(picture, colours) : Mesh{}, door_mesh(picture.layout(), picture.frame.time),
          traffic_mesh(picture.world, picture.frame), inspection_mesh(picture)}) {
        gl_->moving.upload(mesh.vertices, mesh.indices);
        gl_->moving.draw();
    }
    gl_->disc.use(picture.camera);
    gl_->discs.upload(disc_vertices(picture, colours));
    gl_->discs.draw();
    glBindVertexArray(0);
    glUseProgram(0);
}

} // namespace ochlos::render
