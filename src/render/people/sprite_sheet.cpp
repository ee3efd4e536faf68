#include "render/people/sprite_sheet.hpp"

#include <array>

#include "ochlos/workers.hpp"

namespace ochlos::render {
namespace {

constexpr int layer_size = 512;
/// The heights of cells, each with the layers that it gets.
constexpr std::array<std::pair<int, int>, 6> shelving{{{16, 4}, {32, 20}, {64, 48}, {128, 56}, {256, 48}, {512, 24}}};

Sprite disc_sprite(int height)
{
    Sprite sprite(height);
    const float radius = share(sprite.width(), 2) - 1;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < sprite.width(); ++x) {
            const Vec2f p{share(2 * x + 1 - sprite.width(), 2), share(2 * y + 1 - height, 4)};
            const float inside = radius - length(p);
            const float nose =
                radius > 6 ? glm::clamp(0.24F * radius + 0.5F - length(p + Vec2f{0, radius / 2}), 0.0F, 1.0F) : 0;
            const float body = 1 - 0.45F * glm::clamp(1 + radius / 14 - inside, 0.0F, 1.0F);
            const glm::vec<4, std::uint8_t> bytes(Vec4(nose, body * (1 - nose), 0, 1) *
                                                  (255 * glm::clamp(inside + 0.5F, 0.0F, 1.0F)));
            sprite.at(x, y) = {bytes.x, bytes.y, bytes.z, bytes.w};
        }
    }
    return sprite;
}

/// With half a texel round it for the filter, but never so near the cell's edge that a neighbour shows.
Vec4 drawn_part(Sprite& sprite)
{
    Box box;
    for (int y = 0; y < sprite.height; ++y) {
        for (int x = 0; x < sprite.width(); ++x) {
            if (sprite.at(x, y).alpha > 2) {
                box.include({x + 0.5, y + 0.5});
            }
        }
    }
    const Vec4 size(sprite.width(), sprite.height, sprite.width(), sprite.height);
    const Vec4 drawn(box.low.x - 1, box.low.y - 1, box.high.x + 1, box.high.y + 1);
    return box.empty() ? Vec4(0.5F) : glm::clamp(drawn, Vec4(0.5F), size - 0.5F) / size;
}

} // namespace

SpriteSheet::SpriteSheet(std::shared_ptr<const Atlas> atlas)
    : atlas_(std::move(atlas)), texture_(gl::new_texture(GL_TEXTURE_2D_ARRAY, GL_CLAMP_TO_EDGE))
{
    int layer = 0;
    for (const auto& [height, layers] : shelving) {
        Shelf& shelf = shelves_.emplace_back(Shelf{height});
        const int rows = layer_size / height;
        for (const int end = layer + layers; layer < end; ++layer) {
            for (int i = 0; i < 2 * rows * rows; ++i) {
                shelf.slots.push_back({{},
                                       {share(i % (2 * rows), 2 * rows), share(i / (2 * rows), rows), layer},
                                       {share(1, 2 * rows), share(1, rows)}});
            }
        }
    }
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, layer_size, layer_size, layer, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 nullptr);
}

/// Slots are reused in turn, but for those of this picture.
SpriteSheet::Slot* SpriteSheet::free_slot(Shelf& shelf)
{
    for (std::size_t tried = 0; shelf.full_in != picture_ && tried < shelf.slots.size(); ++tried) {
        Slot& slot = shelf.slots[shelf.next++ % shelf.slots.size()];
        if (slot.last_picture != picture_) {
            slots_.erase(slot.key);
            return &slot;
        }
    }
    shelf.full_in = picture_;
    return nullptr;
}

const SpriteSheet::Slot* SpriteSheet::request(const Cell& cell, float pixels)
{
    std::size_t size = 0;
    // The filter may shrink a cell by less than a half, or else it would skip texels.
    while (size + 1 < shelves_.size() && share(shelves_[size].height, 1) < 0.9F * pixels &&
           shelves_[size].height < atlas_->layout().finest) {
        ++size;
    }
    std::uint64_t name = 1;
    for (const int part : {cell.figure + 1, cell.elevation, cell.view, cell.pose}) {
        name = 256 * name + static_cast<std::uint64_t>(part);
    }
    for (++size; size-- > 0;) {
        const std::uint64_t key = 8 * name + size;
        const auto known = slots_.find(key);
        Slot* slot = known != slots_.end() ? known->second : free_slot(shelves_[size]);
        if (slot == nullptr) {
            continue;
        }
        if (std::exchange(slot->key, key) != key) {
            slots_[key] = slot;
            orders_.push_back({cell, shelves_[size].height, slot});
        }
        slot->last_picture = picture_;
        return slot;
    }
    return nullptr;
}

void SpriteSheet::finish()
{
    static const Workers workers;
    std::vector<Sprite> sprites(orders_.size());
    workers.for_ranges(orders_.size(), 2, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Order& order = orders_[i];
            sprites[i] = order.cell.figure == disc ? disc_sprite(order.height) : atlas_->draw(order.cell, order.height);
            order.slot->drawn = drawn_part(sprites[i]);
        }
    });
    glBindTexture(GL_TEXTURE_2D_ARRAY, *texture_);
    for (std::size_t i = 0; i < sprites.size(); ++i) {
        const glm::ivec3 corner(orders_[i].slot->corner * Vec3(layer_size, layer_size, 1));
        glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, corner.x, corner.y, corner.z, sprites[i].width(), sprites[i].height, 1,
                        GL_RGBA, GL_UNSIGNED_BYTE, sprites[i].pixels.data());
    }
    orders_.clear();
}

} // namespace ochlos::render
