#include "render/gl.hpp"

#include <array>
#include <stdexcept>

#include "shader_sources.hpp"

namespace ochlos::render::gl {
namespace {

thread_local std::uint64_t calls = 0;

template <class Release> Handle own(GLuint name, Release /*release*/)
{
    return {new GLuint(name), [](const GLuint* held) {
                Release{}(*held);
                delete held;
            }};
}

GLuint generated(void (*generate)(GLsizei, GLuint*))
{
    GLuint name = 0;
    generate(1, &name);
    return name;
}

Handle new_buffer()
{
    return own(generated(glGenBuffers), [](GLuint name) { glDeleteBuffers(1, &name); });
}

Handle attach_storage(GLenum attachment, GLenum format, int width, int height, int samples)
{
    Handle buffer = own(generated(glGenRenderbuffers), [](GLuint name) { glDeleteRenderbuffers(1, &name); });
    glBindRenderbuffer(GL_RENDERBUFFER, *buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, *buffer);
    return buffer;
}

Handle bound_frame()
{
    Handle frame = own(generated(glGenFramebuffers), [](GLuint name) { glDeleteFramebuffers(1, &name); });
    glBindFramebuffer(GL_FRAMEBUFFER, *frame);
    return frame;
}

const void* as_pointer(std::size_t offset)
{
    return reinterpret_cast<const void*>(offset); // NOLINT(performance-no-int-to-ptr): as OpenGL wants it
}

} // namespace

void require_version()
{
    if (!epoxy_is_desktop_gl() || epoxy_gl_version() < 33) {
        throw std::runtime_error(
            "drawing needs OpenGL 3.3; update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1");
    }
}

bool is_software()
{
    const std::string_view name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    return name.starts_with("llvmpipe") || name.starts_with("softpipe");
}

std::uint64_t draw_calls() { return calls; }

Handle new_texture(GLenum target, GLint wrap)
{
    Handle texture = own(generated(glGenTextures), [](GLuint name) { glDeleteTextures(1, &name); });
    glBindTexture(target, *texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, wrap);
    return texture;
}

Program::Program(std::string_view vertex, std::string_view fragment)
    : program_(own(glCreateProgram(), [](GLuint name) { glDeleteProgram(name); }))
{
    const auto attach = [&](GLenum stage, std::string_view file) {
        const GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &std::ranges::find(shader_sources, file, &ShaderSource::file)->text, nullptr);
        glCompileShader(shader);
        glAttachShader(*program_, shader);
        glDeleteShader(shader);
    };
    attach(GL_VERTEX_SHADER, vertex);
    attach(GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(*program_);
    GLint linked = 0;
    glGetProgramiv(*program_, GL_LINK_STATUS, &linked);
    if (linked == 0) {
        std::array<char, 1024> log{};
        glGetProgramInfoLog(*program_, log.size(), nullptr, log.data());
        throw std::runtime_error("the graphics driver refused " + std::string(fragment) + ": " + log.data());
    }
}

void Program::set(const char* name, float value) const { glUniform1f(glGetUniformLocation(*program_, name), value); }

void Program::set(const char* name, Vec2f value) const
{
    glUniform2f(glGetUniformLocation(*program_, name), value.x, value.y);
}

void Program::set(const char* name, Vec4 value) const
{
    glUniform4f(glGetUniformLocation(*program_, name), value.x, value.y, value.z, value.w);
}

void Program::set(const char* name, Colour value) const
{
    set(name, Vec4(value.red, value.green, value.blue, value.alpha) / 255.0F);
}

void Program::set(const char* name, const glm::mat4& value) const
{
    glUniformMatrix4fv(glGetUniformLocation(*program_, name), 1, GL_FALSE, &value[0][0]);
}

Triangles::Triangles(std::initializer_list<Attribute> attributes)
    : array_(own(generated(glGenVertexArrays), [](GLuint name) { glDeleteVertexArrays(1, &name); })),
      vertices_(new_buffer()), indices_(new_buffer())
{
    const auto bytes = [](Attribute attribute) -> std::size_t {
        return attribute == colour ? 4 : sizeof(float) * attribute;
    };
    std::ranges::for_each(attributes, [&](Attribute attribute) { stride_ += bytes(attribute); });
    bind();
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, *indices_);
    GLuint location = 0;
    std::size_t offset = 0;
    for (const Attribute attribute : attributes) {
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(
            location++, attribute == colour ? 4 : GLint{attribute}, attribute == colour ? GL_UNSIGNED_BYTE : GL_FLOAT,
            attribute == colour ? GL_TRUE : GL_FALSE, static_cast<GLsizei>(stride_), as_pointer(offset));
        offset += bytes(attribute);
    }
}

void Triangles::bind() const
{
    glBindVertexArray(*array_);
    glBindBuffer(GL_ARRAY_BUFFER, *vertices_);
}

void Triangles::upload_bytes(std::span<const std::byte> vertices, std::span<const std::uint32_t> indices)
{
    bind();
    glBufferData(GL_ARRAY_BUFFER, std::ssize(vertices), vertices.data(), GL_STREAM_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(indices.size_bytes()), indices.data(),
                 GL_STREAM_DRAW);
    indexed_ = !indices.empty();
    count_ = static_cast<GLsizei>(indexed_ ? indices.size() : vertices.size() / stride_);
}

std::span<const std::uint32_t> Triangles::quad_indices(std::size_t quads)
{
    for (auto at = static_cast<std::uint32_t>(quads_.size() / 6 * 4); at < 4 * quads; at += 4) {
        quads_.insert(quads_.end(), {at, at + 1, at + 2, at, at + 2, at + 3});
    }
    return std::span(quads_).first(6 * quads);
}

void Triangles::draw() const
{
    bind();
    ++calls;
    indexed_ ? glDrawElements(GL_TRIANGLES, count_, GL_UNSIGNED_INT, nullptr) : glDrawArrays(GL_TRIANGLES, 0, count_);
}

void Triangles::draw(std::span<const Range> ranges) const
{
    std::vector<GLsizei> counts;
    std::vector<const void*> starts;
    for (const Range& range : ranges) {
        if (range.last > range.first) {
            counts.push_back(static_cast<GLsizei>(range.last - range.first));
            starts.push_back(as_pointer(range.first * sizeof(std::uint32_t)));
        }
    }
    bind();
    ++calls;
    glMultiDrawElements(GL_TRIANGLES, counts.data(), GL_UNSIGNED_INT, starts.data(),
                        static_cast<GLsizei>(counts.size()));
}

Target::Target(int width, int height, int samples)
    : frame_(bound_frame()), colour_(attach_storage(GL_COLOR_ATTACHMENT0, GL_RGBA8, width, height, samples)),
      depth_(attach_storage(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, width, height, samples)), width_(width),
      height_(height), samples_(samples)
{
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw std::runtime_error("the graphics driver cannot draw " + std::to_string(width) + " by " +
                                 std::to_string(height) + " pixels; choose a smaller size");
    }
    bind();
}

void Target::bind() const
{
    glBindFramebuffer(GL_FRAMEBUFFER, *frame_);
    glViewport(0, 0, width_, height_);
}

bool Target::is(int width, int height, int samples) const
{
    return width == width_ && height == height_ && samples == samples_;
}

} // namespace ochlos::render::gl
