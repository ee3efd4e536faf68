#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace ochlos::import {

/// A byte for each pixel, row by row from the top.
struct Bitmap {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;

    [[nodiscard]] bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
    [[nodiscard]] std::size_t index(int x, int y) const
    {
        return static_cast<std::size_t>(std::int64_t{y} * width + x);
    }
};

/// Brightness from 0 to 255, with white behind whatever is transparent. Throws InputError.
Bitmap read_grey_image(const std::filesystem::path& path);

/// The level from which a pixel counts as light, by the method of Otsu (1979).
int best_threshold(const Bitmap& grey);

} // namespace ochlos::import
