#include "import/tracing.hpp"

#include <unordered_map>

namespace ochlos::import {
namespace {

class Tracer {
public:
    explicit Tracer(const Bitmap& solid) : solid_(solid) {}

    std::optional<std::vector<Polygon>> trace(std::size_t most)
    {
        std::size_t rings = 0;
        for (int y = 0; y < solid_.height && rings <= most; ++y) {
            std::size_t patch = 0; // of the run of set pixels that the scan is in, or has just left
            for (int x = 0; x <= solid_.width; ++x) {
                if (set(x, y) == set(x - 1, y) || lone(x, y) || lone(x - 1, y)) {
                    continue;
                }
                if (const auto known = patch_at_.find(key(x, y)); known != patch_at_.end()) {
                    patch = known->second;
                } else if (set(x, y)) {
                    patch = patches_.size();
                    patches_.push_back({follow(x, y, 1, patch)});
                    ++rings;
                } else {
                    patches_[patch].holes.push_back(follow(x, y + 1, -1, patch));
                    ++rings;
                }
            }
        }
        return rings <= most ? std::optional(std::move(patches_)) : std::nullopt;
    }

private:
    [[nodiscard]] bool set(int x, int y) const
    {
        return solid_.contains(x, y) && solid_.pixels[solid_.index(x, y)] != 0;
    }
    [[nodiscard]] bool lone(int x, int y) const
    {
        int count = 0;
        for (int around = 0; around < 9; ++around) {
            count += set(x + around % 3 - 1, y + around / 3 - 1) ? 1 : 0;
        }
        return set(x, y) && count == 1;
    }
    /// Of the left edge of a pixel.
    [[nodiscard]] std::int64_t key(int x, int y) const { return std::int64_t{y} * (solid_.width + 1) + x; }

    /// Walks the pixels' edges from a corner, first down or up, with the set pixels on the left hand.
    Ring follow(int start_x, int start_y, int start_dy, std::size_t patch)
    {
        Ring ring;
        int x = start_x;
        int y = start_y;
        int dx = 0;
        int dy = start_dy;
        do {
            if (dy != 0) {
                patch_at_[key(x, std::min(y, y + dy))] = patch;
            }
            x += dx;
            y += dy;
            const bool left = set(x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2);
            const bool right = set(x + (dx - dy - 1) / 2, y + (dy + dx - 1) / 2);
            if (left && !right) {
                continue;
            }
            const int next_dx = right ? -dy : dy;
            const int next_dy = right ? dx : -dx;
            // Where two pixels meet at a corner, the joint is given some width, or the outline would touch itself.
            const double joint = right && !left ? 0.3 : 0;
            ring.push_back({x + (next_dx - dx) * joint, solid_.height - (y + (next_dy - dy) * joint)});
            dx = next_dx;
            dy = next_dy;
        } while (x != start_x || y != start_y || dy != start_dy);
        return ring;
    }

    const Bitmap& solid_;
    std::vector<Polygon> patches_;
    std::unordered_map<std::int64_t, std::size_t> patch_at_;
};

} // namespace

std::optional<std::vector<Polygon>> trace_patches(const Bitmap& solid, std::size_t most)
{
    return Tracer(solid).trace(most);
}

} // namespace ochlos::import
