// A town from a picture in which buildings are dark and the ground is light.
#pragma once

#include <filesystem>
#include <optional>

#include "ochlos/scene.hpp"

namespace ochlos::import {

struct MapImageOptions {
    std::optional<double> scale = {}; ///< metres a pixel; required
    std::optional<int> threshold = {}; ///< the darkest level that counts as light; by default it is found
    bool invert = false; ///< the buildings are the light parts
    std::optional<std::int64_t> people = {}; ///< by default as many as suit the pavements
};

struct ImportedMap {
    Scene scene; ///< with streets and wanderers, under the model that analyses maps
    std::optional<int> threshold; ///< absent if the image had only black and white
};

/// By the ending alone.
bool names_image(const std::filesystem::path& path);

/// Throws InputError.
ImportedMap import_map_image(const std::filesystem::path& path, const MapImageOptions& options);

} // namespace ochlos::import
