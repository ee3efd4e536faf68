#include "ochlos/installation.hpp"

#include <algorithm>

namespace ochlos {

std::string_view version() { return OCHLOS_VERSION; }

std::vector<std::filesystem::path> example_scenes()
{
    namespace fs = std::filesystem;
    // The build tree is laid out like an installation, so one relative path serves both.
    std::error_code ignored;
    const fs::path prefix = fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path();
    std::vector<fs::path> scenes;
    for (const fs::directory_entry& entry : fs::directory_iterator(prefix / "share/ochlos/scenes", ignored)) {
        if (entry.path().extension() == ".json") {
            scenes.push_back(entry.path());
        }
    }
    std::ranges::sort(scenes, {}, [](const fs::path& path) { return std::pair(path.stem() != "argos", path); });
    return scenes;
}

} // namespace ochlos
