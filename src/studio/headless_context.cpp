#include <array>

#include <epoxy/egl.h>

#include "studio/job.hpp"

namespace ochlos::studio {
namespace {

std::vector<EGLDisplay> displays()
{
    std::vector<EGLDisplay> found;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
        found.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr));
    }
    std::array<EGLDeviceEXT, 8> devices{};
    EGLint count = 0;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device")) {
        eglQueryDevicesEXT(devices.size(), devices.data(), &count);
    }
    for (std::size_t i = 0; std::cmp_less(i, count); ++i) {
        found.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices.at(i), nullptr));
    }
    return found;
}

} // namespace

std::shared_ptr<void> open_headless_context()
{
    constexpr std::array<EGLint, 7> wanted{
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    for (EGLDisplay display : epoxy_has_egl() ? displays() : std::vector<EGLDisplay>{}) {
        if (eglInitialize(display, nullptr, nullptr) != EGL_TRUE || eglBindAPI(EGL_OPENGL_API) != EGL_TRUE) {
            continue;
        }
        EGLContext context = eglCreateContext(display, nullptr, EGL_NO_CONTEXT, wanted.data());
        if (context != EGL_NO_CONTEXT && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE) {
            return {context, [display](EGLContext held) {
                        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
                        eglDestroyContext(display, held);
                    }};
        }
    }
    throw std::runtime_error(
        "there is no OpenGL 3.3 to draw with; install Mesa's EGL (on Debian: apt-get install libegl1 "
        "libegl-mesa0 libgl1-mesa-dri), which needs no graphics card, or write a plan as SVG or PDF");
}

} // namespace ochlos::studio
