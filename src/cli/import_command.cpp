#include <fmt/format.h>

#include "commands.hpp"
#include "ochlos/scene_file.hpp"

namespace ochlos::cli {

int import_map(const ImportOptions& options)
{
    require_scene_name(options.out);
    const auto [scene, threshold] = import::import_map_image(options.file, options.image);
    save_scene(scene, options.out);
    if (scene.buildings.empty()) {
        fmt::print(stderr, "{}: warning: the map has no buildings; draw them in black\n", options.file);
    }
    if (threshold) {
        fmt::print("The image is not black and white, so it was split at a threshold of {} of 255; --threshold sets "
                   "another.\n",
                   *threshold);
    }
    const Vec2 size = bounds(scene.ground).size();
    fmt::print("Wrote {}: {:g} by {:g} m, {} buildings, {} wanderers.\n", options.out, size.x, size.y,
               scene.buildings.size(), scene.injectors.front().count.value_or(0));
    return exit_done;
}

} // namespace ochlos::cli
