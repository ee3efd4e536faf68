// Paper whose grain moves with the camera and never changes its size on the screen, after Cunzi, Thollot, Paris,
// Debunne, Gascuel and Durand, "Dynamic Canvas for Immersive Non-Photorealistic Walkthroughs" (2003).
#pragma once

#include <complex>
#include <optional>

#include "render/eye.hpp"

namespace ochlos::render {

class DynamicPaper {
public:
    static constexpr int tile_size = 512;
    using Complex = std::complex<double>;

    /// Shifts, turns and zooms the paper as the ground in view has moved since the last call.
    void follow(const Lens& lens, float focus);
    /// The texel under a pixel is `scale() * pixel + shift()`, with x and y as a complex number.
    [[nodiscard]] Complex scale() const { return scale_; }
    [[nodiscard]] Complex shift() const { return shift_; }
    /// From 0 to 1: how far the finer grain has taken the place of the coarser one.
    [[nodiscard]] double blend() const { return -std::log2(std::abs(scale_)); }
    /// A byte a texel, with 128 for plain paper.
    [[nodiscard]] std::vector<std::uint8_t> tile() const;

private:
    std::optional<Lens> last_;
    float last_focus_ = 1;
    Complex scale_ = 1;
    Complex shift_ = 0;
};

} // namespace ochlos::render
