// Scenes as JSON. Reading and writing loses nothing.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "ochlos/scene.hpp"

namespace ochlos {

inline constexpr int scene_format_version = 1;

/// Reads UTF-8, UTF-16 or UTF-32 and validates the result. Throws InputError, naming `file`.
Scene parse_scene(std::string_view bytes, const std::string& file = {});
/// Checks structure and types only, for a part of a scene whose names may refer to the rest. Throws InputError.
Scene parse_fragment(std::string_view bytes, const std::string& file = {});
Scene load_scene(const std::filesystem::path& path);

std::string to_json(const Scene& scene);
/// Replaces the file only once the new one is complete.
void save_scene(const Scene& scene, const std::filesystem::path& path);

} // namespace ochlos
