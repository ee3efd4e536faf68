// Builds things out of washed faces and ink lines. Nothing here needs OpenGL.
#pragma once

#include <span>

#include "render/palette.hpp"
#include "render/space.hpp"

namespace ochlos::render {

/// A late morning sun, 35° high.
inline constexpr Vec3 to_sun{0.2802F, -0.7698F, 0.5736F};

/// Stripes in two directions: tiles, flutes, masonry or windows.
struct Hatch {
    float across = 0; ///< metres from one upright stripe to the next, evened out over a face; 0 for none
    float across_share = 0;
    float up = 0;
    float up_share = 0;
    Colour colour = {0, 0, 0, 0};
    bool only_crossings = false;
    bool staggered = false;
};

struct Surface {
    Colour colour;
    Hatch hatch = {};
};

struct SolidVertex {
    Vec3 position;
    Colour colour; ///< its alpha tells how much sun there is to lose
    Vec2f in_hatch;
    Colour stripes; ///< the two shares, `only_crossings` and `staggered`
    Colour hatch_colour;
};

/// It is drawn if either of its faces is seen, and more heavily if only one is.
struct Stroke {
    Vec3 a;
    Vec3 b;
    Vec3 normal;
    Vec3 other_normal;
    float size = 1; ///< metres of the feature that it belongs to; it fades as that shrinks to a pixel
    Colour colour;
    bool crease = true; ///< else it is drawn only as a silhouette
};

using Outline = std::vector<Vec3>;

struct Statue {
    Vec3 at;
    Vec2f heading;
    float size;
};

/// One building, or whatever else is either in view or not.
struct Piece {
    /// A convex face in the sun.
    struct Sunlit {
        Outline outline;
        Vec3 normal;
        Colour loss; ///< what a shadow takes from it
    };

    std::vector<SolidVertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<Stroke> strokes;
    std::vector<Outline> casters; ///< each stands for its convex hull
    std::vector<Sunlit> sunlit;
    std::vector<Statue> statues;
};

/// What a shadow takes from a colour.
Colour loss_in_shade(Colour colour, const Palette& palette);

class Solids {
public:
    /// `paleness` is how far everything is faded into the paper.
    explicit Solids(const Palette& palette, float paleness = 0) : palette_(palette), paleness_(paleness) {}

    [[nodiscard]] const Palette& palette() const { return palette_; }
    [[nodiscard]] Colour ink(double opacity) const { return palette_.ink.faded(opacity); }

    /// Convex, and anticlockwise from outside. Hatching follows its first edge.
    void face(const Outline& outline, const Surface& surface);
    void line(Vec3 a, Vec3 b, Vec3 normal, float size);
    /// A face with a line round it, just in front of a wall that runs from left to right.
    void panel(Vec2 left, Vec2 right, double bottom, double top, Colour colour);
    /// A convex solid between two outlines with as many corners. What looks up has the `top` surface.
    void loft(Outline from, Outline to, const Surface& side, const Surface& top);
    void block(const Ring& ring, double bottom, double top, const Surface& surface);
    /// Any shape. Only `lid` is covered.
    void prism(const Shape& shape, double bottom, double top, const Surface& side, const Shape& lid,
               const Surface& surface);
    /// A smooth solid through rings that rise and go anticlockwise.
    void round(const std::vector<Outline>& rings, const Surface& surface, bool ringed);
    /// The same, from pairs of radius and height.
    void lathe(Vec2 centre, std::span<const Vec2> profile, int sides, const Surface& surface);

    /// Lets one hull stand for the last few casters, whose shadows would mostly overlap.
    void merge_casters(std::size_t count);

    Piece piece;
    bool shadows = true; ///< whether what follows casts and takes any

private:
    void add_face(const Outline& outline, std::span<const Vec3> normals, const Surface& surface);
    void cover(Outline lid, double bottom, const Surface& side, const Surface& surface);
    void edge(Vec3 a, Vec3 b, Vec3 normal, Vec3 other, float size, bool crease = true);
    [[nodiscard]] Colour paled(Colour colour) const { return mixed(colour, palette_.paper, paleness_); }

    const Palette& palette_;
    float paleness_;
};

Outline lifted(const Ring& ring, double height);

} // namespace ochlos::render
