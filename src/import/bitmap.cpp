#include "import/bitmap.hpp"

#include <array>
#include <memory>

#include <fmt/format.h>
#include <stb_image.h>

#include "ochlos/limits.hpp"
#include "ochlos/problem.hpp"
#include "scene/files.hpp"

namespace ochlos::import {
namespace {

/// The decoder knows more formats, but takes almost anything for one of them, and does not notice when some are cut
/// short.
bool has_known_signature(std::string_view bytes)
{
    return bytes.starts_with("\x89PNG") || bytes.starts_with("\xff\xd8\xff") || bytes.starts_with("BM") ||
           bytes.starts_with("GIF8");
}

/// A file that is cut short would otherwise be filled up with black or grey.
bool is_whole(std::string_view bytes)
{
    if (bytes.starts_with("BM")) {
        std::size_t stated = 0;
        for (std::size_t i = 0; i < 4 && 2 + i < bytes.size(); ++i) {
            stated |= std::size_t{static_cast<unsigned char>(bytes[2 + i])} << (8 * i);
        }
        return bytes.size() >= stated;
    }
    if (bytes.starts_with("\xff\xd8")) {
        return bytes.find("\xff\xd9", bytes.rfind("\xff\xda")) != std::string_view::npos;
    }
    return !bytes.starts_with("GIF8") || bytes.substr(0, bytes.find_last_not_of('\0') + 1).ends_with(';');
}

} // namespace

Bitmap read_grey_image(const std::filesystem::path& path)
{
    const std::string bytes = read_file(path);
    const auto unreadable = [&](std::string_view cause) {
        return InputError(fmt::format("the image cannot be read: {}; save it as PNG", cause), path.string());
    };
    if (!has_known_signature(bytes)) {
        throw unreadable(bytes.empty() ? "the file is empty" : "it is not a PNG, JPEG, BMP or GIF file");
    }
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const auto size = static_cast<int>(bytes.size());
    Bitmap grey;
    int channels = 0;
    if (!is_whole(bytes) || stbi_info_from_memory(data, size, &grey.width, &grey.height, &channels) == 0) {
        throw unreadable("it is damaged, cut short or far too large");
    }
    if (std::abs(std::int64_t{grey.width} * grey.height) > limits::image_pixels) {
        throw InputError(fmt::format("the image has {} by {} pixels; the limit is {} million, so scale it down",
                                     grey.width, std::abs(grey.height), limits::image_pixels / 1'000'000),
                         path.string());
    }
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> decoded(
        stbi_load_from_memory(data, size, &grey.width, &grey.height, &channels, STBI_grey_alpha), stbi_image_free);
    if (!decoded || grey.width == 0 || grey.height == 0) {
        throw unreadable("it is damaged or cut short");
    }
    grey.pixels.resize(grey.index(0, grey.height));
    for (std::size_t i = 0; i < grey.pixels.size(); ++i) {
        const int opacity = decoded.get()[2 * i + 1];
        grey.pixels[i] = static_cast<std::uint8_t>(255 - (255 - decoded.get()[2 * i]) * opacity / 255);
    }
    return grey;
}

int best_threshold(const Bitmap& grey)
{
    std::array<double, 256> counts{};
    double sum = 0;
    for (const std::uint8_t level : grey.pixels) {
        ++counts[level];
        sum += level;
    }
    double dark = 0;
    double dark_sum = 0;
    double best = 0;
    int first = 128; // an image of one level has no best threshold
    int last = 128;
    for (int level = 0; level < 255; ++level) {
        dark += counts[static_cast<std::size_t>(level)];
        dark_sum += level * counts[static_cast<std::size_t>(level)];
        const double light = static_cast<double>(grey.pixels.size()) - dark;
        if (dark == 0 || light == 0) {
            continue;
        }
        const double contrast = dark_sum / dark - (sum - dark_sum) / light;
        const double separation = dark * light * contrast * contrast;
        first = separation > best ? level + 1 : first;
        last = separation >= best ? level + 1 : last;
        best = std::max(best, separation);
    }
    return (first + last) / 2;
}

} // namespace ochlos::import
