#pragma once

#include <memory>

#include "render/eye.hpp"
#include "render/plan_meshes.hpp"

namespace ochlos::render {

class Atlas;

/// Draws the site in perspective into the current framebuffer, which has alpha and depth. An OpenGL 3.3 context must be
/// current for every call, the constructor and destructor too.
class SpaceRenderer {
public:
    enum class Quality : std::uint8_t {
        live, ///< as `best` on a graphics card; on a processor, only ink lines smooth the edges while the camera moves
        best
    };

    /// Throws std::runtime_error if the context is too old.
    explicit SpaceRenderer(Quality quality);
    ~SpaceRenderer();
    SpaceRenderer(const SpaceRenderer&) = delete;
    SpaceRenderer& operator=(const SpaceRenderer&) = delete;
    SpaceRenderer(SpaceRenderer&&) = delete;
    SpaceRenderer& operator=(SpaceRenderer&&) = delete;

    /// Null gives our own figures back.
    void set_atlas(std::shared_ptr<const Atlas> atlas);
    /// Lets people walk on through a frame that is not drawn.
    void follow(const CrowdPicture& picture);
    /// Of the picture's camera, the size of the viewport counts, and the scale for trails.
    void draw(const CrowdPicture& picture, const Eye& eye);
    /// Whether drawing the last picture again would not make it better.
    [[nodiscard]] bool settled() const;

private:
    class Passes;
    std::unique_ptr<Passes> passes_;
};

} // namespace ochlos::render
