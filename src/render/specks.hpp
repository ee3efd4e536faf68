// A throng from afar. A software renderer takes a microsecond for each triangle, however small, so the discs are
// stamped into one picture here.
#pragma once

#include "render/camera.hpp"
#include "render/gl.hpp"
#include "render/mesh.hpp"

namespace ochlos::render {

class Specks {
public:
    /// Whether they are many, too small for a rim or a heading, and bound for a software renderer at the camera's size.
    static bool suit(std::span<const Vertex> discs, const Camera& camera);
    /// Looks as the disc shader's would. All have one radius.
    void draw(std::span<const Vertex> discs, const Camera& camera);

private:
    gl::Program program_{"specks.vert", "specks.frag"};
    gl::Triangles quad_{gl::Triangles::two, gl::Triangles::two};
    gl::Handle texture_ = gl::new_texture(GL_TEXTURE_2D, GL_CLAMP_TO_EDGE);
    std::vector<std::uint32_t> sheet_;
};

} // namespace ochlos::render
