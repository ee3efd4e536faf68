#include "render/specks.hpp"

#include <bit>

namespace ochlos::render {
namespace {

constexpr std::size_t side = 4; // of a stamp, and of the sheet's margin
constexpr std::size_t places = 16; // within a pixel, along each axis

/// In 256ths of each pixel.
using Stamp = std::array<std::uint32_t, side * side>;

std::vector<Stamp> stamps_for(double radius)
{
    const auto offset = [](std::size_t pixel, std::size_t place) {
        return static_cast<double>(pixel) - 1 - (static_cast<double>(place) + 0.5) / places;
    };
    std::vector<Stamp> stamps(places * places);
    for (std::size_t place = 0; place < stamps.size(); ++place) {
        for (std::size_t pixel = 0; pixel < side * side; ++pixel) {
            const Vec2 from_centre{offset(pixel % side, place % places), offset(pixel / side, place / places)};
            stamps[place][pixel] =
                static_cast<std::uint32_t>(256 * std::clamp(radius + 0.5 - length(from_centre), 0.0, 1.0));
        }
    }
    return stamps;
}

/// Two channels at a time.
std::uint32_t mixed(std::uint32_t under, std::uint32_t over, std::uint32_t cover)
{
    constexpr std::uint32_t pair = 0x00FF00FF;
    const auto mix = [&](unsigned shift) {
        return ((under >> shift & pair) * (256 - cover) + (over >> shift & pair) * cover + 0x00800080U) >> 8U & pair;
    };
    return mix(0) | mix(8) << 8U;
}

} // namespace

bool Specks::suit(std::span<const Vertex> discs, const Camera& camera)
{
    if (discs.size() < 8000 || discs.front().half_width > 1.5F) {
        return false;
    }
    std::array<GLint, 4> viewport{};
    glGetIntegerv(GL_VIEWPORT, viewport.data());
    return gl::is_software() && viewport[2] == camera.viewport.x && viewport[3] == camera.viewport.y;
}

void Specks::draw(std::span<const Vertex> discs, const Camera& camera)
{
    const std::size_t width = static_cast<std::size_t>(camera.viewport.x) + 2 * side;
    const std::size_t height = static_cast<std::size_t>(camera.viewport.y) + 2 * side;
    const Vec2 size{static_cast<double>(width), static_cast<double>(height)};
    const Box within{{0, 0}, size - Vec2{side, side}};
    const std::vector<Stamp> stamps = stamps_for(discs.front().half_width);
    sheet_.assign(width * height, 0);
    for (const Vertex& disc : discs) {
        const Vec2 corner = camera.to_pixel(widen(disc.position)) + Vec2{side - 1.5, side - 1.5};
        if (!within.contains(corner)) {
            continue;
        }
        const auto x = static_cast<std::size_t>(corner.x * places);
        const auto y = static_cast<std::size_t>(corner.y * places);
        const Stamp stamp = stamps[y % places * places + x % places];
        const auto ink = std::bit_cast<std::uint32_t>(Colour{disc.colour.red, disc.colour.green, disc.colour.blue});
        const std::uint32_t opacity = disc.colour.alpha + 1U;
        for (std::size_t row = 0; row < side; ++row) {
            std::uint32_t* const pixels = &sheet_[(y / places + row) * width + x / places];
            for (std::size_t column = 0; column < side; ++column) {
                pixels[column] = mixed(pixels[column], ink, stamp[row * side + column] * opacity >> 8U);
            }
        }
    }
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, *texture_);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, static_cast<GLsizei>(width), static_cast<GLsizei>(height), 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, sheet_.data());
    std::vector<std::array<Vec2f, 2>> corners;
    for (const Vec2 corner : {Vec2{-1, -1}, Vec2{-1, 1}, Vec2{1, 1}, Vec2{1, -1}}) {
        const Vec2 share{1 + corner.x * camera.viewport.x / size.x, 1 - corner.y * camera.viewport.y / size.y};
        corners.push_back({narrow(corner), narrow(share / 2)});
    }
    program_.use();
    quad_.upload_quads(corners);
    quad_.draw();
}

} // namespace ochlos::render
