#include "render/people/sprite_sheet.hpp"

#include <array>

#include "ochlos/workers.hpp"

namespace ochlos::render {
namespace {

constexpr int layer_size = 512;
/// The heights of cells, each with the layers that it gets.
constexpr std::array<std::pair<int, int>, 6> shelving{{{16, 6}, {32, 24}, {64, 64}, {128, 80}, {256, 56}, {512, 24}}};

std::uint64_t key_of(const Cell& cell, std::size_t shelf)
{
    std::uint64_t key = 1 + shelf;
    for (const int part : {cell.figure + 1, cell.elevation, cell.view, cell.pose}) {
        key = 256 * key + static_cast<std::uint64_t>(part);
    }
    return key;
}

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

SpriteSheet::SpriteSheet(std::shared_ptr<const Atlas> atlas, bool hurried)
    : atlas_(std::move(atlas)), hurried_(hurried), texture_(gl::new_texture(GL_TEXTURE_2D_ARRAY, GL_CLAMP_TO_EDGE))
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

void SpriteSheet::begin_picture(bool spare_time)
{
    ++picture_;
    effort_ = 0;
    allowance_ = spare_time ? 44 : 14;
}

bool SpriteSheet::behind() const { return hurried_ && effort_ > allowance_; }

/// Slots are reused in turn: at first only those that have long been idle, then any that this picture does not need.
SpriteSheet::Slot* SpriteSheet::free_slot(Shelf& shelf)
{
    constexpr std::size_t choosy_for = 16;
    for (std::size_t tried = 0; shelf.full_in != picture_ && tried < choosy_for + shelf.slots.size(); ++tried) {
        Slot& slot = shelf.slots[shelf.next++ % shelf.slots.size()];
        if (slot.key == 0 || slot.last_picture + (tried < choosy_for ? 40 : 0) < picture_) {
            slots_.erase(slot.key);
            return &slot;
        }
    }
    shelf.full_in = picture_;
    return nullptr;
}

SpriteSheet::Slot* SpriteSheet::find(const Cell& cell, std::size_t shelf)
{
    const auto known = slots_.find(key_of(cell, shelf));
    if (known == slots_.end()) {
        return nullptr;
    }
    known->second->last_picture = picture_;
    return known->second;
}

/// One of the poses just before the cell, or else the same at half the size.
SpriteSheet::Slot* SpriteSheet::stand_in(const Cell& cell, std::size_t shelf)
{
    const int phases = atlas_->layout().phases;
    for (const std::size_t other : {shelf, shelf + 1, shelf - 1}) {
        Cell earlier = cell;
        for (int back = 0; other < shelves_.size() && back < (cell.pose == phases ? 1 : 4); ++back) {
            if (Slot* slot = find(earlier, other)) {
                return slot;
            }
            earlier.pose += earlier.pose % (phases + 1) == 0 ? phases - 1 : -1;
        }
    }
    return nullptr;
}

const SpriteSheet::Slot* SpriteSheet::request(const Cell& cell, float pixels)
{
    const int finest = std::min(atlas_->layout().finest, hurried_ ? 256 : 512);
    std::size_t shelf = 0;
    // The filter may shrink a cell by less than a half, or else it would skip texels.
    while (share(shelves_[shelf].height, 1) < (hurried_ ? 0.75F : 0.9F) * pixels && shelves_[shelf].height < finest) {
        ++shelf;
    }
    for (++shelf; shelf-- > 0;) {
        Slot* slot = find(cell, shelf);
        slot = slot == nullptr && behind() ? stand_in(cell, shelf) : slot;
        if (slot != nullptr) {
            return slot;
        }
        slot = free_slot(shelves_[shelf]);
        if (slot != nullptr) {
            std::tie(slot->key, slot->last_picture) = std::pair(key_of(cell, shelf), picture_);
            slots_[slot->key] = slot;
            orders_.push_back({cell, shelves_[shelf].height, slot});
            effort_ += 1 + shelves_[shelf].height * shelves_[shelf].height / 8000;
            return slot;
        }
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
