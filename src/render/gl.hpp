// Owners of OpenGL objects. A context must be current for every call.
#pragma once

#include <memory>
#include <span>

#include <epoxy/gl.h>
#include <glm/mat4x4.hpp>

#include "render/colours.hpp"
#include "render/space.hpp"

namespace ochlos::render::gl {

/// Throws std::runtime_error if the context is too old.
void require_version();
/// Whether a processor does the drawing.
bool is_software();
/// How many this thread has made.
std::uint64_t draw_calls();

using Handle = std::unique_ptr<const GLuint, void (*)(const GLuint*)>;

Handle new_texture(GLenum target, GLint wrap);

class Program {
public:
    /// By the names of their files in `shaders`.
    Program(std::string_view vertex, std::string_view fragment);

    void use() const { glUseProgram(*program_); }
    // These need the program to be in use.
    void set(const char* name, float value) const;
    void set(const char* name, Vec2f value) const;
    void set(const char* name, Vec4 value) const;
    void set(const char* name, Colour value) const;
    void set(const char* name, const glm::mat4& value) const;

private:
    Handle program_;
};

class Triangles {
public:
    /// Floats, or for `colour` four bytes. They follow each other in a vertex, by their locations.
    enum Attribute : std::uint8_t { colour, two = 2, three, four };
    /// Of indices.
    struct Range {
        std::size_t first = 0;
        std::size_t last = 0;
    };

    Triangles(std::initializer_list<Attribute> attributes);

    /// Without indices, the vertices are taken three at a time.
    template <class Vertex>
    void upload(const std::vector<Vertex>& vertices, std::span<const std::uint32_t> indices = {})
    {
        upload_bytes(std::as_bytes(std::span(vertices)), indices);
    }
    /// Four vertices for each, in a ring.
    template <class Vertex> void upload_quads(const std::vector<Vertex>& vertices)
    {
        upload(vertices, quad_indices(vertices.size() / 4));
    }
    void draw() const;
    void draw(std::span<const Range> ranges) const;

private:
    void upload_bytes(std::span<const std::byte> vertices, std::span<const std::uint32_t> indices);
    std::span<const std::uint32_t> quad_indices(std::size_t quads);
    void bind() const;

    Handle array_;
    Handle vertices_;
    Handle indices_;
    std::vector<std::uint32_t> quads_;
    std::size_t stride_ = 0;
    GLsizei count_ = 0;
    bool indexed_ = false;
};

/// A picture to draw into, with alpha and depth. Its formats are those of a QOpenGLWidget, so they can be copied.
class Target {
public:
    /// It is then bound. Throws std::runtime_error if the driver has no room for it.
    Target(int width, int height, int samples = 0);

    void bind() const;
    [[nodiscard]] GLuint name() const { return *frame_; }
    [[nodiscard]] bool is(int width, int height, int samples) const;

private:
    Handle frame_;
    Handle colour_;
    Handle depth_;
    int width_;
    int height_;
    int samples_;
};

} // namespace ochlos::render::gl
