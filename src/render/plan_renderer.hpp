#pragma once

#include <memory>

#include "render/plan_meshes.hpp"

namespace ochlos::render {

/// Draws a plan into the current framebuffer and viewport. An OpenGL 3.3 context must be current for every call,
/// the constructor and destructor too.
class PlanRenderer {
public:
    /// Throws std::runtime_error if the context is too old.
    PlanRenderer();
    ~PlanRenderer();
    PlanRenderer(const PlanRenderer&) = delete;
    PlanRenderer& operator=(const PlanRenderer&) = delete;
    PlanRenderer(PlanRenderer&&) = delete;
    PlanRenderer& operator=(PlanRenderer&&) = delete;

    void draw(const CrowdPicture& picture);

private:
    struct Resources;
    std::unique_ptr<Resources> gl_;
};

} // namespace ochlos::render
