#include "render/people/impostors.hpp"

namespace ochlos::render {
namespace {

// Someone this near would be a blur that fills the picture, and so fades out.
constexpr float too_near = 1.1F;
constexpr float near_enough = 1.7F;

struct Card {
    Vec3 feet;
    float depth;
    Vec2f heading;
    float size;
    Cell cell;
    Tints tints;
    const SpriteSheet::Slot* slot = nullptr;
    const SpriteSheet::Slot* shadow = nullptr;
};

class Dealer {
public:
    Dealer(const CrowdSetting& setting, SpriteSheet& sheet)
        : setting_(setting), lens_(setting.lens), sheet_(sheet), layout_(sheet.atlas().layout()),
          palette_(palette_of(setting.picture.style.look)), sun_elevation_(layout_.elevation_for(to_sun))
    {
    }

    CrowdQuads deal()
    {
        gather();
        // The nearest choose first, and so get the finest cells.
        std::vector<std::pair<float, Card*>> order;
        order.reserve(cards_.size());
        std::ranges::for_each(cards_, [&](Card& card) { order.emplace_back(card.depth, &card); });
        std::ranges::sort(order);
        std::ranges::for_each(order, [&](const auto& entry) { request(*entry.second); });
        sheet_.finish();
        quads_.people.reserve(4 * order.size());
        for (auto entry = order.rbegin(); entry != order.rend(); ++entry) {
            const Card& card = *entry->second;
            if (card.slot != nullptr) {
                card.cell.figure == SpriteSheet::disc ? lay_disc(card) : stand(card);
            }
            if (card.shadow != nullptr) {
                lay_shadow(card);
            }
        }
        return std::move(quads_);
    }

private:
    void add(Vec3 feet, Vec2f heading, float size, Cell cell, const Tints& tints)
    {
        const Vec3 middle = feet + upward * (cell.figure == SpriteSheet::disc ? 0 : 0.9F * size);
        const float depth = lens_.depth(middle);
        if (depth > too_near && lens_.sees(middle, 2.6F * size)) {
            if (cell.figure != SpriteSheet::disc) {
                cell.view = layout_.view_for(heading, lens_.at - middle);
                cell.elevation = layout_.elevation_for(lens_.at - middle);
            }
            cards_.push_back({feet, depth, heading, size, cell, tints});
        }
    }

    void gather()
    {
        const CrowdPicture& picture = setting_.picture;
        const PlanStyle& style = picture.style;
        const CrowdColours colours(picture.world.layout(), style.colouring);
        const auto feet = [&, origin = picture.world.origin()](const Walker& walker) {
            return lift(walker.position - origin, setting_.floors.height_at(walker.position - origin));
        };
        const auto add_disc = [&](const Walker& walker, Colour colour) {
            add(feet(walker), walker.heading, 1, {SpriteSheet::disc}, {rgb(0xffffff), colour, colour});
        };
        cards_.reserve(picture.frame.walkers.size());
        for (std::size_t i = 0; i < picture.frame.walkers.size(); ++i) {
            const Walker& walker = picture.frame.walkers[i];
            if (!style.impostors) {
                add_disc(walker, colours.of(walker));
                continue;
            }
            const Stride& stride = setting_.strides.all()[i];
            const Appearance& looks = stride.appearance;
            Tints tints = tints_of(style.look, setting_.dress,
                                   layout_.figures[static_cast<std::size_t>(looks.figure)].woman, looks.tints);
            if (style.dyed) {
                tints.mantle = colours.of(walker);
                tints.tunic = mixed(tints.mantle, rgb(0xffffff), 0.15F);
            }
            add(feet(walker), stride.heading, looks.size, {looks.figure, 0, 0, stride.pose(layout_)}, tints);
        }
        if (picture.ghosts != nullptr) {
            std::ranges::for_each(picture.ghosts->walkers,
                                  [&](const Walker& walker) { add_disc(walker, paper::ghost); });
        }
        if (picture.measured != nullptr) {
            std::ranges::for_each(picture.measured->walkers,
                                  [&](const Walker& walker) { add_disc(walker, paper::measured); });
        }
        const Colour marble = style.look == Look::black_figure ? palette_.ink : palette_.stone;
        for (const Statue& statue : setting_.statues) {
            const int figure = layout_.figures.size() > 1 ? 1 : 0;
            add(statue.at, statue.heading, statue.size, {figure, 0, 0, layout_.standing_pose()},
                {marble, marble, marble});
        }
    }

    [[nodiscard]] float disc_radius(const Card& card) const
    {
        return std::max(static_cast<float>(setting_.picture.world.layout().body_radius),
                        least_disc_radius(setting_.picture) * card.depth / lens_.focal);
    }

    void request(Card& card)
    {
        const bool disc = card.cell.figure == SpriteSheet::disc;
        const float pixels =
            (disc ? 3 * disc_radius(card) : layout_.height * card.size) * lens_.focal * setting_.density / card.depth;
        const auto coarse = [&](Cell cell) { // a speck shows too little to be worth every cell
            cell.view -= cell.view % 2;
            cell.pose -= cell.pose % (layout_.phases + 1) % 5;
            return cell;
        };
        card.slot = sheet_.request(pixels < 9 ? coarse(card.cell) : card.cell, pixels);
        if (!disc && pixels > setting_.least_with_shadow) {
            const Cell cell{card.cell.figure, sun_elevation_, layout_.view_for(card.heading, to_sun), card.cell.pose};
            card.shadow = sheet_.request(pixels < 40 ? coarse(cell) : cell, std::min(pixels / 2, 64.0F));
        }
    }

    /// `place` gets shares of the cell's width from its middle, and of its height from its bottom.
    template <class Place>
    static void add_quad(std::vector<SpriteVertex>& quads, const SpriteSheet::Slot& slot, SpriteVertex vertex,
                         Place place)
    {
        const Vec4 part = slot.drawn;
        for (const Vec2f corner :
             {Vec2f{part.x, part.w}, Vec2f{part.z, part.w}, Vec2f{part.z, part.y}, Vec2f{part.x, part.y}}) {
            vertex.position = place(corner.x - 0.5F, 1 - corner.y);
            vertex.texel = slot.corner + Vec3(corner.x * slot.size.x, corner.y * slot.size.y, 0);
            quads.push_back(vertex);
        }
    }

    [[nodiscard]] SpriteVertex coloured(const Card& card) const
    {
        const float haze = lens_.haze(card.depth);
        const bool disc = card.cell.figure == SpriteSheet::disc;
        const bool roofed = !disc && card.feet.z > 0.4F && card.feet.z < 0.5F;
        const auto seen = [&](Colour colour) {
            return mixed(roofed ? mixed(colour, multiplied(colour, palette_.shade), 0.6F) : colour, palette_.paper,
                         haze);
        };
        const float opacity = glm::smoothstep(too_near, near_enough, card.depth);
        if (!disc && !layout_.tinted) { // the channels are what they are
            return {{}, {}, seen(rgb(0xff0000)), seen(rgb(0x00ff00)), seen(rgb(0x0000ff)), seen(rgb(0)).faded(opacity)};
        }
        Colour ink = disc ? rgb(0) : palette_.figure_ink;
        ink.alpha = card.tints.tunic.alpha;
        return {
            {}, {}, seen(card.tints.skin), seen(card.tints.tunic), seen(card.tints.mantle), seen(ink).faded(opacity)};
    }

    /// The card faces the eye, but takes the depth of an upright one, so that it cuts neither walls nor floors.
    void stand(const Card& card)
    {
        constexpr float least_pixels = 4.5F;
        const float size = std::max(card.size, least_pixels * card.depth / (lens_.focal * layout_.height));
        const Vec3 to_eye = normalised(lens_.at - card.feet - upward * (0.9F * card.size));
        const float level = length(Vec2f{to_eye.x, to_eye.y});
        const Vec3 right = level > 1e-3F ? Vec3(-to_eye.y, to_eye.x, 0) / level : Vec3(0, 1, 0);
        const AtlasLayout::Elevation baked = layout_.elevations[static_cast<std::size_t>(card.cell.elevation)];
        // Stretched to the height that the true elevation gives, so that a change of cell does not show.
        const float stretch = std::clamp((level + 0.15F) / (std::cos(baked.degrees * degree) + 0.15F), 0.8F, 1.25F);
        const Vec3 up = glm::cross(to_eye, right) * stretch;
        const float slope = to_eye.z / std::max(level, 0.3F);
        add_quad(quads_.people, *card.slot, coloured(card), [&](float across, float along) {
            const float rise = (along * layout_.height - baked.feet) * size;
            Vec4 clip = lens_.clip(card.feet + right * (across * layout_.width * size) + up * rise);
            const float nearer = 0.3F + 0.5F * std::max(to_eye.z, 0.0F) + std::clamp(rise * slope, 0.0F, 1.6F);
            clip.z = clip.w * (1 - 2 * lens_.nearest / std::max(clip.w - nearer, 1.1F * lens_.nearest));
            return clip;
        });
    }

    void lay_disc(const Card& card)
    {
        const Vec3 ahead = lift(widen(card.heading)) * (2.15F * disc_radius(card));
        add_quad(quads_.people, *card.slot, coloured(card), [&](float across, float along) {
            return lens_.clip(card.feet + upward * 0.05F + ahead * (along - 0.5F) + glm::cross(ahead, upward) * across);
        });
    }

    /// The cell that the sun sees, laid out along its rays.
    void lay_shadow(const Card& card)
    {
        const Vec3 away = -normalised({to_sun.x, to_sun.y, 0});
        const float feet = layout_.elevations[static_cast<std::size_t>(sun_elevation_)].feet;
        const Colour loss =
            mixed(loss_in_shade(palette_.ground, palette_), rgb(0), 0.1F + 0.9F * lens_.haze(card.depth));
        add_quad(quads_.shadows, *card.shadow, {{}, {}, loss, loss, loss, loss}, [&](float across, float along) {
            return lens_.clip(card.feet + upward * 0.02F +
                              glm::cross(away, upward) * (across * layout_.width * card.size) +
                              away * ((along * layout_.height - feet) * card.size / to_sun.z));
        });
    }

    const CrowdSetting& setting_;
    const Lens& lens_;
    SpriteSheet& sheet_;
    const AtlasLayout& layout_;
    const Palette& palette_;
    int sun_elevation_;
    std::vector<Card> cards_;
    CrowdQuads quads_;
};

} // namespace

CrowdQuads crowd_quads(const CrowdSetting& setting, SpriteSheet& sheet) { return Dealer(setting, sheet).deal(); }

} // namespace ochlos::render
