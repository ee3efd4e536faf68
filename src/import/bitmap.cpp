#include "import/bitmap.hpp"

#include <array>
#include <charconv>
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

void check_size(std::int64_t width, std::int64_t height, const std::filesystem::path& path)
{
    if (width * height > limits::image_pixels) {
        throw InputError(fmt::format("the image has {} by {} pixels; the limit is {} million, so scale it down", width,
                                     height, limits::image_pixels / 1'000'000),
                         path.string());
    }
}

/// PBM, PGM and PPM, as text or as bytes. The decoder reads only two of the six, and those without their range.
class NetpbmReader {
public:
    static bool matches(std::string_view bytes)
    {
        return bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6';
    }

    explicit NetpbmReader(std::string_view bytes) : bytes_(bytes), kind_((bytes[1] - '1') % 3), as_text_(bytes[1] < '4')
    {
    }

    /// Empty if the file is damaged.
    Bitmap read(const std::filesystem::path& path)
    {
        Bitmap grey;
        grey.width = number();
        grey.height = number();
        const int most = kind_ == bits ? 1 : number();
        if (damaged_ || most == 0) {
            return {};
        }
        check_size(grey.width, grey.height, path);
        ++at_;
        for (int y = 0; y < grey.height && !damaged_; ++y) {
            for (int x = 0; x < grey.width; ++x) {
                grey.pixels.push_back(
                    static_cast<std::uint8_t>(std::min<std::int64_t>(brightness(x, most) * 255 / most, 255)));
            }
        }
        return damaged_ ? Bitmap{} : grey;
    }

private:
    static constexpr int bits = 0;
    static constexpr int levels = 1;

    std::int64_t brightness(int column, int most)
    {
        if (kind_ == bits && as_text_) {
            return 1 - std::min(number(1), 1);
        }
        if (kind_ == bits) {
            packed_ = column % 8 == 0 ? byte() : packed_ * 2 % 256;
            return packed_ < 128 ? 1 : 0;
        }
        const auto sample = [&]() -> std::int64_t {
            const int first = as_text_ ? number() : byte();
            return as_text_ || most < 256 ? first : 256 * first + byte();
        };
        const std::int64_t first = sample();
        if (kind_ == levels) {
            return first;
        }
        const std::int64_t green = sample();
        return (77 * first + 150 * green + 29 * sample()) / 256;
    }

    int byte()
    {
        damaged_ = damaged_ || at_ >= bytes_.size();
        return damaged_ ? 0 : static_cast<unsigned char>(bytes_[at_++]);
    }

    int number(std::size_t most_digits = 9)
    {
        at_ = bytes_.find_first_not_of(" \t\r\n", at_);
        while (at_ < bytes_.size() && bytes_[at_] == '#') {
            at_ = bytes_.find_first_not_of(" \t\r\n", bytes_.find('\n', at_));
        }
        const std::string_view digits = bytes_.substr(std::min(at_, bytes_.size()), most_digits);
        int value = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        damaged_ = damaged_ || error != std::errc{} || value < 0;
        at_ += static_cast<std::size_t>(end - digits.data());
        return damaged_ ? 0 : value;
    }

    std::string_view bytes_;
    std::size_t at_ = 2;
    int kind_;
    bool as_text_;
    int packed_ = 0;
    bool damaged_ = false;
};

} // namespace

Bitmap read_grey_image(const std::filesystem::path& path)
{
    const std::string bytes = read_file(path);
    const auto unreadable = [&](std::string_view cause) {
        return InputError(fmt::format("the image cannot be read: {}; save it as PNG", cause), path.string());
    };
    if (NetpbmReader::matches(bytes)) {
        Bitmap grey = NetpbmReader(bytes).read(path);
        return !grey.pixels.empty() ? grey : throw unreadable("it is damaged or cut short");
    }
    if (!has_known_signature(bytes)) {
        throw unreadable(bytes.empty() ? "the file is empty" : "it is not a PNG, JPEG, BMP, GIF or Netpbm file");
    }
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const auto size = static_cast<int>(bytes.size());
    Bitmap grey;
    int channels = 0;
    if (!is_whole(bytes) || stbi_info_from_memory(data, size, &grey.width, &grey.height, &channels) == 0) {
        throw unreadable("it is damaged, cut short, far too large or compressed in a rare way");
    }
    check_size(grey.width, std::abs(grey.height), path);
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
