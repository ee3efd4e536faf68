// The cells of an atlas that are in use, in one texture. Each is kept at the sizes at which it is seen.
#pragma once

#include <unordered_map>

#include "render/gl.hpp"
#include "render/people/atlas.hpp"

namespace ochlos::render {

class SpriteSheet {
public:
    /// The figure of a cell that shows a disc, with its heading upward.
    static constexpr int disc = -1;

    struct Slot {
        Vec4 drawn{}; ///< left, top, right and bottom of what is not clear, as shares of the cell
        Vec3 corner{}; ///< of the cell in the texture, with its layer
        Vec2f size;
        std::uint64_t key = 0;
        std::uint64_t last_picture = 0;
    };

    /// A `hurried` sheet draws only so many new cells for a picture, if it has others that are much like them.
    SpriteSheet(std::shared_ptr<const Atlas> atlas, bool hurried);
    [[nodiscard]] const Atlas& atlas() const { return *atlas_; }

    void begin_picture(bool spare_time);
    /// Whether the last picture may have had to make do.
    [[nodiscard]] bool behind() const;
    /// About `pixels` high, or smaller if the picture needs too many of those; null if there is no room at all.
    /// It can be read after `finish`.
    const Slot* request(const Cell& cell, float pixels);
    /// Draws the new cells, on every core, and binds the texture.
    void finish();

private:
    struct Shelf {
        int height;
        std::vector<Slot> slots = {};
        std::size_t next = 0;
        std::uint64_t full_in = 0; ///< the last picture that used every slot
    };
    struct Order {
        Cell cell;
        int height;
        Slot* slot;
    };

    Slot* find(const Cell& cell, std::size_t shelf);
    Slot* stand_in(const Cell& cell, std::size_t shelf);
    Slot* free_slot(Shelf& shelf);

    std::shared_ptr<const Atlas> atlas_;
    bool hurried_;
    int effort_ = 0; // of this picture, in small cells
    int allowance_ = 0;
    gl::Handle texture_;
    std::vector<Shelf> shelves_;
    std::unordered_map<std::uint64_t, Slot*> slots_;
    std::vector<Order> orders_;
    std::uint64_t picture_ = 1;
};

} // namespace ochlos::render
